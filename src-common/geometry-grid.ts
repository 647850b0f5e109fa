import type { Extent } from './api/views.ts';
import { copiesOver, pointNear } from './date-line.ts';
import { between, closed, distance, formatPoint, segmentsOf, type Point } from './geometry.ts';
import type { Grid, Side } from './model.ts';
import { cellArea, cellLength, widthShare } from './sphere.ts';

/** How far beyond the grid still counts as on its edge, in cells: people type rounded coordinates. */
const EDGE_TOLERANCE = 0.01;
/** Positions this close to a cell's edge or centre, in cells, are on it: 0.3 / 0.1 is not 3 in floating point. */
const ROUNDING = 1e-7;

export function extentOfGrid({ west, south, cellSize, columns, rows }: Grid): Extent {
  return { west, south, east: west + columns * cellSize, north: south + rows * cellSize };
}

/** On the sphere, with the longitude by which the grid counts. */
export const pointOnGrid = (grid: Grid, point: Point): Point =>
  grid.radius === undefined ? point : pointNear(extentOfGrid(grid), point);

/** The same for a line or a closed ring. One that reaches round the earth may meet the grid twice. */
export const shapesOnGrid = (grid: Grid, points: readonly Point[]): (readonly Point[])[] =>
  grid.radius === undefined ? [points] : copiesOver(extentOfGrid(grid), points);

export const polygonsOnGrid = (grid: Grid, polygon: readonly Point[]): (readonly Point[])[] =>
  shapesOnGrid(grid, closed(polygon)).map((ring) => ring.slice(0, -1));

/** Of the cells that pass a test, m². */
export function areaOfCells(grid: Grid, isCounted: (cell: number) => boolean): number {
  let widths = 0;
  for (let row = 0, cell = 0; row < grid.rows; row++) {
    let count = 0;
    for (let column = 0; column < grid.columns; column++) if (isCounted(cell++)) count++;
    widths += count * widthShare(grid, row);
  }
  return widths * cellLength(grid) ** 2;
}

export const areaOfCell = (grid: Grid, cell: number): number => cellArea(grid, Math.floor(cell / grid.columns));

/** The point in cells from the south-west corner. */
export function inCells(grid: Grid, [x, y]: Point): Point {
  const snap = (value: number): number => {
    const nearest = Math.round(2 * value) / 2;
    return Math.abs(value - nearest) < ROUNDING ? nearest : value;
  };
  return [snap((x - grid.west) / grid.cellSize), snap((y - grid.south) / grid.cellSize)];
}

function nearestCell({ columns, rows }: Grid, [x, y]: Point): number {
  const clamp = (value: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(value)));
  return clamp(y, rows) * columns + clamp(x, columns);
}

function isOnGrid({ columns, rows }: Grid, [x, y]: Point): boolean {
  return Math.min(x, y, columns - x, rows - y) >= -EDGE_TOLERANCE;
}

/** The cell that holds a point. A cell owns its west and south sides, and the grid's own boundary is inside. */
export function cellAt(grid: Grid, point: Point): number | undefined {
  const place = inCells(grid, pointOnGrid(grid, point));
  return isOnGrid(grid, place) ? nearestCell(grid, place) : undefined;
}

export function centreOf({ west, south, cellSize, columns }: Grid, cell: number): Point {
  return [west + ((cell % columns) + 0.5) * cellSize, south + (Math.floor(cell / columns) + 0.5) * cellSize];
}

export function describeExtent(grid: Grid): string {
  const { west, south, east, north } = extentOfGrid(grid);
  return `${formatPoint([west, south])} to ${formatPoint([east, north])}`;
}

/** Visits the cells that share a side with `cell`. */
export function forEachNeighbour({ columns, rows }: Grid, cell: number, visit: (neighbour: number) => void): void {
  const column = cell % columns;
  if (column > 0) visit(cell - 1);
  if (column < columns - 1) visit(cell + 1);
  if (cell >= columns) visit(cell - columns);
  if (cell < (rows - 1) * columns) visit(cell + columns);
}

/** The first cell whose centre is at or beyond `position`. */
function firstCentreFrom(position: number): number {
  return Math.ceil(position - 0.5);
}

/** Visits each place where a line, in cells, crosses the centre line of one of `count` rows. */
function forEachRowCrossing(line: readonly Point[], count: number, visit: (row: number, x: number) => void): void {
  for (const segment of segmentsOf(line)) {
    const [low, high] = segment.sort((one, other) => one[1] - other[1]);
    const end = Math.min(count, firstCentreFrom(high[1]));
    for (let row = Math.max(0, firstCentreFrom(low[1])); row < end; row++) {
      visit(row, between(low, high, (row + 0.5 - low[1]) / (high[1] - low[1]))[0]);
    }
  }
}

/** Visits the cells whose centre is in the polygon, by the even-odd rule. Polygons that share a side share no cell. */
export function forEachCellInPolygon(grid: Grid, polygon: readonly Point[], visit: (cell: number) => void): void {
  for (const ring of shapesOnGrid(grid, closed(polygon))) forEachCellInRing(grid, ring, visit);
}

function forEachCellInRing(grid: Grid, ring: readonly Point[], visit: (cell: number) => void): void {
  // Only the rows that it crosses, since a town has thousands of small polygons.
  const crossings = new Map<number, number[]>();
  const outline = ring.map((point) => inCells(grid, point));
  forEachRowCrossing(outline, grid.rows, (row, x) => crossings.get(row)?.push(x) ?? crossings.set(row, [x]));
  const rows = [...crossings].sort(([one], [other]) => one - other);
  rows.forEach(([row, xs]) => {
    xs.sort((one, other) => one - other);
    for (let index = 0; index < xs.length; index += 2) {
      const end = Math.min(grid.columns, firstCentreFrom(xs[index + 1]));
      for (let column = Math.max(0, firstCentreFrom(xs[index])); column < end; column++) {
        visit(row * grid.columns + column);
      }
    }
  });
}

/** The cells that a line passes through, with its length in each, m. */
export function cellsAlongLine(grid: Grid, line: readonly Point[]): Map<number, number> {
  const lengths = new Map<number, number>();
  const sides = shapesOnGrid(grid, line).flatMap((copy) => segmentsOf(copy.map((point) => inCells(grid, point))));
  for (const [from, to] of sides) {
    const cuts = [0, 1];
    [grid.columns, grid.rows].forEach((count, axis) => {
      if (from[axis] === to[axis]) return;
      const last = Math.min(count, Math.max(from[axis], to[axis]));
      for (let edge = Math.max(0, Math.ceil(Math.min(from[axis], to[axis]))); edge <= last; edge++) {
        cuts.push((edge - from[axis]) / (to[axis] - from[axis]));
      }
    });
    cuts.sort((one, other) => one - other);
    for (let index = 1; index < cuts.length; index++) {
      const share = cuts[index] - cuts[index - 1];
      const middle = between(from, to, (cuts[index] + cuts[index - 1]) / 2);
      if (share * distance(from, to) < ROUNDING || !isOnGrid(grid, middle)) continue;
      const cell = nearestCell(grid, middle);
      const width = widthShare(grid, Math.floor(cell / grid.columns));
      const length = share * Math.hypot(width * (to[0] - from[0]), to[1] - from[1]);
      lengths.set(cell, (lengths.get(cell) ?? 0) + length * cellLength(grid));
    }
  }
  return lengths;
}

/** Two neighbouring cells whose centres lie on opposite sides of a line. */
export interface CutFace {
  /** The west or south cell, then the other. */
  cells: [number, number];
  /** Whichever of the two the line runs through. */
  crossed: number;
}

/** The faces that a line closes. No path from cell to cell gets across the line without passing one of them. */
export function facesCutByLine(grid: Grid, line: readonly Point[]): CutFace[] {
  // A hair's shift, not along any likely line, keeps the line off the centres, which then each have one side.
  const points = line.map((point) => inCells(grid, point)).map(([x, y]): Point => [x - 1e-8, y - Math.PI * 1e-9]);
  const faces: CutFace[] = [];
  const cut = (position: number, count: number, start: number, stride: number): void => {
    const after = firstCentreFrom(position);
    if (after < 1 || after >= count) return;
    const cells: [number, number] = [start + (after - 1) * stride, start + after * stride];
    faces.push({ cells, crossed: cells[position + ROUNDING < after ? 0 : 1] });
  };
  forEachRowCrossing(points, grid.rows, (row, x) => cut(x, grid.columns, row * grid.columns, 1));
  const transposed = points.map(([x, y]): Point => [y, x]);
  forEachRowCrossing(transposed, grid.columns, (column, y) => cut(y, grid.rows, column, grid.columns));
  return faces;
}

/** The edges of the grid that a cell lies on. */
export function sidesOf({ columns, rows }: Grid, cell: number): Side[] {
  const sides: Side[] = [];
  if (cell % columns === 0) sides.push('west');
  if (cell % columns === columns - 1) sides.push('east');
  if (cell < columns) sides.push('south');
  if (cell >= (rows - 1) * columns) sides.push('north');
  return sides;
}
