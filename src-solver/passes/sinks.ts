import { TINY, type Int } from '../kernels/numbers.ts';
import { soak } from '../kernels/soil.ts';
import { pool, scratch, tally } from './buffers.ts';
import { areaAt } from './cell-shape.ts';
import { CARRY, DEPTH, LINK_RECORD, SOIL_RATE, SOIL_UNFILLED, TALLY_LOSSES, TALLY_SIZE } from './layout.ts';
import { inPatch, PATCH_FLOW_X, PATCH_FLOW_Y, PATCH_GAIN, PATCH_TRACER_REMOVED } from './patch.ts';
import { soilOf } from './soil.ts';
import { LANES, member, teamSum, type Lanes } from './team.ts';
import { inQuadrant, isLeaf, linkOf, QUADRANT_CELLS, stateOf } from './tiles.ts';
import { hasTracer, takeTracer } from './tracer.ts';

// A sink takes no more than a cell has, and takes the momentum with the water, so that what is left keeps its speed.

/** What a cell holds at this point of the step. `state` and `record` are its tile's. */
export function waterIn(state: Int, record: Int, cell: Int): number {
  return Math.max(pool[state + DEPTH + cell] + (scratch[PATCH_GAIN + inPatch(cell)] + pool[record + CARRY + cell]), 0);
}

export function takeFrom(cell: Int, taken: number, water: number): void {
  const at = inPatch(cell);
  const left = 1 - taken / Math.max(water, TINY);
  scratch[PATCH_GAIN + at] -= taken;
  scratch[PATCH_FLOW_X + at] *= left;
  scratch[PATCH_FLOW_Y + at] *= left;
}

/** Adds the team's depths to one of a tile's volumes. */
export function countVolume(tile: Int, account: Int, depths: Lanes): void {
  const total = teamSum(depths);
  if (member() === 0) tally[tile * TALLY_SIZE + account] += total;
}

/** Takes up to `amount` times each cell's weight, and gives the depths taken where no finer tile counts them. */
export function drawOff(tile: Int, parity: Int, weights: Int, amount: number): number {
  const state = stateOf(tile, parity);
  const record = linkOf(tile, LINK_RECORD);
  let drawn: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const water = waterIn(state, record, cell);
      const taken = Math.min(amount * pool[weights + cell], water);
      takeFrom(cell, taken, water);
      if (hasTracer())
        scratch[PATCH_TRACER_REMOVED + inPatch(cell)] += takeTracer(tile, parity, cell, taken / Math.max(water, TINY));
      drawn += counted * taken * areaAt(tile, inPatch(cell));
    }
  }
  return teamSum(drawn);
}

export function infiltrate(tile: Int, parity: Int, stepLength: number): void {
  const state = stateOf(tile, parity);
  const record = linkOf(tile, LINK_RECORD);
  const soil = soilOf(tile);
  let lost: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const water = waterIn(state, record, cell);
      const soaked = soak(water, pool[soil + SOIL_UNFILLED + cell], stepLength * pool[soil + SOIL_RATE + cell]);
      pool[soil + SOIL_UNFILLED + cell] -= soaked.intoInitial;
      takeFrom(cell, soaked.total, water);
      if (hasTracer())
        scratch[PATCH_TRACER_REMOVED + inPatch(cell)] += takeTracer(
          tile,
          parity,
          cell,
          soaked.total / Math.max(water, TINY),
        );
      lost += counted * soaked.total * areaAt(tile, inPatch(cell));
    }
  }
  countVolume(tile, TALLY_LOSSES, lost);
}
