import { TILE_CELLS } from '../../src-common/results.ts';
import { frictionFactor, resistance } from '../kernels/friction.ts';
import { TINY, type Int } from '../kernels/numbers.ts';
import { addDepth, inverseDepth } from '../kernels/water.ts';
import { given, marks, pool, scratch, tally } from './buffers.ts';
import {
  ARRIVAL,
  BATCH_START,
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
  PEAK_DEPTH,
  PEAK_SPEED,
  TALLY_SIZE,
  TALLY_SPEED,
  WET_DEPTH,
} from './layout.ts';
import { inPatch, PATCH_FLOW_X, PATCH_FLOW_Y, PATCH_GAIN } from './patch.ts';
import { anyLane, LANES, member, teamMax, teamOr, type Lanes } from './team.ts';
import { blockBit, linkOf, stateOf } from './tiles.ts';

/** A step that ends at `end`, in seconds from the start of the batch. It reads one copy of the state and writes the other. */
export interface Stride {
  length: number;
  end: number;
  parity: Int;
}

/** Slower water, m/s, is at rest. Otherwise the fringe of a wave fades into subnormal numbers, which are slow. */
const AT_REST = 1e-15;

/** Keeps the maxima, and the moment within the step at which the depth first passed `wetDepth`. */
function recordPeaks(at: Int, before: number, depth: number, speed: number, wetDepth: number, stride: Stride): void {
  const deepest = pool[at + PEAK_DEPTH];
  const fastest = pool[at + PEAK_SPEED];
  const flooded = depth > wetDepth && speed < BROKEN_SPEED;
  pool[at + PEAK_DEPTH] = flooded ? Math.max(depth, deepest) : deepest;
  pool[at + PEAK_SPEED] = flooded ? Math.max(speed, fastest) : fastest;
  const arrives = flooded && deepest === 0;
  if (anyLane(arrives)) {
    const early = Math.min((depth - wetDepth) / Math.max(depth - before, TINY), 1);
    pool[at + ARRIVAL] = arrives ? stride.end - early * stride.length : pool[at + ARRIVAL];
  }
}

/** Ends a step: applies friction, stores the patch, and notes the maxima, the wet blocks and the fastest wave. */
export function settleTile(tile: Int, stride: Stride, edgeSpeed: number): void {
  const record = linkOf(tile, LINK_RECORD);
  const peaks = linkOf(tile, LINK_PEAKS);
  const from = stateOf(tile, stride.parity);
  const to = stateOf(tile, 1 - stride.parity);
  const gravity = given[GRAVITY];
  const wetDepth = given[WET_DEPTH];
  const dated: Stride = { length: stride.length, end: given[BATCH_START] + stride.end, parity: stride.parity };
  let fastest: Lanes = edgeSpeed;
  let wet: Int = 0;
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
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
    recordPeaks(peaks + cell, before, depth, freeSpeed * kept, wetDepth, dated);

    // A comparison with NaN is false, so this also catches values that are not finite.
    const sound = freeSpeed + kept + Math.abs(settled.carry) < BROKEN_SPEED;
    const waveSpeed = kept * Math.max(Math.abs(freeX), Math.abs(freeY)) + Math.sqrt(gravity * depth);
    fastest = Math.max(fastest, sound ? waveSpeed : BROKEN_SPEED);
    // The old depth counts too: a tile may be passed over only once both copies of its state are dry.
    if (anyLane(before + depth + Math.abs(settled.carry) > 0)) wet |= blockBit(cell);
  }
  const speed = teamMax(fastest);
  const blocks = teamOr(wet);
  if (member() === 0) {
    tally[tile * TALLY_SIZE + TALLY_SPEED] = speed;
    marks[tile * MARKS_SIZE + MARK_WET + 1 - stride.parity] = blocks;
  }
}
