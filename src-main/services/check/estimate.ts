// What a run will cost, before it is known where the water goes. docs/performance.md compares it with real runs.
import { availableParallelism } from 'node:os';
import type { Estimate } from '../../../src-common/api/views.ts';
import { hasLevel, UNIFORM, type Model } from '../../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../../src-common/results.ts';
import type { Series } from '../../../src-common/series.ts';
import { cellLength, widthShare } from '../../../src-common/sphere.ts';
import { CELL_BYTES } from '../../../src-solver/dispersion/limits.ts';
import { hostBytesPerCell } from '../../model/choose-grid.ts';

/** Of the `cpu` back end on each core, and what a second core adds to one. */
const CELL_STEPS_A_SECOND = 17e6;
const SCALING = 0.85;
/** Of the dispersive terms, on one thread. */
const DISPERSIVE_STEPS_A_SECOND = 2e6;
const START_SECONDS = 0.7;
/** Reading the terrain and writing the maps. */
const SECONDS_PER_CELL = 1e-6;
const PROCESS_BYTES = 130e6;
const BYTES_PER_LIVE_CELL = 79;
/** m/s, of a flood's front down a valley. */
export const FRONT_SPEED = 5;
/** The share of a uniform grid's work that refinement leaves. */
const REFINED_SHARE = 0.55;

export interface Work {
  cells: number;
  /** Cells in tiles with water, on average over the run. */
  liveCells: number;
  cellSize: number;
  levels: number;
  /** Of the fastest wave, over the Courant number, m/s. */
  speed: number;
  duration: number;
  isDispersive?: boolean;
}

export function costOf({ cells, liveCells, cellSize, levels, speed, duration, isDispersive }: Work): Estimate {
  const cellSteps = ((liveCells * duration * speed) / cellSize) * (levels > 1 ? REFINED_SHARE : 1);
  // A thread needs several tiles to keep it busy.
  const threads = Math.max(1, Math.min(availableParallelism(), liveCells / TILE_CELLS / 8));
  const stepping = cellSteps / (CELL_STEPS_A_SECOND * threads ** SCALING);
  const solving = isDispersive ? 2 * stepping + cellSteps / DISPERSIVE_STEPS_A_SECOND : stepping;
  const liveBytes = Math.min(cells, 3 * liveCells) * BYTES_PER_LIVE_CELL + (isDispersive ? liveCells * CELL_BYTES : 0);
  return {
    seconds: START_SECONDS + cells * SECONDS_PER_CELL + solving,
    bytes: PROCESS_BYTES + cells * hostBytesPerCell(levels) + liveBytes,
  };
}

const peakOf = (series: Series): number => series.reduce((most, [, value]) => Math.max(most, value), -Infinity);

function surveyWater({ grid, bed, initial, edges }: Model): { wetCells: number; deepest: number; volume: number } {
  const sea = Math.max(...Object.values(edges).map((edge) => (hasLevel(edge) ? peakOf(edge.level) : -Infinity)));
  const across = Math.ceil(grid.columns / TILE);
  const wetTiles = new Set<number>();
  let [deepest, sum] = [0, 0];
  for (let cell = 0; cell < bed.length; cell++) {
    const depth = Math.max(initial.depth[cell], sea - bed[cell]);
    if (!(depth > 0)) continue;
    wetTiles.add(Math.floor(cell / grid.columns / TILE) * across + Math.floor((cell % grid.columns) / TILE));
    deepest = Math.max(deepest, depth);
    sum += depth * widthShare(grid, Math.floor(cell / grid.columns));
  }
  return { wetCells: wetTiles.size * TILE_CELLS, deepest, volume: sum * cellLength(grid) ** 2 };
}

export function workOf(model: Model): Work {
  const { grid, duration, numerics, inflows, rain, refinement = UNIFORM } = model;
  const { wetCells, deepest, volume } = surveyWater(model);
  const { columns, rows } = grid;
  // The narrowest cells set the time step.
  const cellSize = cellLength(grid) * Math.min(widthShare(grid, 0), widthShare(grid, rows - 1));
  const discharge = inflows.reduce((sum, inflow) => sum + peakOf(inflow.discharge), 0);
  // The water runs down a corridor, and is about two metres deep where it spreads.
  const reach = Math.min(Math.hypot(columns, rows), (FRONT_SPEED * duration) / cellSize);
  const spread = (volume + discharge * duration) / 2 / cellSize ** 2;
  const corridor = spread > 0 ? reach * TILE + Math.min(spread, reach ** 2 / 16) : 0;
  // Critical depth in a channel a few times as wide as it is deep, and a sheet of runoff.
  const depth = Math.max(deepest, (discharge ** 2 / numerics.gravity) ** 0.2, rain ? 1 : 0);
  return {
    cells: columns * rows,
    liveCells: Math.min(columns * rows, rain ? Infinity : wetCells + corridor),
    cellSize,
    levels: refinement.levels,
    speed: Math.sqrt(numerics.gravity * depth) / numerics.courant,
    duration,
    isDispersive: model.dispersion !== undefined,
  };
}

export const estimateRun = (model: Model): Estimate => costOf(workOf(model));
