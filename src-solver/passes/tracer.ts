import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { concentrationOf, decayedShare } from '../kernels/tracer.ts';
import { addDepth } from '../kernels/water.ts';
import { given, links, pool, scratch } from './buffers.ts';
import { areaAt, openShare } from './cell-shape.ts';
import {
  COARSE_RECORD_SIZE,
  DECAY,
  DEPTH,
  HAS_SOIL,
  HAS_TRACER,
  LINK_RECORD,
  MOST_CONCENTRATION,
  RECORD_SIZE,
  RECORDING,
  SERIES,
  SERIES_CONCENTRATION,
  SERIES_SIZE,
  SOIL_SIZE,
  TALLY_TRACER_ADDED,
  TALLY_TRACER_DECAYED,
  TALLY_TRACER_REMOVED,
  TRACER_CARRY,
} from './layout.ts';
import { inPatch, PATCH_TRACER, PATCH_TRACER_ADDED, PATCH_TRACER_GAIN, PATCH_TRACER_REMOVED } from './patch.ts';
import { watchOf } from './peaks.ts';
import { countVolume, waterIn } from './sinks.ts';
import { soilOf } from './soil.ts';
import { extras, LANES, member, type Lanes } from './team.ts';
import { inQuadrant, isCoarse, isLeaf, linkOf, QUADRANT_CELLS, stateOf } from './tiles.ts';

// Where the tracer lies, and what adds to it or takes from it within a step.

export function hasTracer(): boolean {
  return extras() === 1 && links[HAS_TRACER] === 1;
}

/** Where the first copy of a tile's tracer lies in the pool. */
export function tracerOf(tile: Int): Int {
  return linkOf(tile, LINK_RECORD) + (isCoarse(tile) ? COARSE_RECORD_SIZE : RECORD_SIZE);
}

/** Where its greatest concentrations lie. */
export function tracerPeaksOf(tile: Int): Int {
  return soilOf(tile) + links[HAS_SOIL] * SOIL_SIZE;
}

export function concentrationFrom(series: Int): number {
  return given[SERIES + series * SERIES_SIZE + SERIES_CONCENTRATION];
}

export function gainTracer(at: Int, mass: number): void {
  scratch[PATCH_TRACER + at] += mass;
  scratch[PATCH_TRACER_GAIN + at] += mass;
}

/** What a cell has gained since the step began, with what it was owed. */
function tracerGained(tile: Int, cell: Int): number {
  return scratch[PATCH_TRACER_GAIN + inPatch(cell)] + pool[tracerOf(tile) + TRACER_CARRY + cell];
}

function tracerIn(tile: Int, parity: Int, cell: Int): number {
  return Math.max(pool[tracerOf(tile) + parity * TILE_CELLS + cell] + tracerGained(tile, cell), 0);
}

/** A sink takes the tracer with the water. Gives the mass taken. */
export function takeTracer(tile: Int, parity: Int, cell: Int, share: number): number {
  const taken = share * tracerIn(tile, parity, cell);
  scratch[PATCH_TRACER_GAIN + inPatch(cell)] -= taken;
  return taken;
}

/** Adds `amount` times each cell's weight, where the water is deeper than `leastDepth`. */
export function addTracer(
  tile: Int,
  parity: Int,
  weights: Int,
  amount: number,
  leastDepth: number,
  account: Int,
): void {
  let added: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const isWet = waterIn(stateOf(tile, parity), linkOf(tile, LINK_RECORD), cell) > leastDepth;
      const mass = isWet ? amount * pool[weights + cell] : 0;
      scratch[PATCH_TRACER_GAIN + inPatch(cell)] += mass;
      added += counted * mass * areaAt(tile, inPatch(cell));
    }
  }
  countVolume(tile, account, added);
}

/** Ends the tracer's step, after the water's: lets it decay, stores it, and keeps its account and its maxima. */
export function settleTracer(tile: Int, parity: Int, stepLength: number): void {
  const tracer = tracerOf(tile);
  const peaks = tracerPeaksOf(tile);
  const share = decayedShare(stepLength * given[DECAY]);
  const most = given[MOST_CONCENTRATION];
  const leastDepth = watchOf(isCoarse(tile), 0, 0).leastDepth;
  let added: Lanes = 0;
  let removed: Lanes = 0;
  let decayed: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    const recording = isLeaf(tile, quadrant) && given[RECORDING] > 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const at = inPatch(cell);
      // Cells beyond the grid held water only as ghosts.
      const isOpen = openShare(tile, cell) > 0;
      const area = isOpen ? counted * areaAt(tile, at) : 0;
      const lost = takeTracer(tile, parity, cell, share);
      const settled = addDepth(pool[tracer + parity * TILE_CELLS + cell], isOpen ? tracerGained(tile, cell) : 0);
      pool[tracer + (1 - parity) * TILE_CELLS + cell] = settled.depth;
      pool[tracer + TRACER_CARRY + cell] = settled.carry;
      added += area * scratch[PATCH_TRACER_ADDED + at];
      removed += area * scratch[PATCH_TRACER_REMOVED + at];
      decayed += area * lost;
      const depth = pool[stateOf(tile, 1 - parity) + DEPTH + cell];
      const concentration = depth > leastDepth ? concentrationOf(settled.depth, depth, most) : 0;
      if (recording) pool[peaks + cell] = Math.max(pool[peaks + cell], concentration);
    }
  }
  countVolume(tile, TALLY_TRACER_ADDED, added);
  countVolume(tile, TALLY_TRACER_REMOVED, removed);
  countVolume(tile, TALLY_TRACER_DECAYED, decayed);
}
