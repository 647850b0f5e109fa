import { TILE_CELLS } from '../../src-common/results.ts';
import {
  bendHeight,
  frontHeight,
  isRunning,
  recessionAllowance,
  reliefHeight,
  waveHeight,
  type Neighbour,
} from '../kernels/flags.ts';
import type { Int } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { surveyByAdjoint } from './adjoint-survey.ts';
import { given, links, marks, pool, scratch, tally } from './buffers.ts';
import { gatherPatch } from './gather.ts';
import {
  ADJOINT_WEIGHTS,
  DEEPEST,
  GRAVITY,
  LAST_DEPTH,
  LEVELS,
  LINK_RECORD,
  LOCAL_TOLERANCE,
  MARK_ERROR,
  MARK_ERROR_SO_FAR,
  MARK_FRONT,
  MARK_REFINE,
  MARK_RIDGE,
  MARKS_SIZE,
  RECORDING,
  RELIEF,
  RIDGE_FOOT,
  RIDGE_TOP,
  TALLY_DISTURBANCE,
  TALLY_SIZE,
  TALLY_SPREAD,
  TOLERANCE,
  WET_DEPTH,
} from './layout.ts';
import { riseInPatch } from './patch-cells.ts';
import { inPatch, PATCH, PATCH_BED_LOW, PATCH_DEPTH, PATCH_FLOW_X, PATCH_FLOW_Y } from './patch.ts';
import { anyLane, LANES, member, teamAgree, teamMax, teamOr, toFloat, type Lanes } from './team.ts';
import { blockBit, levelOf, linkOf, wetBlocks, workTile } from './tiles.ts';
import { surveyTracer } from './tracer-survey.ts';
import { hasTracer } from './tracer.ts';

/** Heights below this share of the depth are rounding in single precision. */
const NOISE = 2e-5;
/** In an ocean that share would hide a whole tsunami, so there it is held to this height, m, and a few roundings. */
const DEEP_NOISE = 0.002;
const DEEP_ROUNDING = 1e-6;
/** Only water that is at least this share of the deepest so far can be flooding new ground. */
const NEAR_PEAK = 0.9;
/** A feature needs no buffer if its depth changed by less than this share of the tolerance since the last survey. */
const STEADY = 0.25;
const ALL_BLOCKS: Int = 0xffff;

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
  // A coarser level's children cost an eighth as much, so it refines more readily.
  const eagerness = 1 / toFloat(1 << (2 * (links[LEVELS] - 2 - levelOf(tile))));
  const local = given[LOCAL_TOLERANCE];
  // While the first mesh is being found, nothing is known to be steady.
  const remembered = given[RECORDING];
  let refine: Int = 0;
  let fronts: Int = 0;
  let ridges: Int = 0;
  let disturbance: Lanes = 0;
  let spread: Lanes = 0;
  const holdsWater = teamAgree(wetBlocks(tile)) !== 0;
  if (holdsWater) {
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
        Math.max(frontHeight(depth, west, wetDepth), frontHeight(depth, east, wetDepth)),
        Math.max(frontHeight(depth, south, wetDepth), frontHeight(depth, north, wetDepth)),
      );
      const deepest = Math.max(pool[record + DEEPEST + cell], depth);
      pool[record + DEEPEST + cell] = deepest;
      const bend = Math.max(
        bendHeight(west, here, east, inverseGravity),
        bendHeight(south, here, north, inverseGravity),
      );
      const hidden = pool[record + RELIEF + cell];
      const relief = reliefHeight(motion, depth, hidden);
      const surface = scratch[PATCH_BED_LOW + at] + depth;

      const atFront = front > 0.5 * wetDepth && depth > NEAR_PEAK * deepest;
      // The film that a flood leaves behind has nothing for a ridge to hold.
      const holdable = depth > (depth > 0.5 * deepest ? 0.1 : 10) * wetDepth;
      const atRidge =
        holdable && surface > pool[record + RIDGE_FOOT + cell] && surface < pool[record + RIDGE_TOP + cell];
      const noise = Math.min(NOISE * depth, DEEP_NOISE + DEEP_ROUNDING * depth);
      const allowed =
        eagerness * (tolerance + local * (motion + eagerness * recessionAllowance(depth, deepest))) + noise;
      const running = atFront && isRunning(front, motion, depth, hidden);
      const flagged = running || Math.max(front, bend, relief) > allowed;
      const moving = running || Math.abs(depth - pool[record + LAST_DEPTH + cell] * remembered) > STEADY * allowed;
      pool[record + LAST_DEPTH + cell] = depth;
      if (anyLane(flagged)) refine |= blockBit(cell);
      if (anyLane(atFront)) fronts |= blockBit(cell);
      if (anyLane(atRidge)) ridges |= blockBit(cell);
      const celerity = Math.sqrt(gravity * depth);
      disturbance = Math.max(disturbance, motion, front, bend);
      spread = Math.max(spread, (flagged && moving) || atFront ? speed + (atFront ? 2 * celerity : celerity) : 0);
    }
  }
  let usual: Int = ALL_BLOCKS;
  if (holdsWater && links[ADJOINT_WEIGHTS] !== 0) {
    const guidance = surveyByAdjoint(tile);
    usual = guidance.usual;
    refine = (refine & usual) | guidance.flagged;
    spread = Math.max(spread, guidance.spread);
  }
  if (member() === 0) {
    marks[tile * MARKS_SIZE + MARK_ERROR] = marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR] & usual;
    marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR] = 0;
  }
  keepMask(tile, MARK_REFINE, refine);
  keepMask(tile, MARK_FRONT, fronts);
  keepMask(tile, MARK_RIDGE, ridges);
  keepLargest(tile, TALLY_DISTURBANCE, teamMax(disturbance));
  keepLargest(tile, TALLY_SPREAD, teamMax(spread));
  if (hasTracer()) surveyTracer(tile);
}

function keepMask(tile: Int, field: Int, bits: Int): void {
  const mask = teamOr(bits);
  if (member() === 0) marks[tile * MARKS_SIZE + field] = mask;
}

function keepLargest(tile: Int, field: Int, value: number): void {
  if (member() === 0) tally[tile * TALLY_SIZE + field] = value;
}
