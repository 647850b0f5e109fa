import type { StructureList, StructureTotals } from './structures.ts';
import type { TracerAccount } from './tracer.ts';

export const BACKENDS = ['gpu', 'cpu', 'reference'] as const;
export type BackendName = (typeof BACKENDS)[number];

/** Cells along the side of a tile. */
export const TILE = 16;
export const TILE_CELLS = TILE * TILE;

/** Water thinner than this, m, is kept and counted, but has no velocity and stays where it is. */
export const FILM = 1e-5;

/** A tile's cells are `2 ** coarsening` finest cells wide; `x` and `y` count such tiles from the south-west corner. */
export interface TilePlace {
  coarsening: number;
  x: number;
  y: number;
}

/**
 * The water at one moment, in the tiles that hold any. Each array has TILE_CELLS values for each tile, row by row
 * from the south. Coarser tiles come first, and finer ones lie on top of them. Cells beyond the grid are dry.
 */
export interface Frame<Values = Float32Array> {
  time: number;
  tiles: TilePlace[];
  depth: Values;
  /** Water level, m; the ground where the cell is dry, and NaN where it is solid. */
  level: Values;
  velocityX: Values;
  velocityY: Values;
  /** kg/m³, if the model has a tracer. */
  concentration?: Values;
  /** How far the ground has risen above the model's bed, m, if it moves. `level` includes this. */
  lift?: Values;
}

export interface GaugeReading {
  /** Index into the model's gauges. */
  gauge: number;
  time: number;
  depth: number;
  level: number;
  velocityX: number;
  velocityY: number;
  /** kg/m³, if the model has a tracer. */
  concentration?: number;
}

/** Maps on the finest grid, from every step. NaN where the water was never deeper than `wetDepth`. */
export interface FloodMaps {
  maxDepth: Float32Array;
  maxLevel: Float32Array;
  maxSpeed: Float32Array;
  arrivalTime: Float32Array;
  /** The greatest product of depth and speed, m²/s. */
  maxDepthSpeed: Float32Array;
  /** The greatest FD2320 rating, d (v + 0.5) + DF. */
  ukRating: Float32Array;
  /** When the water had risen by `arrivalRise`, s from `Outcome.timeZero`. NaN too where it never rose so far. */
  floodArrival: Float32Array;
  /** When it was deepest, s from `Outcome.timeZero`, and 0 if that was earlier. */
  timeToPeak: Float32Array;
  /** For how long it was deeper than `wetDepth`, s. */
  floodDuration: Float32Array;
}

export interface TracerOutcome {
  account: TracerAccount;
  /** kg/m³ on the finest grid, from every step. NaN where the water was never deeper than `wetDepth`. */
  maxConcentration: Float32Array;
}

/** m³, each measured on its own. */
export interface VolumeAccount {
  initial: number;
  inflow: number;
  outflow: number;
  final: number;
  /** What `inflow` and `outflow` are made of. */
  terms: { rain: number; inflows: number; edgesIn: number; edgesOut: number; outflows: number; losses: number };
}

/** Water made (positive) or lost, as a fraction of all that took part. */
export function volumeError({ initial, inflow, outflow, final }: VolumeAccount): number {
  const total = initial + inflow;
  return total > 0 ? (final + outflow - total) / total : 0;
}

export interface Progress {
  /** Simulated seconds. */
  time: number;
  steps: number;
  cellSteps: number;
}

/** A value that stopped being finite, and where. */
export interface Breakdown {
  time: number;
  x: number;
  y: number;
}

export interface LevelWork {
  cellSize: number;
  steps: number;
  cellSteps: number;
  /** The most tiles that it had at once. */
  mostTiles: number;
}

/**
 * Parts of the solver's wall-clock time, s. `ghosts` is estimated from a sample of the steps, and `reflux` includes
 * averaging down. A GPU does not tell its passes apart, so there `step` holds all but the host's part of `regrid`.
 */
export interface Phases {
  step: number;
  ghosts: number;
  reflux: number;
  regrid: number;
  /** Choosing time steps, logging gauges, and keeping the account. */
  other: number;
}

export interface Outcome extends Progress {
  status: 'finished' | 'cancelled' | 'failed';
  /** Present when the status is `failed`. The maps and the account then hold what was sound before it. */
  breakdown?: Breakdown;
  backend: BackendName;
  /** The adapter's name, or the number of threads in words. */
  device: string;
  /** Wall-clock seconds spent solving, without start-up and without waiting for the observer. */
  solverSeconds: number;
  /** From the coarsest to the finest. */
  levels: LevelWork[];
  phases: Phases;
  /** On `cpu`: how much longer the busiest thread of each pass worked than the mean, as a share. */
  imbalance?: number;
  /** The simulated time at which the memory limit first kept the mesh from refining, if it did. */
  memoryBoundAt?: number;
  volume: VolumeAccount;
  /** The solver's memory at its largest, and the cells in live tiles at that time. */
  memory: { bytes: number; liveCells: number };
  maps: FloodMaps;
  tracer?: TracerOutcome;
  /** When the first breach started, or 0 if none did. */
  timeZero: number;
  /** In the order of `Model.structures`. */
  structures: Record<StructureList, StructureTotals[]>;
  /** The middles of the tiles in which a speed was capped. */
  capped: { x: number; y: number }[];
  /** Sentences for the user. */
  warnings: string[];
}
