import { turnsOnto } from '../../src-common/date-line.ts';
import { extentOfGrid } from '../../src-common/geometry-grid.ts';
import type { Grid } from '../../src-common/model.ts';
import { difference, differenceFromDry, masked } from './arithmetic.ts';
import { BLOCK, blockFor, blockKey, cellAt, centreOf, cornerOf, emptyField, valueAt, type Field } from './field.ts';

const GRID_KEYS = ['west', 'south', 'cellSize', 'columns', 'rows'] as const;

export const sameGrid = (one: Grid, other: Grid): boolean => GRID_KEYS.every((key) => one[key] === other[key]);

export function overlap(one: Grid, other: Grid): boolean {
  if (one.radius !== other.radius) return false;
  const [a, b] = [extentOfGrid(one), extentOfGrid(other)];
  const [turn] = one.radius ? turnsOnto(a, b) : [0];
  return a.west < b.east + turn && b.west + turn < a.east && a.south < b.north && b.south < a.north;
}

/** The keys of the blocks of `grid` that lie under those of a field on another grid. */
function blocksUnder(field: Field, grid: Grid): Set<number> {
  const keys = new Set<number>();
  const size = BLOCK * field.grid.cellSize;
  const span = (start: number, cells: number): [number, number] => [
    Math.max(Math.floor(start / grid.cellSize / BLOCK) * BLOCK, 0),
    Math.min((start + size) / grid.cellSize, cells),
  ];
  for (const key of field.blocks.keys()) {
    const [column, row] = cornerOf(key);
    const start = field.grid.west + column * field.grid.cellSize;
    const turns = grid.radius ? turnsOnto(extentOfGrid(grid), { west: start, east: start + size }) : [0];
    const [south, north] = span(field.grid.south + row * field.grid.cellSize - grid.south, grid.rows);
    for (const [west, east] of turns.map((turn) => span(start + turn - grid.west, grid.columns))) {
      for (let up = south; up < north; up += BLOCK)
        for (let across = west; across < east; across += BLOCK) keys.add(blockKey(across, up));
    }
  }
  return keys;
}

function tabulate(grid: Grid, keys: Iterable<number>, value: (centre: readonly [number, number]) => number): Field {
  const field = emptyField(grid);
  for (const key of keys) {
    const [column, row] = cornerOf(key);
    const block = blockFor(field, key);
    for (let up = 0; up < BLOCK && row + up < grid.rows; up++)
      for (let across = 0; across < BLOCK && column + across < grid.columns; across++)
        block[up * BLOCK + across] = value(centreOf(grid, column + across, row + up));
  }
  return field;
}

/**
 * One field less another, on the grid of the first. On another grid, the second is read at the first's cell centres,
 * and ground that it does not cover is nodata rather than dry.
 */
export function subtract(first: Field, second: Field, dryIsZero: boolean): Field {
  const minus = dryIsZero ? differenceFromDry : difference;
  const { grid } = first;
  if (sameGrid(grid, second.grid)) return minus(first, second);
  const result = minus(
    first,
    tabulate(grid, blocksUnder(second, grid), (centre) => valueAt(second, centre)),
  );
  return masked(
    result,
    tabulate(grid, result.blocks.keys(), (centre) => (cellAt(second.grid, centre) ? 1 : NaN)),
  );
}
