import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { links, pool, scratch } from './buffers.ts';
import {
  EDGE_KIND,
  LEVEL_EXTENT,
  LEVEL_SLOTS,
  LINK_PLACE,
  LINK_RECORD,
  LINK_WRAPS,
  NONE,
  PERIODIC_EDGE,
} from './layout.ts';
import { putInPatch, solidCell, storedCell } from './patch-cells.ts';
import { GHOSTS, inPatch, PATCH, PATCH_CELLS, PATCH_TRACER, rowInPatch } from './patch.ts';
import { barrier, extras, member, TEAM } from './team.ts';
import { levelLink, levelOf, linkOf } from './tiles.ts';
import { hasTracer, tracerOf } from './tracer.ts';

// The grid's sides need not be whole tiles, so a periodic edge may pass anywhere through a patch. The finest level lies
// all along it, and thus water crosses only between tiles of one level.

export function wraps(tile: Int): boolean {
  return extras() === 1 && linkOf(tile, LINK_WRAPS) === 1;
}

/** The column or row, on the level's grid, of a place in the patch. */
function onGrid(tile: Int, axis: Int, at: Int): Int {
  const row = rowInPatch(at);
  return linkOf(tile, LINK_PLACE + axis) * TILE + (axis === 0 ? at - row * PATCH : row) - GHOSTS;
}

function extentOf(tile: Int, axis: Int): Int {
  return levelLink(levelOf(tile), LEVEL_EXTENT + axis);
}

function isOnGrid(tile: Int, column: Int, row: Int): boolean {
  return Math.min(column, row) >= 0 && column < extentOf(tile, 0) && row < extentOf(tile, 1);
}

export function liesOnGrid(tile: Int, at: Int): boolean {
  return isOnGrid(tile, onGrid(tile, 0, at), onGrid(tile, 1, at));
}

function wrapped(tile: Int, axis: Int, at: Int): Int {
  const period: Int = links[EDGE_KIND + 2 * axis] === PERIODIC_EDGE ? extentOf(tile, axis) : 0;
  const index = onGrid(tile, axis, at);
  return index < 0 ? index + period : index >= period ? index - period : index;
}

/** Fills what lies beyond a periodic edge from the grid's other side. */
export function wrapPatch(tile: Int, parity: Int): void {
  const slots = levelLink(levelOf(tile), LEVEL_SLOTS);
  const across = (extentOf(tile, 0) + TILE - 1) >> 4;
  for (let at = member(); at < PATCH_CELLS; at += TEAM) {
    const column = wrapped(tile, 0, at);
    const row = wrapped(tile, 1, at);
    if (!liesOnGrid(tile, at) && isOnGrid(tile, column, row)) {
      const other = links[slots + (row >> 4) * across + (column >> 4)];
      const cell = ((row & 15) << 4) + (column & 15);
      if (other !== NONE) {
        putInPatch(at, storedCell(linkOf(other, LINK_RECORD) + cell, parity));
        if (hasTracer()) scratch[PATCH_TRACER + at] = pool[tracerOf(other) + parity * TILE_CELLS + cell];
      }
    }
  }
  barrier();
}

/** The tile's own cells beyond the grid must keep nothing. */
export function unwrapPatch(tile: Int): void {
  for (let cell = member(); cell < TILE_CELLS; cell += TEAM) {
    if (!liesOnGrid(tile, inPatch(cell))) putInPatch(inPatch(cell), solidCell());
  }
  barrier();
}
