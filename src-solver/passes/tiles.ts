import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { clock, given, links, marks } from './buffers.ts';
import {
  CELL_SIZE,
  LEVEL_CLOCK_SIZE,
  LEVEL_CLOCKS,
  LEVEL_LINKS,
  LEVEL_LINKS_SIZE,
  LEVELS,
  LINK_CHILDREN,
  LINK_LEVEL,
  LINK_RECORD,
  LINKS_SIZE,
  LIST_START,
  MARK_WET,
  MARKS_SIZE,
  NONE,
  PARITY,
  STATE_SIZE,
  TILE_LINKS,
  WORK_FIRST,
} from './layout.ts';
import { teamAgree, toFloat, toInt } from './team.ts';

export const QUADRANT_CELLS = TILE_CELLS >> 2;

export function linkOf(tile: Int, field: Int): Int {
  return links[TILE_LINKS + tile * LINKS_SIZE + field];
}

export function levelLink(level: Int, field: Int): Int {
  return links[LEVEL_LINKS + level * LEVEL_LINKS_SIZE + field];
}

export function inClock(level: Int, field: Int): Int {
  return LEVEL_CLOCKS + level * LEVEL_CLOCK_SIZE + field;
}

export function clockOf(level: Int, field: Int): number {
  return clock[inClock(level, field)];
}

export function listedTile(index: Int): Int {
  return links[links[LIST_START] + index];
}

/** The tile at an index of the pass under way. */
export function workTile(index: Int): Int {
  return listedTile(teamAgree(toInt(clock[WORK_FIRST])) + index);
}

export function levelOf(tile: Int): Int {
  return linkOf(tile, LINK_LEVEL);
}

export function isCoarse(tile: Int): boolean {
  return levelOf(tile) + 1 < links[LEVELS];
}

export function isLeaf(tile: Int, quadrant: Int): boolean {
  return linkOf(tile, LINK_CHILDREN + quadrant) === NONE;
}

export function parityOf(level: Int): Int {
  return toInt(clockOf(level, PARITY));
}

export function cellSizeOf(level: Int): number {
  return given[CELL_SIZE] / toFloat(1 << level);
}

/** Where a copy of a tile's state starts in the pool. */
export function stateOf(tile: Int, parity: Int): Int {
  return linkOf(tile, LINK_RECORD) + parity * STATE_SIZE;
}

/** The mask of the blocks that hold water now, or did before the last step. */
export function wetBlocks(tile: Int): Int {
  return marks[tile * MARKS_SIZE + MARK_WET + parityOf(levelOf(tile))];
}

/** The cell of a tile that is the `item`th of a quadrant. */
export function inQuadrant(quadrant: Int, item: Int): Int {
  return ((quadrant >> 1) << 7) + ((quadrant & 1) << 3) + ((item >> 3) << 4) + (item & 7);
}

/** The quadrant of the cell at `position` on a line along an axis. */
export function quadrantAlong(axis: Int, position: Int, line: Int): Int {
  return ((position >> 3) << axis) + ((line >> 3) << (1 - axis));
}

/** The bit, in a tile's masks, of the block of 4 × 4 cells that holds a cell. */
export function blockBit(cell: Int): Int {
  return 1 << (((cell >> 6) << 2) + ((cell >> 2) & 3));
}

export function quadrantBlocks(quadrant: Int): Int {
  return 0x33 << (((quadrant >> 1) << 3) + ((quadrant & 1) << 1));
}

/** The blocks of the tile at (across, up) among the 3 × 3 that touch the tile in the middle. */
export function facingBlocks(across: Int, up: Int): Int {
  const columns: Int = across === 0 ? 0x8888 : across === 1 ? 0xffff : 0x1111;
  const rows: Int = up === 0 ? 0xf000 : up === 1 ? 0xffff : 0x000f;
  return columns & rows;
}
