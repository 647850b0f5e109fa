import { MOST_LEVELS } from '../../src-common/model.ts';

// The stretch of `pool` that starts at links[ADJOINT_WEIGHTS]. Positions in it count from that start.

/** The still level, as a rounded part and a remainder. */
export const GUIDE_STILL_HIGH = 0;
export const GUIDE_STILL_LOW = 1;
export const GUIDE_LEVELS = 4;

/** For each level: the score above which a cell is flagged. */
export const GUIDE_THRESHOLD = 0;
/** Turns a third difference times the celerity into the error that it makes by the window's end, s/m. 0 to flag by magnitude. */
export const GUIDE_ERROR_PACE = 1;
/** Its map of weights: where that starts, its columns and rows, and the power of two of the level's cells in each of its own. */
export const GUIDE_MAP = 2;
export const GUIDE_COLUMNS = 3;
export const GUIDE_ROWS = 4;
export const GUIDE_SHIFT = 5;
export const GUIDE_LEVEL_SIZE = 6;
export const GUIDE_HEADER_SIZE = GUIDE_LEVELS + MOST_LEVELS * GUIDE_LEVEL_SIZE;

/** For each cell of a map: the adjoint's moments, in the order of `Weights`, then 1 where the usual flags hold too. */
export const MOMENT_COUNT = 6;
export const WEIGHT_USUAL = MOMENT_COUNT;
export const WEIGHT_SIZE = MOMENT_COUNT + 1;

/** Where the survey leaves two sums for each tile: of its cells' scores, and of their magnitudes. */
export const GUIDE_SUMS = 2;
export const SUM_SCORE = 0;
export const SUM_MAGNITUDE = 1;
export const SUMS_SIZE = 2;
