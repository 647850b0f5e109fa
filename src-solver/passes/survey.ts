import { TILE_CELLS } from '../../src-common/results.ts';
import { bendHeight, frontHeight, reliefHeight, waveHeight, type Neighbour } from '../kernels/flags.ts';
import type { Int } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { given, marks, pool, scratch, tally } from './buffers.ts';
import { gatherPatch } from './gather.ts';
import {
  GRAVITY,
  LINK_RECORD,
  MARK_ERROR,
  MARK_ERROR_SO_FAR,
  MARK_FRONT,
  MARK_REFINE,
  MARK_RIDGE,
  MARKS_SIZE,
  RELIEF,
  RIDGE_FOOT,
  RIDGE_TOP,
  TALLY_DISTURBANCE,
  TALLY_SIZE,
  TALLY_SPREAD,
  TOLERANCE,
  WET_DEPTH,
} from './layout.ts';
import { inPatch, PATCH, PATCH_BED_LOW, PATCH_DEPTH, PATCH_FLOW_X, PATCH_FLOW_Y } from './patch.ts';
import { riseInPatch } from './sweep.ts';
import { anyLane, LANES, member, teamAgree, teamMax, teamOr, type Lanes } from './team.ts';
import { blockBit, linkOf, wetBlocks, workTile } from './tiles.ts';

/** Heights below this share of the depth are rounding in single precision. */
const NOISE = 2e-5;

function neighbourOf(at: Int, offset: Int): Neighbour {
  const depth = scratch[PATCH_DEPTH + at + offset];
  const perDepth = inverseDepth(depth);
  return {
    depth,
    rise: riseInPatch(at, at + offset) + (depth - scratch[PATCH_DEPTH + at]),
    velocityX: scratch[PATCH_FLOW_X + at + offset] * perDepth,
    velocityY: scratch[PATCH_FLOW_Y + at + offset] * perDepth,
  };
}

/** Flags the blocks of a coarse tile that need finer cells. */
export function surveyTile(index: Int): void {
  const tile = workTile(index);
  const record = linkOf(tile, LINK_RECORD);
  const gravity = given[GRAVITY];
  const inverseGravity = 1 / gravity;
  const wetDepth = given[WET_DEPTH];
  const tolerance = given[TOLERANCE];
  let refine: Int = 0;
  let fronts: Int = 0;
  let ridges: Int = 0;
  let disturbance: Lanes = 0;
  let spread: Lanes = 0;
  if (teamAgree(wetBlocks(tile)) !== 0) {
    gatherPatch(tile);
    for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
      const at = inPatch(cell);
      const here = neighbourOf(at, 0);
      const west = neighbourOf(at, -1);
      const east = neighbourOf(at, 1);
      const south = neighbourOf(at, -PATCH);
      const north = neighbourOf(at, PATCH);
      const depth = here.depth;
      const speed = Math.max(Math.abs(here.velocityX), Math.abs(here.velocityY));
      const motion = waveHeight(speed, depth, inverseGravity);
      const front = Math.max(
        frontHeight(depth, west),
        frontHeight(depth, east),
        frontHeight(depth, south),
        frontHeight(depth, north),
      );
      const bend = Math.max(
        bendHeight(west, here, east, inverseGravity),
        bendHeight(south, here, north, inverseGravity),
      );
      const relief = reliefHeight(motion, depth, pool[record + RELIEF + cell]);
      const surface = scratch[PATCH_BED_LOW + at] + depth;

      const atFront = front > wetDepth;
      const atRidge =
        depth > 0.1 * wetDepth &&
        surface > pool[record + RIDGE_FOOT + cell] &&
        surface < pool[record + RIDGE_TOP + cell];
      const flagged = atFront || Math.max(bend, relief) > tolerance + NOISE * depth;
      if (anyLane(flagged)) refine |= blockBit(cell);
      if (anyLane(atFront)) fronts |= blockBit(cell);
      if (anyLane(atRidge)) ridges |= blockBit(cell);
      const celerity = Math.sqrt(gravity * depth);
      disturbance = Math.max(disturbance, motion, front, bend);
      spread = Math.max(spread, flagged ? speed + (atFront ? 2 * celerity : celerity) : 0);
    }
  }
  if (member() === 0) {
    marks[tile * MARKS_SIZE + MARK_ERROR] = marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR];
    marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR] = 0;
  }
  keepMask(tile, MARK_REFINE, refine);
  keepMask(tile, MARK_FRONT, fronts);
  keepMask(tile, MARK_RIDGE, ridges);
  keepLargest(tile, TALLY_DISTURBANCE, teamMax(disturbance));
  keepLargest(tile, TALLY_SPREAD, teamMax(spread));
}

function keepMask(tile: Int, field: Int, bits: Int): void {
  const mask = teamOr(bits);
  if (member() === 0) marks[tile * MARKS_SIZE + field] = mask;
}

function keepLargest(tile: Int, field: Int, value: number): void {
  if (member() === 0) tally[tile * TALLY_SIZE + field] = value;
}
