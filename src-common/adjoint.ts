import type { Grid } from './model.ts';

export const FLAGGINGS = ['error', 'magnitude'] as const;
export type Flagging = (typeof FLAGGINGS)[number];

/** A place and a time that matter, and the still water over which waves come to it. */
export interface Adjoint {
  /** The target's cells, wet or dry; none is solid. Its level is the mean over those that are in the sea. */
  cells: Int32Array;
  /** The window in which the waves matter, s. */
  start: number;
  end: number;
  /** 1 in each cell of the water that is joined to the target's, and whose bed is below `stillLevel`. */
  sea: Uint8Array;
  stillLevel: number;
  flagging: Flagging;
  /** What the coarse cells may change the target's level by, m. Without it, the refinement's accuracy sets a share. */
  tolerance?: number;
  /** The adjoint's cells are at least `2 ** coarsening` finest cells wide. */
  coarsening?: number;
}

/** What one source alone would do to the target's mean level, m above the still water, and when, s. */
export interface Prediction {
  name: string;
  /** The highest and the lowest in the window. */
  crest: number;
  trough: number;
  /** Absent if there is no crest, or no wave at all by the window's end. */
  crestTime?: number;
  arrival?: number;
}

/** Where a disturbance at t = 0 matters. The maps are NaN outside the sea. */
export interface Sensitivity {
  grid: Grid;
  /** The most that the target's level moves in the window for each m³ of water that is lifted in a cell, 1/m². */
  response: Float32Array;
  /** When it does so, s. NaN too where next to nothing arrives. */
  responseTime: Float32Array;
  /** The highest crest first. */
  sources: Prediction[];
  warnings: string[];
}
