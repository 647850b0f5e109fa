import { TILE_CELLS } from '../../src-common/results.ts';

// Where each value lies in the buffers, counted in elements. Sides are west, east, south, north; axis 0 is x.

/** `pool`: a tile's record. It starts with two copies of the state; a step reads one and writes the other. */
export const DEPTH = 0;
export const FLOW_X = TILE_CELLS;
export const FLOW_Y = 2 * TILE_CELLS;
/** Friction slope for each m/s of velocity. */
export const DRAG = 3 * TILE_CELLS;
export const STATE_SIZE = 4 * TILE_CELLS;
export const BED_HIGH = 2 * STATE_SIZE;
export const BED_LOW = BED_HIGH + TILE_CELLS;
export const CARRY = BED_LOW + TILE_CELLS;
export const MANNING = CARRY + TILE_CELLS;
/** The share of the cell that is not solid. */
export const OPEN = MANNING + TILE_CELLS;
export const RECORD_SIZE = OPEN + TILE_CELLS;

/** `pool`: a tile's maxima, which outlive it. */
export const PEAK_DEPTH = 0;
export const PEAK_SPEED = TILE_CELLS;
export const ARRIVAL = 2 * TILE_CELLS;
export const PEAKS_SIZE = 3 * TILE_CELLS;

/** `pool`: one inflow's part in a tile: the depth that each cell gains for each m³, then the series' number. */
export const INLET_SERIES = TILE_CELLS;
export const INLET_SIZE = TILE_CELLS + 4;

/** `tally`, for each tile. Volumes are sums of depths over its cells, since the host last read them. */
export const TALLY_SPEED = 0;
export const TALLY_RAIN = 1;
export const TALLY_INFLOWS = 2;
export const TALLY_EDGES_IN = 3;
export const TALLY_EDGES_OUT = 4;
export const TALLY_SIZE = 5;

/** A wave speed at or above this, m/s, means that the solution has broken down. */
export const BROKEN_SPEED = 1e5;

/** `marks`, for each tile. A mask has a bit for each block of 4 × 4 cells. MARK_WET has one for each state copy. */
export const MARK_WET = 0;
export const MARK_STEPS = 2;
export const MARKS_SIZE = 3;

/** `links`: the header. */
export const LIMITER = 0;
export const SERIES_COUNT = 1;
export const GAUGE_COUNT = 2;
/** Where the gauges' entries start. */
export const GAUGE_LINKS = 3;
export const EDGE_KIND = 4;
/** For each side, where its ambient invariants start in `given`. */
export const AMBIENT = 8;
/** Where the list of tiles starts, and its length. */
export const LIST_START = 12;
export const LIST_COUNT = 13;
export const TILE_LINKS = 16;

export const WALL_EDGE = 0;
export const OPEN_EDGE = 1;
export const LEVEL_EDGE = 2;

/** `links`, for each tile. */
export const LINK_RECORD = 0;
export const LINK_PEAKS = 1;
export const LINK_INLETS = 2;
export const LINK_INLET_COUNT = 3;
/** Its column and row among the tiles. */
export const LINK_PLACE = 4;
/** 1 where an inflow or an edge may wet the tile from nothing. */
export const LINK_DRIVEN = 6;
/** For each side, the position in the patch of the last cell before an edge that is not a wall; else NONE. */
export const LINK_EDGE = 7;
/** The 3 × 3 tiles around it, row by row from the south-west; NONE where there is none. */
export const LINK_AROUND = 11;
export const LINKS_SIZE = 20;
export const NONE = -1;

/** `links`, for each gauge. */
export const GAUGE_TILE = 0;
export const GAUGE_CELL = 1;
export const GAUGE_LINKS_SIZE = 2;

/** `given`: the header. Times on the device count from the start of the batch, to keep their precision. */
export const GRAVITY = 0;
export const COURANT = 1;
export const WET_DEPTH = 2;
export const CELL_SIZE = 3;
export const BATCH_START = 4;
/** The batch ends exactly here, unless its steps run out first. */
export const BATCH_STOP = 5;
export const BATCH_STEPS = 6;
export const SERIES = 8;

/** `given`, for each series: the four edges' levels, then rain, then the inflows. */
export const RAIN_SERIES = 4;
export const SERIES_POINT_COUNT = 0;
/** Values are held as differences from this. */
export const SERIES_DATUM = 1;
/** For a source, the fastest rise in any cell for each unit; for a level, the datum's height above the lowest bed. */
export const SERIES_SCALE = 2;
export const SERIES_POINTS = 4;
export const MOST_POINTS = 32;
export const SERIES_SIZE = SERIES_POINTS + 2 * MOST_POINTS;

/** `clock`: the header. */
export const ACTION = 0;
export const TIME = 1;
export const STEP = 2;
export const STEP_END = 3;
export const STEPS_TAKEN = 4;
/** Which copy of the state is current. */
export const PARITY = 5;
export const BROKEN = 6;
/** For each series, its integral over the step (sources) or its value at the step's middle (levels). */
export const FORCING = 8;

export const STARTING = 0;
export const STEPPING = 1;
export const STOPPED = 2;

/** `clock`, for each gauge, after the series: a count, then samples of time, depth and both flows. */
export const SAMPLE_SIZE = 4;
export const MOST_SAMPLES = 24;
export const GAUGE_LOG_SIZE = 1 + MOST_SAMPLES * SAMPLE_SIZE;
