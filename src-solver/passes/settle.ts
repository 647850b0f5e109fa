import { TILE_CELLS } from '../../src-common/results.ts';
import { SOLID } from '../kernels/bed.ts';
import { frictionFactor, resistance } from '../kernels/friction.ts';
import type { Int } from '../kernels/numbers.ts';
import { addDepth, inverseDepth } from '../kernels/water.ts';
import { given, links, marks, pool, scratch, tally } from './buffers.ts';
import { narrowestOf } from './cell-shape.ts';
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
  GROUND_MOVES,
  HAS_TRACER,
  LINK_PEAKS,
  LINK_RECORD,
  MANNING,
  MARK_WET,
  MARKS_SIZE,
  RECORDING,
  TALLY_SIZE,
  TALLY_SPEED,
  WET_DEPTH,
} from './layout.ts';
import { inPatch, PATCH_CELLS, PATCH_FLOW_X, PATCH_FLOW_Y, PATCH_GAIN } from './patch.ts';
import { recordHazard, recordPeaks, recordPeakTime, recordSurfaces, watchOf } from './peaks.ts';
import { anyLane, extras, LANES, member, teamMax, teamOr, type Lanes } from './team.ts';
import { blockBit, inQuadrant, isCoarse, isLeaf, linkOf, QUADRANT_CELLS, stateOf } from './tiles.ts';
import { hasTracer, settleTracer, tracerPeaksOf } from './tracer.ts';

/** A step that ends at `end`, in seconds from the start of the batch. It reads one copy of the state and writes the other. */
export interface Stride {
  length: number;
  end: number;
  parity: Int;
}

/** Slower water, m/s, is at rest. Otherwise the fringe of a wave fades into subnormal numbers, which are slow. */
const AT_REST = 1e-15;

/** Ends a step: applies friction, stores the patch, and notes the maxima, the wet blocks and the fastest wave. */
export function settleTile(tile: Int, stride: Stride, edgeSpeed: number, outerSpeed: number): void {
  const record = linkOf(tile, LINK_RECORD);
  const peaks = linkOf(tile, LINK_PEAKS);
  const from = stateOf(tile, stride.parity);
  const to = stateOf(tile, 1 - stride.parity);
  const gravity = given[GRAVITY];
  const coarse = isCoarse(tile);
  const watch = watchOf(coarse, stride.length, given[BATCH_START] + stride.end);
  // The speed is kept as if the cells were square, for the time step's sake.
  const narrowest = narrowestOf(tile, 0, PATCH_CELLS - 1);
  let fastest: Lanes = edgeSpeed;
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
  const speed = Math.max(teamMax(fastest) / narrowest, outerSpeed);
  const blocks = teamOr(wet);
  if (member() === 0) {
    tally[tile * TALLY_SIZE + TALLY_SPEED] = speed;
    marks[tile * MARKS_SIZE + MARK_WET + 1 - stride.parity] = blocks;
  }
  if (hasTracer()) settleTracer(tile, stride.parity, stride.length);
  if (extras() === 1 && links[GROUND_MOVES] === 1 && !coarse) recordLevels(tile, to);
}

/** On moving ground the water need not be highest when it is deepest. Surfaces are above BED_HIGH. */
function recordLevels(tile: Int, state: Int): void {
  const highest = tracerPeaksOf(tile) + links[HAS_TRACER] * TILE_CELLS;
  const wetDepth = given[WET_DEPTH];
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const depth = pool[state + DEPTH + cell];
      const surface = depth > wetDepth ? pool[linkOf(tile, LINK_RECORD) + BED_LOW + cell] + depth : -SOLID;
      pool[highest + cell] = Math.max(pool[highest + cell], surface);
    }
  }
}
