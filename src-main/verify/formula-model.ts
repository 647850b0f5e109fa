import { DEFAULT_NUMERICS } from '../../src-common/model.ts';
import type { Gauge, Grid, Inflow, Model, Numerics } from '../../src-common/model.ts';

export type Field = (x: number, y: number) => number;

export const GRAVITY = DEFAULT_NUMERICS.gravity;

/** A model described by functions of position. By default: a flat, dry, frictionless bed between walls. */
export interface Formulas extends Partial<
  Pick<
    Model,
    | 'manning'
    | 'inflows'
    | 'outflows'
    | 'losses'
    | 'rain'
    | 'coriolis'
    | 'gauges'
    | 'gaugeInterval'
    | 'frameInterval'
    | 'structures'
    | 'hazard'
    | 'motions'
    | 'tracer'
  >
> {
  grid: Grid;
  duration: number;
  bed?: Field;
  /** The water level at t = 0. Ground above it is dry. */
  level?: Field;
  velocityX?: Field;
  velocityY?: Field;
  edges?: Partial<Model['edges']>;
  numerics?: Partial<Numerics>;
}

export function formulaModel(formulas: Formulas): Model {
  const { bed: bedAt = (): number => 0, level, velocityX, velocityY, edges, numerics, ...rest } = formulas;
  const { grid, duration } = rest;
  const bed = sample(grid, bedAt);
  const depth = sample(grid, level ?? ((): number => -Infinity)).map((height, cell) =>
    height > bed[cell] ? height - bed[cell] : 0,
  );
  const whereWet = (field?: Field): Float64Array | undefined =>
    field && sample(grid, field).map((value, cell) => (depth[cell] > 0 ? value : 0));
  return {
    manning: 0,
    inflows: [],
    gauges: [],
    gaugeInterval: duration,
    frameInterval: duration,
    ...rest,
    bed,
    initial: { depth, velocityX: whereWet(velocityX), velocityY: whereWet(velocityY) },
    edges: { west: 'wall', east: 'wall', south: 'wall', north: 'wall', ...edges },
    numerics: { ...DEFAULT_NUMERICS, ...numerics },
  };
}

/** One row of cells, for flow in one dimension. */
export function strip(west: number, east: number, columns: number): Grid {
  return { west, south: 0, cellSize: (east - west) / columns, columns, rows: 1 };
}

/** A square with the same range in x and y. */
export function square(low: number, high: number, cells: number): Grid {
  return { ...strip(low, high, cells), south: low, rows: cells };
}

export function centreOf(grid: Grid, cell: number): [x: number, y: number] {
  return [
    grid.west + ((cell % grid.columns) + 0.5) * grid.cellSize,
    grid.south + (Math.floor(cell / grid.columns) + 0.5) * grid.cellSize,
  ];
}

/** A field's values at the cell centres. */
export function sample(grid: Grid, field: Field): Float64Array {
  return new Float64Array(grid.columns * grid.rows).map((_, cell) => field(...centreOf(grid, cell)));
}

export function gaugeAt(grid: Grid, x: number, y = grid.south): Gauge {
  return {
    name: `${x}, ${y}`,
    column: Math.floor((x - grid.west) / grid.cellSize),
    row: Math.floor((y - grid.south) / grid.cellSize),
  };
}

/** A steady discharge for each metre of width (m²/s), spread over the first cells of a strip. */
export function inflowAtHead(grid: Grid, cells: number, unitDischarge: number): Inflow {
  return {
    name: 'Head',
    cells: new Int32Array(cells).map((_, cell) => cell),
    shares: new Float64Array(cells).fill(1 / cells),
    discharge: [[0, unitDischarge * grid.cellSize]],
  };
}
