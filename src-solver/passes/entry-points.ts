import { primeTile, stepTile } from './step.ts';
import { tick } from './tick.ts';

/** Passes that take the index of one tile in the list. The tiles of one pass may be done in any order, or at once. */
export const TILE_PASSES = { stepTile, primeTile };

export type TilePass = keyof typeof TILE_PASSES;

/** All that the compiler translates for `cpu` and `gpu`. */
export const ENTRY_POINTS = { ...TILE_PASSES, tick };
