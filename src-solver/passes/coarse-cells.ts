import { TILE } from '../../src-common/results.ts';
import { rise } from '../kernels/bed.ts';
import { halfLimited, MC } from '../kernels/limiters.ts';
import { mix, type Int } from '../kernels/numbers.ts';
import { FILM, inverseDepth } from '../kernels/water.ts';
import { pool } from './buffers.ts';
import { DEPTH, LAG, LINK_AROUND, LINK_RECORD, STATE_SIZE } from './layout.ts';
import { putInPatch, storedCell, type PatchCell } from './patch-cells.ts';
import { PATCH } from './patch.ts';
import { member, TEAM } from './team.ts';
import { clockOf, inQuadrant, levelOf, linkOf, parityOf } from './tiles.ts';

// The level above, as a finer one sees it: linear in time over its step, and linear in space within each cell.

/** A time within a coarse level's last step: `lag` is 0 at its end, whose state is in copy `parity`, and 1 at its start. */
export interface Moment {
  parity: Int;
  lag: number;
}

/** Changes from a cell's centre to that of a child, along one axis. */
export interface Tilt {
  surface: number;
  depth: number;
  velocityX: number;
  velocityY: number;
}

export interface TiltedCell {
  centre: PatchCell;
  east: Tilt;
  north: Tilt;
}

function cellAtMoment(at: Int, moment: Moment): PatchCell {
  const now = storedCell(at, moment.parity);
  const before = storedCell(at, 1 - moment.parity);
  return {
    depth: mix(now.depth, before.depth, moment.lag),
    flowX: mix(now.flowX, before.flowX, moment.lag),
    flowY: mix(now.flowY, before.flowY, moment.lag),
    drag: now.drag,
    bedHigh: now.bedHigh,
    bedLow: now.bedLow,
  };
}

/** The link to whatever holds the cell at (column, row) from a tile's corner. */
export function tileNear(tile: Int, column: Int, row: Int): Int {
  return linkOf(tile, LINK_AROUND + 3 * ((row + TILE) >> 4) + ((column + TILE) >> 4));
}

/** The time of the level below this one. */
export function momentOf(level: Int): Moment {
  return { parity: parityOf(level), lag: clockOf(level + 1, LAG) };
}

/** Where the cell at (column, row) from a tile's corner lies in the pool, or `fallback` if no tile of its level holds it. */
export function cellNear(tile: Int, column: Int, row: Int, fallback: Int): Int {
  const other = tileNear(tile, column, row);
  return other < 0 ? fallback : linkOf(other, LINK_RECORD) + ((row & 15) << 4) + (column & 15);
}

function change(from: PatchCell, to: PatchCell): Tilt {
  const fromInverse = inverseDepth(from.depth);
  const toInverse = inverseDepth(to.depth);
  return {
    surface: rise(from.bedHigh, from.bedLow, to.bedHigh, to.bedLow) + (to.depth - from.depth),
    depth: to.depth - from.depth,
    velocityX: to.flowX * toInverse - from.flowX * fromInverse,
    velocityY: to.flowY * toInverse - from.flowY * fromInverse,
  };
}

/** Beside dry ground there is no tilt, so that a bank lends the water no slope. */
function tiltBetween(behind: PatchCell, centre: PatchCell, ahead: PatchCell): Tilt {
  const scale: number = Math.min(behind.depth, centre.depth, ahead.depth) > FILM ? 0.5 : 0;
  const first = change(behind, centre);
  const second = change(centre, ahead);
  return {
    surface: scale * halfLimited(MC, first.surface, second.surface),
    depth: scale * halfLimited(MC, first.depth, second.depth),
    velocityX: scale * halfLimited(MC, first.velocityX, second.velocityX),
    velocityY: scale * halfLimited(MC, first.velocityY, second.velocityY),
  };
}

export function tiltedCell(tile: Int, cell: Int, moment: Moment): TiltedCell {
  const at = linkOf(tile, LINK_RECORD) + cell;
  const column = cell & 15;
  const row = cell >> 4;
  const centre = cellAtMoment(at, moment);
  const west = cellAtMoment(cellNear(tile, column - 1, row, at), moment);
  const east = cellAtMoment(cellNear(tile, column + 1, row, at), moment);
  const south = cellAtMoment(cellNear(tile, column, row - 1, at), moment);
  const north = cellAtMoment(cellNear(tile, column, row + 1, at), moment);
  return { centre, east: tiltBetween(west, centre, east), north: tiltBetween(south, centre, north) };
}

/** The change from a cell's centre to a child's. Children are numbered as quadrants are. */
export function tiltToChild(cell: TiltedCell, child: Int): Tilt {
  const east: number = (child & 1) === 1 ? 1 : -1;
  const north: number = child >= 2 ? 1 : -1;
  return {
    surface: east * cell.east.surface + north * cell.north.surface,
    depth: east * cell.east.depth + north * cell.north.depth,
    velocityX: east * cell.east.velocityX + north * cell.north.velocityX,
    velocityY: east * cell.east.velocityY + north * cell.north.velocityY,
  };
}

/** How far a child's cell lies from the first child's, in rows of `rowLength`. */
export function childOffset(child: Int, rowLength: Int): Int {
  return (child >> 1) * rowLength + (child & 1);
}

/** A ghost stands on the coarse level's own bed, so that it offers no more water than that level has. */
function ghostOf(cell: TiltedCell, child: Int): PatchCell {
  const tilt = tiltToChild(cell, child);
  const depth = Math.max(cell.centre.depth + tilt.depth, 0);
  const perDepth = inverseDepth(cell.centre.depth);
  return {
    depth,
    flowX: depth * (cell.centre.flowX * perDepth + tilt.velocityX),
    flowY: depth * (cell.centre.flowY * perDepth + tilt.velocityY),
    drag: cell.centre.drag,
    bedHigh: cell.centre.bedHigh,
    bedLow: cell.centre.bedLow + (tilt.surface - tilt.depth),
  };
}

/**
 * Fills part of the patch's frame, from `to` on, with the children of a row, a column or a corner of a coarse quarter.
 * `first` is the first of them in the tile that would cover the quarter.
 */
export function interpolateGhosts(quarter: Int, first: Int, isRow: Int, isColumn: Int, to: Int): void {
  const tile = quarter >> 2;
  const moment = momentOf(levelOf(tile));
  const firstParent = inQuadrant(quarter & 3, ((first >> 5) << 3) + ((first & 15) >> 1));
  for (let item = member(); item <= 7 * (isRow + isColumn); item += TEAM) {
    const parent = firstParent + item * (isRow + isColumn * TILE);
    const at = linkOf(tile, LINK_RECORD) + parent;
    const ghosts = to + 2 * item * (isRow + isColumn * PATCH);
    if (pool[at + DEPTH] + pool[at + STATE_SIZE + DEPTH] <= FILM) {
      for (let child = 0; child < 4; child += 1) putInPatch(ghosts + childOffset(child, PATCH), storedCell(at, 0));
    } else {
      const cell = tiltedCell(tile, parent, moment);
      for (let child = 0; child < 4; child += 1) putInPatch(ghosts + childOffset(child, PATCH), ghostOf(cell, child));
    }
  }
}
