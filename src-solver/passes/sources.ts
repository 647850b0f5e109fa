import type { Int } from '../kernels/numbers.ts';
import { clock, pool, scratch, tally } from './buffers.ts';
import {
  FORCING,
  INLET_SERIES,
  INLET_SIZE,
  LINK_INLET_COUNT,
  LINK_INLETS,
  LINK_RECORD,
  OPEN,
  RAIN_SERIES,
  TALLY_INFLOWS,
  TALLY_RAIN,
  TALLY_SIZE,
} from './layout.ts';
import { inPatch, PATCH_GAIN } from './patch.ts';
import { LANES, member, teamAgree, teamSum, toInt, type Lanes } from './team.ts';
import { inQuadrant, isLeaf, linkOf, QUADRANT_CELLS } from './tiles.ts';

export function isRaining(): boolean {
  return teamAgree(clock[FORCING + RAIN_SERIES] > 0 ? 1 : 0) === 1;
}

/** Adds `amount` times each cell's weight to its depth, and counts it where no finer tile does. */
function addSource(tile: Int, weights: Int, amount: number, account: Int): void {
  let added: Lanes = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const counted: number = isLeaf(tile, quadrant) ? 1 : 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const gain = amount * pool[weights + cell];
      scratch[PATCH_GAIN + inPatch(cell)] += gain;
      added += counted * gain;
    }
  }
  const total = teamSum(added);
  if (member() === 0) tally[tile * TALLY_SIZE + account] += total;
}

/** Rain and inflows bring water without momentum. */
export function addSources(tile: Int, raining: boolean): void {
  if (raining) addSource(tile, linkOf(tile, LINK_RECORD) + OPEN, clock[FORCING + RAIN_SERIES], TALLY_RAIN);
  for (let index = 0; index < linkOf(tile, LINK_INLET_COUNT); index += 1) {
    const inlet = linkOf(tile, LINK_INLETS) + index * INLET_SIZE;
    addSource(tile, inlet, clock[FORCING + toInt(pool[inlet + INLET_SERIES])], TALLY_INFLOWS);
  }
}
