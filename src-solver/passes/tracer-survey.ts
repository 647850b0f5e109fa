import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { given, marks, scratch, tally } from './buffers.ts';
import {
  FAINT_CONCENTRATION,
  LOCAL_TOLERANCE,
  MARK_REFINE,
  MARKS_SIZE,
  TALLY_SIZE,
  TALLY_SPREAD,
  WET_DEPTH,
} from './layout.ts';
import { inPatch, PATCH, PATCH_DEPTH, PATCH_FLOW_X, PATCH_FLOW_Y, PATCH_TRACER } from './patch.ts';
import { anyLane, LANES, member, teamAgree, teamMax, teamOr, type Lanes } from './team.ts';
import { blockBit, levelOf, parityOf, wetBlocks } from './tiles.ts';
import { gatherTracer } from './tracer-levels.ts';

/** The share of the local tolerance by which a concentration may bend within a cell. */
const BEND_SHARE = 0.01;

/** Adds the blocks in which a plume needs finer cells to those that the survey, which has just gathered the patch, flagged. */
export function surveyTracer(tile: Int): void {
  if (teamAgree(wetBlocks(tile)) === 0) return;
  gatherTracer(tile, parityOf(levelOf(tile)));
  const share = BEND_SHARE * given[LOCAL_TOLERANCE];
  const faint = given[FAINT_CONCENTRATION];
  const wetDepth = given[WET_DEPTH];
  let strongest: Lanes = faint;
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    strongest = Math.max(strongest, floodConcentration(inPatch(cell), wetDepth, 0));
  }
  const allowed = share * teamMax(strongest);
  let flagged: Int = 0;
  let fastest: Lanes = 0;
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    const at = inPatch(cell);
    const bends =
      scratch[PATCH_DEPTH + at] > wetDepth &&
      Math.max(bendAlong(at, 1, wetDepth), bendAlong(at, PATCH, wetDepth)) > allowed;
    if (anyLane(bends)) flagged |= blockBit(cell);
    const flow = Math.max(Math.abs(scratch[PATCH_FLOW_X + at]), Math.abs(scratch[PATCH_FLOW_Y + at]));
    fastest = Math.max(fastest, bends ? flow * inverseDepth(scratch[PATCH_DEPTH + at]) : 0);
  }
  const mask = teamOr(flagged);
  const speed = teamMax(fastest);
  if (member() !== 0) return;
  marks[tile * MARKS_SIZE + MARK_REFINE] |= mask;
  tally[tile * TALLY_SIZE + TALLY_SPREAD] = Math.max(tally[tile * TALLY_SIZE + TALLY_SPREAD], speed);
}

function floodConcentration(at: Int, wetDepth: number, otherwise: number): number {
  const depth = scratch[PATCH_DEPTH + at];
  return depth > wetDepth ? scratch[PATCH_TRACER + at] * inverseDepth(depth) : otherwise;
}

function bendAlong(at: Int, next: Int, wetDepth: number): number {
  const here = floodConcentration(at, wetDepth, 0);
  return Math.abs(
    floodConcentration(at - next, wetDepth, here) + floodConcentration(at + next, wetDepth, here) - 2 * here,
  );
}
