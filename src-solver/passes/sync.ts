import type { Int } from '../kernels/numbers.ts';
import { given, marks, pool } from './buffers.ts';
import { averageDown, firstChild } from './children.ts';
import {
  CARRY,
  DEPTH,
  ERROR_TOLERANCE,
  LINK_CHILDREN,
  LINK_RECORD,
  LINK_SEAMS,
  MARK_ERROR_SO_FAR,
  MARK_WET,
  MARKS_SIZE,
  NONE,
  STATE_SIZE,
} from './layout.ts';
import { refluxCell } from './seams.ts';
import { member, TEAM, teamOr } from './team.ts';
import {
  blockBit,
  inQuadrant,
  levelOf,
  linkOf,
  parityOf,
  QUADRANT_CELLS,
  quadrantBlocks,
  wetBlocks,
  workTile,
} from './tiles.ts';

/** One step of a second-order scheme differs from two of half the size by 2³ − 2 times the error of one of those. */
const RICHARDSON_FACTOR = 6;

/** Ends a coarse tile's step: covered cells become the mean of their children, and those beside them are refluxed. */
export function syncTile(index: Int): void {
  const tile = workTile(index);
  const record = linkOf(tile, LINK_RECORD);
  const parity = parityOf(levelOf(tile));
  const toState = parity * STATE_SIZE;
  const toChildState = parityOf(levelOf(tile) + 1) * STATE_SIZE;
  const tolerance = RICHARDSON_FACTOR * given[ERROR_TOLERANCE];
  let wet: Int = 0;
  let wrong: Int = 0;
  for (let quadrant = 0; quadrant < 4; quadrant += 1) {
    const child = linkOf(tile, LINK_CHILDREN + quadrant);
    const seams = (linkOf(tile, LINK_SEAMS) >> (4 * quadrant)) & 15;
    const changed: Int = child === NONE ? seams : wetBlocks(child) | (wetBlocks(tile) & quadrantBlocks(quadrant));
    for (let item = member(); item < QUADRANT_CELLS && changed !== 0; item += TEAM) {
      const cell = inQuadrant(quadrant, item);
      const coarseDepth = pool[record + cell + toState + DEPTH];
      if (child === NONE) refluxCell(tile, quadrant, item, toState);
      else averageDown(record + cell, toState, linkOf(child, LINK_RECORD) + firstChild(item), toChildState);
      const depth = pool[record + cell + toState + DEPTH];
      if (depth + Math.abs(pool[record + cell + CARRY]) > 0) wet |= blockBit(cell);
      if (child !== NONE && Math.abs(depth - coarseDepth) > tolerance) wrong |= blockBit(cell);
    }
  }
  const wetMask = teamOr(wet);
  const wrongMask = teamOr(wrong);
  if (member() === 0) {
    marks[tile * MARKS_SIZE + MARK_WET + parity] |= wetMask;
    marks[tile * MARKS_SIZE + MARK_ERROR_SO_FAR] |= wrongMask;
  }
}
