import { MOST_SAMPLES } from './layout.ts';
import { PATCH } from './patch.ts';

// Where the values of barriers, culverts and flow lines lie. They act on the finest level only. Heights are above each
// structure's own datum. Whole numbers are held in `given` as reals, since unlike `links` it is written only once.

/** `given`, for each structure. */
export const STRUCTURE_KIND = 0;
/** Where its terms start: first those that sum to what it passed, then those that sum to what its pool gained. */
export const PASSED_TERMS = 1;
export const GAINED_TERMS = 2;
export const TERMS_END = 3;
/** Its first probe. It has those on its left, on its right and for its level. A culvert's go on with a cell beside each end,
 * and then the cells of each end. */
export const FIRST_PROBE = 4;
export const PROBE_BEDS = 5;
/** Where its tables start, or NONE. A table is a count, then pairs. */
export const STORAGE_TABLE = 8;
export const SPILLWAY_TABLE = 9;
/** The number of its pool's inflow among the series, and the faces that its pool has. */
export const POOL_SERIES = 10;
export const POOL_FACES = 11;
/** The coefficients of its crest and of its breach or opening. */
export const CREST_COEFFICIENT = 12;
export const OPENING_COEFFICIENT = 13;
export const FORMATION_TIME = 14;
/** Where the opening's floor and roof start, and where they end. */
export const FIRST_FLOOR = 15;
export const LAST_FLOOR = 16;
export const FIRST_ROOF = 17;
export const LAST_ROOF = 18;
export const LAST_HALF_WIDTH = 19;
export const SIDE_SLOPE = 20;
/** For each end of a culvert: its cells, and the tables of free flow and of conveyance for water that enters there. */
export const END_CELLS = 21;
export const FREE_TABLES = 23;
export const CONVEYANCE_TABLES = 25;
/** Length / (g · area), s²/m². */
export const INERTIA = 27;
/** Its counter. */
export const CULVERT_COUNTER = 28;
/** The bed beside each end. */
export const BESIDE_BEDS = 29;
export const STRUCTURE_SIZE = 31;

export const LINE_KIND = 0;
export const BARRIER_KIND = 1;
export const CULVERT_KIND = 2;

export const LEVEL_PROBE = 2;
export const PROBES = 3;
export const END_PROBES = PROBES + 2;

/** A term is a counter's place in `clock`, and the m³ that each unit of it stands for. */
export const TERM_SIZE = 2;

/** `given`, for each face. Its two sides are the one before it along its axis, and the one after. */
export const FACE_COUNTER = 0;
/** The barrier that closes it, or NONE where the flow is only measured. */
export const FACE_BARRIER = 1;
/** For each side, the pool that stands there or NONE, and the height of its bed or its pool's datum above the ground. */
export const FACE_POOLS = 2;
export const FACE_BASES = 4;
/** The higher bed. The crest is measured from it. */
export const FACE_GROUND = 6;
export const FACE_CREST = 7;
/** Its ends along the barrier, from the middle of the breach. */
export const FACE_FROM = 8;
export const FACE_TO = 9;
/** The barrier's unit normal, turned to point up the axis. */
export const FACE_ACROSS = 10;
export const FACE_ALONG = 11;
/** Its share of the spillway's flow; negative if that runs down the axis. */
export const FACE_SPILL = 12;
export const FACE_SIZE = 13;

/** `given`, for each tile: where the entries start for each line of its patch along x, along y, and for its culverts. */
export const CULVERT_ENTRIES = 2 * PATCH;

/** A face's entry: where its record is, the position on the line of the cell before it, and 1 if this tile counts it. */
export const ENTRY_FACE = 0;
export const ENTRY_POSITION = 1;
export const ENTRY_COUNTS = 2;
/** A culvert's entry. */
export const ENTRY_CULVERT = 0;
export const ENTRY_CELL = 1;
export const ENTRY_END = 2;
export const ENTRY_SIZE = 3;

/** `clock`, for each structure. The host sets the first three for each batch. */
export const BREACH_START = 0;
export const POOL_START = 1;
/** A culvert's discharge in the last step. */
export const CULVERT_FLOW = 2;
/** What the pool's inflow and its terms have brought in this batch, m³. */
export const POOL_FED = 3;
export const POOL_GAINED = 4;
/** For the step under way. */
export const POOL_LEVEL = 5;
/** A culvert has no pool, and keeps the concentration at its inlet there. */
export const POURED_CONCENTRATION = POOL_LEVEL;
/** The most that a face may take from the pool, m³/s. */
export const POOL_ALLOWANCE = 6;
export const FLOOR = 7;
export const ROOF = 8;
export const HALF_WIDTH = 9;
export const SPILL = 10;
export const SPILL_HEAD = 11;
/** The share of its water that each cell at a culvert's inlet gives, and the depth that each at its outlet gains. */
export const DRAWN_SHARE = 12;
export const POURED_DEPTH = 13;
/** The length of the step in which a culvert was last rated. */
export const RATED_STEP = 14;
export const SAMPLE_COUNT = 15;
export const SAMPLES = 16;

/** A sample, after each step: the time, the volume passed in this batch, the pool's level, and each probe's depth. */
export const SAMPLE_PASSED = 1;
export const SAMPLE_POOL = 2;
export const SAMPLE_DEPTHS = 3;
export const STRUCTURE_SAMPLE_SIZE = SAMPLE_DEPTHS + PROBES;
export const STRUCTURE_CLOCK_SIZE = SAMPLES + MOST_SAMPLES * STRUCTURE_SAMPLE_SIZE;

/** Beyond any height, width or time that matters, and exact enough in single precision. */
export const FAR = 1e15;
