import { cellsAlongLine, centreOf, forEachCellInPolygon } from '../../../src-common/geometry-grid.ts';
import { between, distance, lengthOf, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import type { Grid } from '../../../src-common/model.ts';

/** Beside a segment, and beyond each end by so many metres. */
function boxRound([from, to]: [Point, Point], half: number, before: number, after: number): Point[] {
  const length = distance(from, to);
  const [acrossX, acrossY] = [((from[1] - to[1]) * half) / length, ((to[0] - from[0]) * half) / length];
  const [start, end] = [between(from, to, -before / length), between(from, to, 1 + after / length)];
  const beside = ([x, y]: Point, side: number): Point => [x + side * acrossX, y + side * acrossY];
  return [beside(start, 1), beside(end, 1), beside(end, -1), beside(start, -1)];
}

/**
 * The cells of a strip along a line, each with how far along it lies, from 0 to 1. However narrow the strip, its
 * cells are joined side to side: so water can follow it as a channel, and cannot cross it as a levee.
 */
export function stripAlong(grid: Grid, line: readonly Point[], width = 0): Map<number, number> {
  const segments = segmentsOf(line).filter(([from, to]) => distance(from, to) > 0);
  const [total, half] = [lengthOf(line), width / 2];
  const [stations, offsets] = [new Map<number, number>(), new Map<number, number>()];
  let passed = 0;
  let previous: number | undefined;
  segments.forEach(([from, to], index) => {
    const length = distance(from, to);
    const add = (cell: number, reach = Infinity): void => {
      const [x, y] = centreOf(grid, cell);
      const along = ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / length ** 2;
      const share = Math.max(0, Math.min(1, along));
      const offset = distance([x, y], between(from, to, share));
      if (offset > reach || offset >= (offsets.get(cell) ?? Infinity)) return;
      offsets.set(cell, offset);
      stations.set(cell, (passed + share * length) / total);
    };
    for (const cell of cellsAlongLine(grid, [from, to]).keys()) {
      add(cell);
      if (previous !== undefined) {
        // Through a corner, the line passes from one cell to another that shares no side with it.
        const east = (cell % grid.columns) - (previous % grid.columns);
        if (Math.abs(east) === 1 && Math.abs(cell - east - previous) === grid.columns) add(previous + east);
      }
      previous = cell;
    }
    if (half > 0) {
      const box = boxRound([from, to], half, index > 0 ? half : 0, index < segments.length - 1 ? half : 0);
      forEachCellInPolygon(grid, box, (cell) => add(cell, half * (1 + 1e-9)));
    }
    passed += length;
  });
  return stations;
}
