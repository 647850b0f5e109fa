import { MOST_LEVELS, UNIFORM } from '../../src-common/model.ts';
import type { Grid, Model, Refinement, Region } from '../../src-common/model.ts';

export function refined(model: Model, settings: Partial<Refinement>): Model {
  return { ...model, refinement: { ...UNIFORM, ...model.refinement, ...settings } };
}

/** A rectangle as shares of the grid's width and height. */
export type Box = readonly [west: number, south: number, east: number, north: number];

export const WHOLE_GRID: Box = [0, 0, 1, 1];

/** A rectangular region. What `bounds` leaves out is not bounded. */
export function regionIn(grid: Grid, [west, south, east, north]: Box, bounds: Partial<Region>): Region {
  const corner = (across: number, up: number): [number, number] => [
    grid.west + across * grid.columns * grid.cellSize,
    grid.south + up * grid.rows * grid.cellSize,
  ];
  const polygon = [corner(west, south), corner(east, south), corner(east, north), corner(west, north)];
  return { polygon, minLevel: 1, maxLevel: MOST_LEVELS, start: 0, end: Infinity, ...bounds };
}
