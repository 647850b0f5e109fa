import { frameOnGrid } from '../../src-common/frame-grid.ts';
import type { Model } from '../../src-common/model.ts';
import type { BackendName, Frame, GaugeReading, Outcome, TilePlace } from '../../src-common/results.ts';
import type { StructureList, StructureReading } from '../../src-common/structures.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { simulate } from '../../src-solver/simulate.ts';

export interface SolverChoice {
  platform: Platform;
  backend: BackendName | 'auto';
  threads?: number;
}

/** Every tile, wet or dry, from one regrid until the next. */
export interface MeshAtTime {
  time: number;
  tiles: TilePlace[];
}

/** The final water on the finest grid at the back end's full precision, and each gauge's readings in order. */
export interface Solution {
  outcome: Outcome;
  depth: Float64Array;
  velocityX: Float64Array;
  velocityY: Float64Array;
  gauges: GaugeReading[][];
  structures: Record<StructureList, StructureReading[][]>;
  /** The final water as the tiles hold it. */
  water: Frame<Float64Array>;
  meshes: MeshAtTime[];
}

export class UnfinishedRun extends Error {
  constructor(readonly outcome: Outcome) {
    const place = outcome.breakdown ? `, at (${outcome.breakdown.x}, ${outcome.breakdown.y})` : '';
    super(`The run ${outcome.status} after ${outcome.time} s${place}.`);
  }
}

/** Runs a model in memory. Throws unless it reaches its end. */
export async function solve(model: Model, choice: SolverChoice, onFrame?: (frame: Frame) => void): Promise<Solution> {
  const gauges = model.gauges.map((): GaugeReading[] => []);
  const structures: Solution['structures'] = { barriers: [], culverts: [], flowLines: [] };
  const meshes: MeshAtTime[] = [];
  let water: Frame<Float64Array> | undefined;
  const outcome = await simulate(model, {
    ...choice,
    onFrame,
    onMesh: (tiles, time) => {
      meshes.push({ time, tiles: tiles.map(({ coarsening, x, y }) => ({ coarsening, x, y })) });
    },
    onGauges: (readings) => readings.forEach((reading) => gauges[reading.gauge].push(reading)),
    onStructures: (readings) =>
      readings.forEach((reading) => (structures[reading.list][reading.index] ??= []).push(reading)),
    onEnd: (frame) => {
      water = frame;
    },
  });
  if (outcome.status !== 'finished' || !water) throw new UnfinishedRun(outcome);
  return { outcome, gauges, structures, water, meshes, ...frameOnGrid(water, model.grid, model.bed) };
}
