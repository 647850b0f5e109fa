import { contours } from 'd3-contour';
import type { Point } from '../../../src-common/geometry.ts';
import type { Grid } from '../../../src-common/model.ts';

function isCorner([x, y]: number[], index: number, ring: number[][]): boolean {
  const [before, after] = [ring[index - 1], ring[index + 1]];
  return !before || !after || (x - before[0]) * (after[1] - y) !== (y - before[1]) * (after[0] - x);
}

/** Closed rings that hold the centres of these cells and of no others, by the even-odd rule. */
export function outlineOf({ west, south, cellSize, columns }: Grid, cells: Int32Array): Point[][] {
  let [left, right, bottom, top] = [Infinity, 0, Infinity, 0];
  for (const cell of cells) {
    left = Math.min(left, cell % columns);
    right = Math.max(right, cell % columns);
    bottom = Math.min(bottom, Math.floor(cell / columns));
    top = Math.max(top, Math.floor(cell / columns));
  }
  const [width, height] = [right - left + 1, top - bottom + 1];
  const mask = new Uint8Array(width * height);
  for (const cell of cells) mask[(Math.floor(cell / columns) - bottom) * width + (cell % columns) - left] = 1;
  const { coordinates } = contours()
    .size([width, height])
    .smooth(false)
    .contour(mask as unknown as number[], 0.5);
  return coordinates
    .flat()
    .map((ring) =>
      ring.filter(isCorner).map(([x, y]): Point => [west + (left + x) * cellSize, south + (bottom + y) * cellSize]),
    );
}
