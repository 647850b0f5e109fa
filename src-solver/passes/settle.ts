import { frictionFactor, resistance } from '../kernels/friction.ts';
import type { Int } from '../kernels/numbers.ts';
import { addDepth, inverseDepth } from '../kernels/water.ts';
import { given, marks, pool, scratch, tally } from './buffers.ts';
import {
  BATCH_START,
  BED_LOW,
  BROKEN_SPEED,
  CARRY,
  DEPTH,
  DRAG,
  FLOW_X,
  FLOW_Y,
  GRAVITY,
  LINK_PEAKS,
  LINK_RECORD,
  MANNING,
  MARK_WET,
  MARKS_SIZE,
  RECORDING,
  TALLY_SIZE,
  TALLY_SPEED,
} from './layout.ts';
import { inPatch, PATCH_FLOW_X, PATCH_FLOW_Y, PATCH_GAIN } from './patch.ts';
import { recordHazard, recordPeaks, recordPeakTime, recordSurfaces, watchOf } from './peaks.ts';
import { anyLane, LANES, member, teamMax, teamOr, type Lanes } from './team.ts';
import { blockBit, inQuadrant, isCoarse, isLeaf, linkOf, QUADRANT_CELLS, stateOf } from './tiles.ts';

/** A step that ends at `end`, in seconds from the start of the batch. It reads one copy of the state and writes the other. */
export interface Stride {
  length: number;
  end: number;
  parity: Int;
}

/** Slower water, m/s, is at rest. Otherwise the fringe of a wave fades into subnormal numbers, which are slow. */
const AT_REST = 1e-15;

/** Ends a step: applies friction, stores the patch, and notes the maxima, the wet blocks and the fastest wave. */
export function settleTile(tile: Int, stride: Stride, outerSpeed: number): void {
  const record = linkOf(tile, LINK_RECORD);
  const peaks = linkOf(tile, LINK_PEAKS);
  const from = stateOf(tile, stride.parity);
  const to = stateOf(tile, 1 - stride.parity);
  const gravity = given[GRAVITY];
  const coarse = isCoarse(tile);
  const watch = watchOf(coarse, stride.length, given[BATCH_START] + stride.end);
  let fastest: Lanes = outerSpeed;
  let wet: Int = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const recording = isLeaf(tile, quadrant) && given[RECORDING] > 0;
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const at = inPatch(cell);
      const before = pool[from + DEPTH + cell];
      const settled = addDepth(before, scratch[PATCH_GAIN + at] + pool[record + CARRY + cell]);
      const depth = settled.depth;
      const perDepth = inverseDepth(depth);
      const freeX = scratch[PATCH_FLOW_X + at] * perDepth;
      const freeY = scratch[PATCH_FLOW_Y + at] * perDepth;
      const freeSpeed = Math.sqrt(freeX * freeX + freeY * freeY);
      const friction = resistance(pool[record + MANNING + cell], depth, perDepth);
      const kept = frictionFactor(stride.length * gravity * friction * freeSpeed);
      pool[to + DEPTH + cell] = depth;
      pool[to + FLOW_X + cell] = Math.abs(freeX) < AT_REST ? 0 : freeX * kept * depth;
      pool[to + FLOW_Y + cell] = Math.abs(freeY) < AT_REST ? 0 : freeY * kept * depth;
      pool[to + DRAG + cell] = friction * freeSpeed * kept;
      pool[record + CARRY + cell] = settled.carry;
      if (recording && anyLane(before + depth > 0)) {
        const height = coarse ? pool[record + BED_LOW + cell] + depth : depth;
        if (coarse) recordSurfaces(peaks + cell, depth, height, watch);
        else recordPeakTime(peaks + cell, depth, watch);
        recordHazard(peaks + cell, before, depth, height, freeSpeed * kept, watch);
        recordPeaks(peaks + cell, before, depth, freeSpeed * kept, watch);
      }

      // A comparison with NaN is false, so this also catches values that are not finite.
      const sound = freeSpeed + kept + Math.abs(settled.carry) < BROKEN_SPEED;
      const waveSpeed = kept * Math.max(Math.abs(freeX), Math.abs(freeY)) + Math.sqrt(gravity * depth);
      fastest = Math.max(fastest, sound ? waveSpeed : BROKEN_SPEED);
      // The old depth counts too: a tile may be passed over only once both copies of its state are dry.
      if (anyLane(before + depth + Math.abs(settled.carry) > 0)) wet |= blockBit(cell);
    }
  }
  const speed = teamMax(fastest);
  const blocks = teamOr(wet);
  if (member() === 0) {
    tally[tile * TALLY_SIZE + TALLY_SPEED] = speed;
    marks[tile * MARKS_SIZE + MARK_WET + 1 - stride.parity] = blocks;
  }
}
