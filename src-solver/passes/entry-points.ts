import { prolongTile } from './children.ts';
import { ghostTile, primeTile, stepTile } from './step.ts';
import { surveyTile } from './survey.ts';
import { syncTile } from './sync.ts';
import { tick } from './tick.ts';

/** Passes that take the index of one tile in a stretch of the list. Those may be done in any order, or at once. */
export const TILE_PASSES = { stepTile, syncTile, surveyTile, prolongTile, primeTile, ghostTile };

export type TilePass = keyof typeof TILE_PASSES;

/** All that the compiler translates for `cpu` and `gpu`. */
export const ENTRY_POINTS = { ...TILE_PASSES, tick };
