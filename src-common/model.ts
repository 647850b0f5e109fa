import type { Adjoint } from './adjoint.ts';
import type { Dispersion } from './dispersion.ts';
import type { Point } from './geometry.ts';
import type { GroundMotion } from './ground-motion.ts';
import type { Series } from './series.ts';
import type { HazardSettings, Structures } from './structures.ts';
import type { Tracer } from './tracer.ts';

/** The finest grid. Arrays on it run row by row from the south-west corner: index = row * columns + column. */
export interface Grid {
  /** The lower left corner, m. */
  west: number;
  south: number;
  cellSize: number;
  columns: number;
  rows: number;
  /** Of the sphere, m. With it, the corner and `cellSize` are degrees, and longitude runs on past the date line. */
  radius?: number;
}

export const SIDES = ['west', 'east', 'south', 'north'] as const;
export type Side = (typeof SIDES)[number];

/** The level holds at the edge. With a `stillLevel`, it is that of a wave that comes in on such water, and others leave. */
export interface LevelEdge {
  level: Series;
  stillLevel?: number;
}

/** A wall that moves: its distance inwards from the edge, m, which is small beside a wave's length. */
export interface PaddleEdge {
  paddle: Series;
}

/** Water leaves by an edge with a `slope` at the normal depth for that friction slope. Periodic edges come in pairs. */
export type Edge = 'wall' | 'open' | 'periodic' | LevelEdge | PaddleEdge | { slope: number };

export const hasLevel = (edge: Edge): edge is LevelEdge => typeof edge === 'object' && 'level' in edge;

export const isPaddle = (edge: Edge): edge is PaddleEdge => typeof edge === 'object' && 'paddle' in edge;

/** Whether the edge sets water moving of itself. */
export const isForced = (edge: Edge): boolean => hasLevel(edge) || isPaddle(edge);

export const LIMITERS = ['mc', 'minmod', 'superbee', 'van-leer'] as const;
export type Limiter = (typeof LIMITERS)[number];

export const UPDATES = ['split', 'unsplit'] as const;

export interface Numerics {
  /** m/s². */
  gravity: number;
  courant: number;
  limiter: Limiter;
  /** Split if absent. */
  update?: (typeof UPDATES)[number];
  /** The eddy viscosity over the friction velocity times the depth. DEFAULT_EDDY_VISCOSITY if absent. */
  eddyViscosity?: number;
  /** The depth at which a cell counts as flooded in the maps, m. */
  wetDepth: number;
}

/** Strong mixing, as in a dam break. docs/validation.md shows what other values do. */
export const DEFAULT_EDDY_VISCOSITY = 3;

export const DEFAULT_NUMERICS: Numerics = { gravity: 9.81, courant: 0.9, limiter: 'mc', wetDepth: 0.01 };

export interface Inflow {
  name: string;
  /** Indices of the cells that receive the water; none is solid. */
  cells: Int32Array;
  /** Each cell's part of the discharge. They sum to 1. */
  shares: Float64Array;
  /** m³/s, never negative. */
  discharge: Series;
}

/** For the whole grid or for each cell. They act on any water on the ground, not on rain alone. */
export interface Losses {
  /** The depth that soaks in at once, m. */
  initial: number | Float32Array;
  /** m/s, from then on. */
  continuing: number | Float32Array;
}

/** The cells that slanted walls cut. Those that lie wholly in a wall are solid instead. */
export interface CutCells {
  /** Rising indices; none is solid. */
  cells: Int32Array;
  /** The open share of each one's four faces, in the order of SIDES. Neighbours agree on the face between them. */
  open: Float32Array;
}

export interface Gauge {
  name: string;
  column: number;
  row: number;
}

export const ACCURACIES = ['draft', 'standard', 'fine'] as const;
export type Accuracy = (typeof ACCURACIES)[number];

export const MOST_LEVELS = 8;

/** Bounds on the level of refinement inside a polygon, from `start` until `end` seconds. Level 1 is the coarsest. */
export interface Region {
  polygon: readonly Point[];
  minLevel: number;
  maxLevel: number;
  start: number;
  end: number;
}

export interface Refinement {
  /** Each has cells half as wide as the one before, and the last is the model's grid. */
  levels: number;
  accuracy: Accuracy;
  /** Also refines where Richardson's estimate finds an error. */
  richardson: boolean;
  regions: Region[];
  /** Keeps the finest cells at gauges, inflows, edges with a level, and `damCells`. */
  refineFeatures: boolean;
  damCells: ArrayLike<number>;
  /** Always true in a project. Tests turn them off to show what they are for. */
  reflux: boolean;
  holdRidges: boolean;
}

export const UNIFORM: Refinement = {
  levels: 1,
  accuracy: 'standard',
  richardson: false,
  regions: [],
  refineFeatures: true,
  damCells: [],
  reflux: true,
  holdRidges: true,
};

/** All that the solver needs, as plain data in SI units. It survives structured cloning. */
export interface Model {
  /** Never in a project. It steps water at rest too, so that tests and benchmarks can tell what else saves work. */
  stepsStillWater?: boolean;
  grid: Grid;
  /** Ground height, m. NaN is solid wall. */
  bed: Float64Array;
  /** Manning's n, for the whole grid or for each cell. */
  manning: number | Float32Array;
  /** The water at t = 0. Depth is 0 in solid cells; absent velocities are 0. */
  initial: { depth: Float64Array; velocityX?: Float64Array; velocityY?: Float64Array };
  edges: Record<Side, Edge>;
  inflows: Inflow[];
  /** Each cell gives its share of the discharge, or all that it has. */
  outflows?: Inflow[];
  losses?: Losses;
  /** m/s on every cell that is not solid, never negative. */
  rain?: Series;
  /** The Coriolis parameter, 1/s. On the sphere it is that at the north pole, and goes with the sine of latitude. */
  coriolis?: number;
  /** Their lifts add up. */
  motions?: GroundMotion[];
  cutCells?: CutCells;
  tracer?: Tracer;
  dispersion?: Dispersion;
  adjoint?: Adjoint;
  structures?: Structures;
  /** DEFAULT_HAZARD if absent. */
  hazard?: HazardSettings;
  gauges: Gauge[];
  /** Seconds. */
  duration: number;
  gaugeInterval: number;
  frameInterval: number;
  numerics: Numerics;
  /** UNIFORM if absent. */
  refinement?: Refinement;
}
