import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { given, links, marks, pool } from './buffers.ts';
import {
  COARSER,
  DEPTH,
  LINK_AROUND,
  LINK_DRIVEN,
  LINK_EDGE,
  LINK_INLET_COUNT,
  LINK_PEAKS,
  LINK_SEAMS,
  LINK_STRUCTURES,
  MARK_STILL,
  MARKS_SIZE,
  MAY_REST,
  NONE,
  WET_DEPTH,
  WET_TIME,
} from './layout.ts';
import { LANES, member, teamAgree } from './team.ts';
import { isLeaf, linkOf, stateOf } from './tiles.ts';

// A step that left a tile and its neighbours as they were would do so again, so it need not be taken. Results are the
// same to the last bit.

/** After this many steps without a change, both copies of the state are alike. */
export const STILL_STEPS = 2;

export function stillSteps(tile: Int, parity: Int): Int {
  return marks[tile * MARKS_SIZE + MARK_STILL + parity];
}

export function markStill(tile: Int, parity: Int, steps: Int): void {
  marks[tile * MARKS_SIZE + MARK_STILL + parity] = Math.min(steps, STILL_STEPS);
}

/** If so, a sync changes its cells after each step. */
export function meetsFinerTiles(tile: Int): boolean {
  const bare = isLeaf(tile, 0) && isLeaf(tile, 1) && isLeaf(tile, 2) && isLeaf(tile, 3);
  return !bare || linkOf(tile, LINK_SEAMS) !== 0;
}

/** Whether anything but its neighbours can stir it: a source, a structure, an edge of the grid or a finer level. */
function isExposed(tile: Int): boolean {
  let edge: Int = NONE;
  for (let side = 0; side < 4; side += 1) edge = Math.max(edge, linkOf(tile, LINK_EDGE + side));
  const fed = linkOf(tile, LINK_DRIVEN) + linkOf(tile, LINK_INLET_COUNT) > 0;
  return fed || edge !== NONE || linkOf(tile, LINK_STRUCTURES) !== NONE || meetsFinerTiles(tile);
}

export function mayRest(tile: Int, parity: Int): boolean {
  let still: Int = links[MAY_REST] * stillSteps(tile, parity);
  for (let around = 0; around < 9 && still === STILL_STEPS; around += 1) {
    const other = linkOf(tile, LINK_AROUND + around);
    if (other >= 0) still = stillSteps(other, parity);
    if (other <= COARSER) still = 0;
  }
  if (still === STILL_STEPS) still = isExposed(tile) ? 0 : still;
  return teamAgree(still) === STILL_STEPS;
}

/** All that a step does to a tile at rest. */
export function restTile(tile: Int, parity: Int, stepLength: number): void {
  const state = stateOf(tile, parity);
  const peaks = linkOf(tile, LINK_PEAKS);
  const wetDepth = given[WET_DEPTH];
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    pool[peaks + WET_TIME + cell] += pool[state + DEPTH + cell] > wetDepth ? stepLength : 0;
  }
  if (member() === 0) markStill(tile, 1 - parity, STILL_STEPS);
}
