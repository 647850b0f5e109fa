import { cellsAlongLine, centreOf, forEachCellInPolygon, shapesOnGrid } from '../../../src-common/geometry-grid.ts';
import { between, distance, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { inShortPieces, longitudeNear, metresPerUnit } from '../../../src-common/globe.ts';
import type { Grid } from '../../../src-common/model.ts';

/** A short piece of a line, on a plane in metres. */
interface Flattened {
  from: Point;
  to: Point;
  length: number;
  toMetres(point: Point): Point;
  toGrid(point: Point): Point;
}

function flattened(grid: Grid, start: Point, end: Point): Flattened {
  const [across, up] = metresPerUnit(grid, (start[1] + end[1]) / 2);
  const toMetres = ([x, y]: Point): Point => [across * (grid.radius ? longitudeNear(x, start[0]) : x), up * y];
  const [from, to] = [start, end].map(toMetres);
  return { from, to, length: distance(from, to), toMetres, toGrid: ([x, y]) => [x / across, y / up] };
}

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
  const segments = segmentsOf(inShortPieces(grid, shapesOnGrid(grid, line)[0]))
    .map(([from, to]) => flattened(grid, from, to))
    .filter(({ length }) => length > 0);
  const [total, half] = [segments.reduce((sum, { length }) => sum + length, 0), width / 2];
  const [stations, offsets] = [new Map<number, number>(), new Map<number, number>()];
  let passed = 0;
  let previous: number | undefined;
  segments.forEach(({ from, to, length, toMetres, toGrid }, index) => {
    const add = (cell: number, reach = Infinity): void => {
      const [x, y] = toMetres(centreOf(grid, cell));
      const along = ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / length ** 2;
      const share = Math.max(0, Math.min(1, along));
      const offset = distance([x, y], between(from, to, share));
      if (offset > reach || offset >= (offsets.get(cell) ?? Infinity)) return;
      offsets.set(cell, offset);
      stations.set(cell, (passed + share * length) / total);
    };
    for (const cell of cellsAlongLine(grid, [from, to].map(toGrid)).keys()) {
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
      forEachCellInPolygon(grid, box.map(toGrid), (cell) => add(cell, half * (1 + 1e-9)));
    }
    passed += length;
  });
  return stations;
}
