import type { Side } from './model.ts';
import type { Series } from './series.ts';

/** Tracer that is tipped in without any water. It enters wet cells only. */
export interface Spill {
  name: string;
  /** The cell that receives it. */
  cell: number;
  /** kg/s, never negative. */
  rate: Series;
}

/** Something dissolved in the water. Concentrations are kg/m³, never negative. Rain is clean. */
export interface Tracer {
  /** At t = 0, for the whole grid or for each cell. */
  initial: number | Float32Array;
  /** Of the water that each of the model's inflows brings. */
  inflows: number[];
  /** Of the water that comes in by each edge. */
  edges: Record<Side, number>;
  /** Of the water that each of the model's barriers lets out of its level pool; 0 for one without a pool. */
  pools: number[];
  spills: Spill[];
  /** The share lost in each second, 1/s. */
  decay: number;
  /** m²/s. */
  diffusion: number;
}

/** kg, each measured on its own. */
export interface TracerAccount {
  initial: number;
  /** By inflows, spills, edges and level pools. */
  added: number;
  /** By outflows, losses, edges and level pools. */
  removed: number;
  decayed: number;
  final: number;
}
