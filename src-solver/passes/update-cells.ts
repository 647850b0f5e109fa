import { TILE } from '../../src-common/results.ts';
import { gainedWeight } from '../kernels/corrections.ts';
import { clamp, TINY, type Bit, type Int } from '../kernels/numbers.ts';
import { given, marks, scratch } from './buffers.ts';
import { areaAt, faceAfter, isCut } from './cell-shape.ts';
import { GRAVITY, MARK_CAPPED, MARKS_SIZE, WET_DEPTH } from './layout.ts';
import {
  BAND_LINES,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_ALONG,
  CELL_DEPTH,
  EDGE_ALONG,
  EDGE_INTO_LEFT,
  EDGE_INTO_RIGHT,
  EDGE_MASS,
  EDGE_SPEED_BOUND,
  EDGE_STEP,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
  patchStride,
  updatedItem,
} from './patch.ts';
import { slidingVelocity } from './slanted-walls.ts';
import { anyLane, LANES, member } from './team.ts';

// The last stage of a sweep: cells take in what their two edges send.

/** A cap on speed is worth a mark where it takes off more than this share, in water this many times the wet depth. */
const NOTABLE_CAP = 0.1;
const NOTABLE_DEPTH = 10;

/** The share of a cut cell's water that may count as sliding, so that a front's momentum is not left on a film. */
const MOST_SLIDING = 0.6;

interface Change {
  gain: number;
  /** What the next sweep is to see. */
  depth: number;
  across: number;
  along: number;
}

/** Gives whether the speed was notably capped. */
function applyChange(axis: Int, item: Int, at: Int, change: Change, notableDepth: number): boolean {
  const turn = axis * PATCH_CELLS;
  // In a cell that nearly empties, momentum over depth is mostly error. The waves around it say what is possible.
  const fastest = Math.max(scratch[EDGE_SPEED_BOUND + item - bandStride(axis)], scratch[EDGE_SPEED_BOUND + item]);
  const most = change.depth * Math.max(fastest, Math.abs(scratch[CELL_ACROSS + item]));
  const flow = scratch[PATCH_FLOW_X + at + turn] + change.across;
  scratch[PATCH_DEPTH + at] = change.depth;
  scratch[PATCH_GAIN + at] += change.gain;
  scratch[PATCH_FLOW_X + at + turn] = clamp(flow, -most, most);
  scratch[PATCH_FLOW_Y + at - turn] += change.along;
  return anyLane((1 - NOTABLE_CAP) * Math.abs(flow) > most && change.depth > notableDepth);
}

export function updateCells(tile: Int, axis: Bit, firstLine: Int, ratio: number): void {
  const gravity = given[GRAVITY];
  const notableDepth = NOTABLE_DEPTH * given[WET_DEPTH];
  const next = bandStride(axis);
  let capped: Int = 0;
  for (let cell = member(); cell < BAND_LINES * TILE; cell += LANES) {
    const item = updatedItem(axis, cell);
    const before = item - next;
    const gain = ratio * (scratch[EDGE_MASS + before] - scratch[EDGE_MASS + item]);
    const weight = gainedWeight(gravity, gain, scratch[EDGE_STEP + before] + scratch[EDGE_STEP + item]);
    const change: Change = {
      gain,
      depth: scratch[CELL_DEPTH + item] + gain,
      across: -ratio * (scratch[EDGE_INTO_RIGHT + before] + scratch[EDGE_INTO_LEFT + item] + weight),
      along: ratio * (scratch[EDGE_ALONG + before] - scratch[EDGE_ALONG + item]),
    };
    if (applyChange(axis, item, bandToPatch(axis, firstLine, item), change, notableDepth)) capped = 1;
  }
  if (capped === 1) marks[tile * MARKS_SIZE + MARK_CAPPED] = 1;
}

/** For cells whose faces differ in length. `ratio` is Δt over a cell's length from south to north. */
export function updateShapedCells(tile: Int, axis: Int, firstLine: Int, ratio: number): void {
  const gravity = given[GRAVITY];
  const notableDepth = NOTABLE_DEPTH * given[WET_DEPTH];
  const next = bandStride(axis);
  let capped: Int = 0;
  for (let cell = member(); cell < BAND_LINES * TILE; cell += LANES) {
    const item = updatedItem(axis, cell);
    const before = item - next;
    const at = bandToPatch(axis, firstLine, item);
    const scale = ratio / areaAt(tile, at);
    const first = scale * faceAfter(tile, axis, at - patchStride(axis));
    const last = scale * faceAfter(tile, axis, at);
    const velocity = scratch[CELL_ACROSS + item];
    const gain = first * scratch[EDGE_MASS + before] - last * scratch[EDGE_MASS + item];
    const squeezed = (first - last) * scratch[CELL_DEPTH + item] * velocity;
    // What one sweep presses against a slanted wall, the other takes along it. So neither may see it as a wave.
    let sliding = 0;
    if (isCut(tile)) {
      // From the fluxes, which are those of the middle of the step.
      const passing =
        (first * scratch[EDGE_MASS + before] + last * scratch[EDGE_MASS + item]) / Math.max(first + last, TINY);
      const pressing = velocity - slidingVelocity(tile, axis, at, velocity, scratch[CELL_ALONG + item]);
      const most = MOST_SLIDING * Math.max(scratch[CELL_DEPTH + item] + gain, 0);
      sliding = Math.min((first - last) * (passing - scratch[CELL_DEPTH + item] * pressing), most);
    }
    const weight = gainedWeight(
      gravity,
      gain - sliding,
      first * scratch[EDGE_STEP + before] + last * scratch[EDGE_STEP + item],
    );
    const push = first * scratch[EDGE_INTO_RIGHT + before] + last * scratch[EDGE_INTO_LEFT + item] + weight;
    const carriedAlong = first * scratch[EDGE_ALONG + before] - last * scratch[EDGE_ALONG + item];
    const change: Change = {
      gain,
      depth: Math.max(scratch[CELL_DEPTH + item] + (gain - sliding), 0),
      across: (squeezed - sliding) * velocity - push,
      along: carriedAlong - sliding * scratch[CELL_ALONG + item],
    };
    if (applyChange(axis, item, at, change, notableDepth)) capped = 1;
    if (isCut(tile)) {
      // A small cell may send out more than it held. What it is left with must still be a mix of what came in.
      const sideways = Math.max(Math.abs(scratch[CELL_ALONG + before]), Math.abs(scratch[CELL_ALONG + item + next]));
      const most = change.depth * Math.max(sideways, Math.abs(scratch[CELL_ALONG + item]));
      const flow = PATCH_FLOW_Y + at - axis * PATCH_CELLS;
      scratch[flow] = clamp(scratch[flow], -most, most);
    }
  }
  if (capped === 1) marks[tile * MARKS_SIZE + MARK_CAPPED] = 1;
}
