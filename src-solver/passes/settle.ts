import { TILE_CELLS } from '../../src-common/results.ts';
import { SOLID } from '../kernels/bed.ts';
import { frictionFactor, resistance } from '../kernels/friction.ts';
import type { Bit, Int } from '../kernels/numbers.ts';
import { addDepth, inverseDepth } from '../kernels/water.ts';
import { given, links, marks, pool, scratch, tally } from './buffers.ts';
import { narrowestOf } from './cell-shape.ts';
import {
  BATCH_START,
  BED_LOW,
  BROKEN_SPEED,
  CARRY,
  DEPTH,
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
import { markStill, stillSteps } from './rest.ts';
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

/** Once the flows are stored, their place in the patch holds the speed. */
const PATCH_SPEED = PATCH_FLOW_X;

/** Applies friction and stores the patch. Notes the wet blocks, the fastest wave, and whether anything moved. */
function storeTile(tile: Int, parity: Int, stepLength: number, edgeSpeed: number, outerSpeed: number): void {
  const record = linkOf(tile, LINK_RECORD);
  const from = stateOf(tile, parity);
  const to = stateOf(tile, 1 - parity);
  const gravity = given[GRAVITY];
  let fastest: Lanes = edgeSpeed;
  let stirred: Lanes = stepLength > 0 ? 0 : 1;
  let wet: Int = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    for (let item = member(); item < QUADRANT_CELLS; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const at = inPatch(cell);
      const before = pool[from + DEPTH + cell];
      const gain = scratch[PATCH_GAIN + at];
      const owed = gain + pool[record + CARRY + cell];
      // The old depth counts too: a tile may be passed over only once both copies of its state are dry.
      if (anyLane(before + Math.abs(owed) + Math.abs(gain) !== 0)) {
        const settled = addDepth(before, owed);
        const depth = settled.depth;
        const perDepth = inverseDepth(depth);
        const flowX = scratch[PATCH_FLOW_X + at];
        const flowY = scratch[PATCH_FLOW_Y + at];
        const freeSpeed = Math.sqrt(flowX * flowX + flowY * flowY) * perDepth;
        const friction = resistance(pool[record + MANNING + cell], depth, perDepth);
        const kept = frictionFactor(stepLength * gravity * freeSpeed * friction);
        const speedX = Math.abs(flowX) * perDepth;
        const speedY = Math.abs(flowY) * perDepth;
        pool[to + DEPTH + cell] = depth;
        pool[to + FLOW_X + cell] = speedX < AT_REST ? 0 : flowX * kept;
        pool[to + FLOW_Y + cell] = speedY < AT_REST ? 0 : flowY * kept;
        pool[record + CARRY + cell] = settled.carry;
        scratch[PATCH_SPEED + at] = freeSpeed * kept;
        // A comparison with NaN is false, so this also catches values that are not finite.
        const sound = freeSpeed + Math.abs(settled.carry) + kept < BROKEN_SPEED;
        const waveSpeed = kept * Math.max(speedX, speedY) + Math.sqrt(gravity * depth);
        fastest = Math.max(fastest, sound ? waveSpeed : BROKEN_SPEED);
        stirred = Math.max(stirred, Math.abs(gain) + freeSpeed);
        wet |= blockBit(cell);
      } else {
        pool[to + DEPTH + cell] = 0;
        pool[to + FLOW_X + cell] = 0;
        pool[to + FLOW_Y + cell] = 0;
      }
    }
  }
  const speed = teamMax(fastest);
  const moved = teamMax(stirred) > 0;
  const blocks = teamOr(wet);
  if (member() === 0) {
    // The speed is kept as if the cells were square, for the time step's sake.
    tally[tile * TALLY_SIZE + TALLY_SPEED] = Math.max(speed / narrowestOf(tile, 0, PATCH_CELLS - 1), outerSpeed);
    marks[tile * MARKS_SIZE + MARK_WET + 1 - parity] = blocks;
    markStill(tile, 1 - parity, moved ? 0 : stillSteps(tile, parity) + 1);
  }
}

/** Keeps the maxima of the cells that no finer tile covers. */
function recordTile(tile: Int, coarse: Bit, parity: Int, stepLength: number, end: number): void {
  const record = linkOf(tile, LINK_RECORD);
  const peaks = linkOf(tile, LINK_PEAKS);
  const from = stateOf(tile, parity);
  const to = stateOf(tile, 1 - parity);
  const watch = watchOf(coarse === 1, stepLength, given[BATCH_START] + end);
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const count: Int = isLeaf(tile, quadrant) ? QUADRANT_CELLS : 0;
    for (let item = member(); item < count; item += LANES) {
      const cell = inQuadrant(quadrant, item);
      const depth = pool[to + DEPTH + cell];
      const before = pool[from + DEPTH + cell];
      if (anyLane(coarse === 1 ? before + depth > 0 : depth > watch.leastDepth)) {
        const speed = scratch[PATCH_SPEED + inPatch(cell)];
        const height = coarse === 1 ? pool[record + BED_LOW + cell] + depth : depth;
        if (coarse === 1) recordSurfaces(peaks + cell, depth, height, watch);
        else recordPeakTime(peaks + cell, depth, watch);
        recordHazard(peaks + cell, before, depth, height, speed, watch);
        recordPeaks(peaks + cell, before, depth, speed, watch);
      }
    }
  }
}

/** Ends a step. */
export function settleTile(tile: Int, stride: Stride, edgeSpeed: number, outerSpeed: number): void {
  const coarse: Bit = isCoarse(tile) ? 1 : 0;
  storeTile(tile, stride.parity, stride.length, edgeSpeed, outerSpeed);
  if (given[RECORDING] > 0) recordTile(tile, coarse, stride.parity, stride.length, stride.end);
  if (hasTracer()) settleTracer(tile, stride.parity, stride.length);
  if (extras() === 1 && links[GROUND_MOVES] === 1 && coarse === 0) recordLevels(tile, stateOf(tile, 1 - stride.parity));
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
