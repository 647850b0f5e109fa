import { between, type Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';

export function areaOf(polygon: readonly Point[]): number {
  let twice = 0;
  for (let corner = 2; corner < polygon.length; corner++) {
    const [[x, y], one, other] = [polygon[0], polygon[corner - 1], polygon[corner]];
    twice += (one[0] - x) * (other[1] - y) - (other[0] - x) * (one[1] - y);
  }
  return Math.abs(twice) / 2;
}

/** Sutherland and Hodgman's clipping, to the side of `bound` that `sign` gives. */
function clipped(polygon: readonly Point[], axis: number, bound: number, sign: number): Point[] {
  const kept: Point[] = [];
  polygon.forEach((to, index) => {
    const from = polygon.at(index - 1)!;
    const [before, after] = [sign * (from[axis] - bound), sign * (to[axis] - bound)];
    if (before * after < 0) kept.push(between(from, to, before / (before - after)));
    if (after >= 0) kept.push(to);
  });
  return kept;
}

function forEachStrip(
  polygon: readonly Point[],
  axis: number,
  count: number,
  visit: (strip: number, piece: readonly Point[]) => void,
): void {
  const places = polygon.map((corner) => corner[axis]);
  const [first, end] = [Math.floor(Math.min(...places)), Math.ceil(Math.max(...places))];
  for (let strip = Math.max(first, 0); strip < Math.min(end, count); strip++) {
    visit(strip, end - first === 1 ? polygon : clipped(clipped(polygon, axis, strip, 1), axis, strip + 1, -1));
  }
}

/** Visits each cell that a convex polygon covers, with the area covered. Both are in cells, from the south-west. */
export function forEachOverlap(
  { columns, rows }: Grid,
  polygon: readonly Point[],
  visit: (cell: number, area: number) => void,
): void {
  forEachStrip(polygon, 1, rows, (row, strip) =>
    forEachStrip(strip, 0, columns, (column, piece) => visit(row * columns + column, areaOf(piece))),
  );
}
