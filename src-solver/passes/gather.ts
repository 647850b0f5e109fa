import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { interpolateGhosts } from './coarse-cells.ts';
import { COARSER, LINK_AROUND, LINK_RECORD, NONE } from './layout.ts';
import { putInPatch, solidCell, storedCell } from './patch-cells.ts';
import { GHOSTS, inPatch, PATCH } from './patch.ts';
import { barrier, LANES, member, TEAM } from './team.ts';
import { levelOf, linkOf, parityOf } from './tiles.ts';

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
  if (neighbour <= COARSER) {
    interpolateGhosts(COARSER - neighbour, firstRow * TILE + firstColumn, across === 1 ? 1 : 0, up === 1 ? 1 : 0, to);
    return;
  }
  const from = linkOf(neighbour, LINK_RECORD) + firstRow * TILE + firstColumn;
  if (across === 1) {
    for (let item = member(); item < rows * TILE; item += LANES) {
      putInPatch(to + (item >> 4) * PATCH + (item & 15), storedCell(from + item, parity));
    }
  } else {
    for (let row = member(); row < rows; row += TEAM) {
      putInPatch(to + row * PATCH, storedCell(from + row * TILE, parity));
      putInPatch(to + row * PATCH + 1, storedCell(from + row * TILE + 1, parity));
    }
  }
}

export function gatherTile(tile: Int, parity: Int): void {
  const record = linkOf(tile, LINK_RECORD);
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    putInPatch(inPatch(cell), storedCell(record + cell, parity));
  }
}

export function gatherGhosts(tile: Int): void {
  const parity = parityOf(levelOf(tile));
  for (let up = 0; up < 3; up += 1) {
    // West, east, and the middle last.
    for (let turn = 0; turn < (up === 1 ? 2 : 3); turn += 1) gatherFrame(tile, turn === 2 ? 1 : 2 * turn, up, parity);
  }
}

/** Copies a tile and its ghost cells into the team's memory, where the whole step is then done. */
export function gatherPatch(tile: Int): void {
  gatherGhosts(tile);
  gatherTile(tile, parityOf(levelOf(tile)));
  barrier();
}
