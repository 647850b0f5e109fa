import type { Int } from '../kernels/numbers.ts';
import { links } from './buffers.ts';
import { COARSE_PEAKS_SIZE, HAS_SOIL, LINK_PEAKS, PEAKS_SIZE } from './layout.ts';
import { isCoarse, linkOf } from './tiles.ts';

export function hasSoil(): boolean {
  return links[HAS_SOIL] === 1;
}

/** Where a tile's soil lies in the pool. */
export function soilOf(tile: Int): Int {
  return linkOf(tile, LINK_PEAKS) + (isCoarse(tile) ? COARSE_PEAKS_SIZE : PEAKS_SIZE);
}
