import { centreOf, facesCutByLine } from '../../src-common/geometry-grid.ts';
import { distance, segmentsOf, type Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import { clamp } from '../kernels/numbers.ts';

/** A face that a line cuts. It lies before the cell at (column, row), along x (0) or y (1); that cell may be off the grid. */
export interface CutFace {
  axis: number;
  column: number;
  row: number;
  /** +1 if flow up the axis goes from the line's left to its right, else −1. */
  sign: number;
  /** How far along the line it is cut, m, and the same in points of the line. */
  station: number;
  vertex: number;
  /** The line's unit normal, across the face and along it, turned to point up the axis. */
  across: number;
  along: number;
}

/** The cells before and after a face, or −1 off the grid. */
export function cellsBeside({ columns, rows }: Grid, { axis, column, row }: CutFace): [number, number] {
  const cellAt = (x: number, y: number): number => (x < 0 || y < 0 || x >= columns || y >= rows ? -1 : y * columns + x);
  return [cellAt(column - (1 - axis), row - axis), cellAt(column, row)];
}

/** The faces that a line cuts, in order along it, those on the grid's boundary included. It reaches `margin` beyond its ends. */
export function facesAlong(grid: Grid, line: readonly Point[], margin: number): CutFace[] {
  const { west, south, cellSize, columns, rows } = grid;
  const padded = { west: west - cellSize, south: south - cellSize, cellSize, columns: columns + 2, rows: rows + 2 };
  const segments = segmentsOf(line)
    .map(([from, to], vertex) => ({ from, to, vertex, length: distance(from, to) }))
    .filter(({ length }) => length > 0);
  const faces: CutFace[] = [];
  let walked = 0;
  segments.forEach(({ from, to, vertex, length }, index) => {
    const tangent = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const beyond = ([x, y]: Point, by: number): Point => [x + by * tangent[0], y + by * tangent[1]];
    const piece = [beyond(from, index === 0 ? -margin : 0), beyond(to, index === segments.length - 1 ? margin : 0)];
    const rightward = [tangent[1], -tangent[0]];
    for (const { cells } of facesCutByLine(padded, piece)) {
      const axis = cells[1] - cells[0] === 1 ? 0 : 1;
      const run = (centreOf(padded, cells[1])[1 - axis] - from[1 - axis]) / tangent[1 - axis];
      const sign = Math.sign(rightward[axis]);
      faces.push({
        axis,
        column: (cells[1] % padded.columns) - 1,
        row: Math.floor(cells[1] / padded.columns) - 1,
        sign,
        station: walked + clamp(run, -margin, length + margin),
        vertex: vertex + clamp(run / length, 0, 1),
        across: sign * rightward[axis],
        along: sign * rightward[1 - axis],
      });
    }
    walked += length;
  });
  return faces
    .filter((face) => Math.max(...cellsBeside(grid, face)) >= 0)
    .sort((one, other) => one.station - other.station);
}

/** The same for each face, whichever line cuts it. */
export function keyOf({ columns }: Grid, { axis, column, row }: Pick<CutFace, 'axis' | 'column' | 'row'>): number {
  return 2 * (row * (columns + 1) + column) + axis;
}

/** How often the path from one cell to another crosses a line from left to right, less how often it crosses back. */
export function crossingsBetween(grid: Grid, faces: readonly CutFace[], from: number, to: number): number {
  const signs = new Map<number, number>();
  for (const face of faces) signs.set(keyOf(grid, face), (signs.get(keyOf(grid, face)) ?? 0) + face.sign);
  const place = [from % grid.columns, Math.floor(from / grid.columns)];
  const span = [(to % grid.columns) - place[0], Math.floor(to / grid.columns) - place[1]];
  const taken = [0, 0];
  let crossings = 0;
  for (let left = Math.abs(span[0]) + Math.abs(span[1]); left > 0; left--) {
    const axis = (taken[0] + 0.5) * Math.abs(span[1]) < (taken[1] + 0.5) * Math.abs(span[0]) ? 0 : 1;
    const step = Math.sign(span[axis]);
    const after = place.map((at, each) => at + (each === axis ? Math.max(step, 0) : 0));
    crossings += step * (signs.get(keyOf(grid, { axis, column: after[0], row: after[1] })) ?? 0);
    place[axis] += step;
    taken[axis]++;
  }
  return crossings;
}
