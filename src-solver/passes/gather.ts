import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import { SOLID } from '../kernels/bed.ts';
import type { Int } from '../kernels/numbers.ts';
import { pool, scratch } from './buffers.ts';
import {
  BED_HIGH,
  BED_LOW,
  DEPTH,
  DRAG,
  FLOW_X,
  FLOW_Y,
  LINK_AROUND,
  LINK_RECORD,
  NONE,
  STATE_SIZE,
} from './layout.ts';
import {
  GHOSTS,
  inPatch,
  PATCH,
  PATCH_BED_HIGH,
  PATCH_BED_LOW,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
} from './patch.ts';
import { barrier, LANES, member, TEAM } from './team.ts';
import { linkOf } from './tiles.ts';

export interface PatchCell {
  depth: number;
  flowX: number;
  flowY: number;
  drag: number;
  bedHigh: number;
  bedLow: number;
}

export function putInPatch(at: Int, cell: PatchCell): void {
  scratch[PATCH_DEPTH + at] = cell.depth;
  scratch[PATCH_FLOW_X + at] = cell.flowX;
  scratch[PATCH_FLOW_Y + at] = cell.flowY;
  scratch[PATCH_DRAG + at] = cell.drag;
  scratch[PATCH_BED_HIGH + at] = cell.bedHigh;
  scratch[PATCH_BED_LOW + at] = cell.bedLow;
  scratch[PATCH_GAIN + at] = 0;
}

export function solidCell(): PatchCell {
  return { depth: 0, flowX: 0, flowY: 0, drag: 0, bedHigh: SOLID, bedLow: 0 };
}

/** The cell at `at` in the pool, which is its tile's record plus its index there. */
export function storedCell(at: Int, parity: Int): PatchCell {
  const state = at + parity * STATE_SIZE;
  return {
    depth: pool[state + DEPTH],
    flowX: pool[state + FLOW_X],
    flowY: pool[state + FLOW_Y],
    drag: pool[state + DRAG],
    bedHigh: pool[at + BED_HIGH],
    bedLow: pool[at + BED_LOW],
  };
}

/** Fills the part of the patch's frame that lies in the tile at (across, up) among the 3 × 3. */
function gatherFrame(tile: Int, across: Int, up: Int, parity: Int): void {
  const neighbour = linkOf(tile, LINK_AROUND + 3 * up + across);
  const rows: Int = up === 1 ? TILE : GHOSTS;
  const widthBits: Int = across === 1 ? 4 : 1;
  const firstColumn: Int = across === 0 ? TILE - GHOSTS : 0;
  const firstRow: Int = up === 0 ? TILE - GHOSTS : 0;
  const to = inPatch(firstRow * TILE + firstColumn) + ((up - 1) * PATCH + across - 1) * TILE;
  if (neighbour === NONE) {
    for (let item = member(); item < rows << widthBits; item += TEAM) {
      putInPatch(to + (item >> widthBits) * PATCH + (item & ((1 << widthBits) - 1)), solidCell());
    }
    return;
  }
  const from = linkOf(neighbour, LINK_RECORD) + firstRow * TILE + firstColumn;
  if (across === 1) {
    for (let item = member(); item < rows * TILE; item += LANES) {
      putInPatch(to + (item >> 4) * PATCH + (item & 15), storedCell(from + item, parity));
    }
  } else {
    for (let item = member(); item < rows * GHOSTS; item += TEAM) {
      putInPatch(to + (item >> 1) * PATCH + (item & 1), storedCell(from + (item >> 1) * TILE + (item & 1), parity));
    }
  }
}

export function gatherTile(tile: Int, parity: Int): void {
  const record = linkOf(tile, LINK_RECORD);
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    putInPatch(inPatch(cell), storedCell(record + cell, parity));
  }
}

/** Copies a tile and its ghost cells into the team's memory, where the whole step is then done. */
export function gatherPatch(tile: Int, parity: Int): void {
  gatherTile(tile, parity);
  for (let up = 0; up < 3; up += 1) {
    for (let across = 0; across < 3; across += 1) {
      if (across !== 1 || up !== 1) gatherFrame(tile, across, up, parity);
    }
  }
  barrier();
}
