import type { Int } from '../kernels/numbers.ts';
import { links } from './buffers.ts';
import { LINK_RECORD, LINKS_SIZE, LIST_START, STATE_SIZE, TILE_LINKS } from './layout.ts';

export function linkOf(tile: Int, field: Int): Int {
  return links[TILE_LINKS + tile * LINKS_SIZE + field];
}

export function listedTile(index: Int): Int {
  return links[links[LIST_START] + index];
}

/** Where a copy of a tile's state starts in the pool. */
export function stateOf(tile: Int, parity: Int): Int {
  return linkOf(tile, LINK_RECORD) + parity * STATE_SIZE;
}

/** The bit, in a tile's masks, of the block of 4 × 4 cells that holds a cell. */
export function blockBit(cell: Int): Int {
  return 1 << (((cell >> 6) << 2) + ((cell >> 2) & 3));
}

/** The blocks of the tile at (across, up) among the 3 × 3 that touch the tile in the middle. */
export function facingBlocks(across: Int, up: Int): Int {
  const columns: Int = across === 0 ? 0x8888 : across === 1 ? 0xffff : 0x1111;
  const rows: Int = up === 0 ? 0xf000 : up === 1 ? 0xffff : 0x000f;
  return columns & rows;
}
