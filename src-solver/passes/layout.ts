import { MOST_LEVELS } from '../../src-common/model.ts';
import { TILE_CELLS } from '../../src-common/results.ts';

// Where each value lies in the buffers, counted in elements. Sides are west, east, south, north; axis 0 is x.
// Level 0 is the coarsest. A tile's quadrants run row by row from the south-west, and a finer tile may cover each.

/** `pool`: a tile's record. It starts with two copies of the state; a step reads one and writes the other. */
export const DEPTH = 0;
export const FLOW_X = TILE_CELLS;
export const FLOW_Y = 2 * TILE_CELLS;
export const STATE_SIZE = 3 * TILE_CELLS;
export const BED_HIGH = 2 * STATE_SIZE;
/** In a coarse cell that is partly dry or solid, this also shifts the bed so that bed plus depth is the water's surface. */
export const BED_LOW = BED_HIGH + TILE_CELLS;
export const CARRY = BED_LOW + TILE_CELLS;
export const MANNING = CARRY + TILE_CELLS;
export const RECORD_SIZE = MANNING + TILE_CELLS;

/** `pool`: the record of a tile that is not of the finest level goes on with what the finest terrain hides in it. */
/** The share of the cell that is not solid. */
export const OPEN = RECORD_SIZE;
export const RELIEF = OPEN + TILE_CELLS;
/** The surfaces, above BED_HIGH, between which a ridge in or beside the cell holds water back. */
export const RIDGE_FOOT = RELIEF + TILE_CELLS;
export const RIDGE_TOP = RIDGE_FOOT + TILE_CELLS;
/** The greatest depth that a survey has seen, and the last. */
export const DEEPEST = RIDGE_TOP + TILE_CELLS;
export const LAST_DEPTH = DEEPEST + TILE_CELLS;
/** For each side of each quadrant, what its 8 cells are owed by refluxing: depth, then flow across, then flow along. */
export const SEAMS = LAST_DEPTH + TILE_CELLS;
export const SEAM_SIZE = 3 * 8;
export const COARSE_RECORD_SIZE = SEAMS + 16 * SEAM_SIZE;

/** `pool`: with a tracer, any record goes on with two copies of its mass, kg/m², and a carry as for the depth. */
export const TRACER_CARRY = 2 * TILE_CELLS;
export const TRACER_SIZE = 3 * TILE_CELLS;
/** A coarse record then has the tracer's seams, this far from those of the depth. */
export const TO_TRACER_SEAM = COARSE_RECORD_SIZE + TRACER_SIZE - SEAMS;
export const COARSE_TRACER_SIZE = TRACER_SIZE + 16 * SEAM_SIZE;

/** `pool`: a tile's maxima, which outlive it. */
export const PEAK_DEPTH = 0;
export const PEAK_SPEED = TILE_CELLS;
export const ARRIVAL = 2 * TILE_CELLS;
export const PEAK_TIME = 3 * TILE_CELLS;
export const PEAK_DEPTH_SPEED = 4 * TILE_CELLS;
export const PEAK_RATING = 5 * TILE_CELLS;
export const WET_TIME = 6 * TILE_CELLS;
/** The depth, or on a coarse tile the surface, from which the flood's rise counts, and when it had risen; else 0. */
export const RISE_FROM = 7 * TILE_CELLS;
export const RISE_TIME = 8 * TILE_CELLS;
export const PEAKS_SIZE = 9 * TILE_CELLS;

/** Coarse tiles also keep surfaces above BED_HIGH, from which the flood is mapped onto the finest terrain. */
export const ARRIVAL_SURFACE = PEAKS_SIZE;
export const PEAK_SURFACE = ARRIVAL_SURFACE + TILE_CELLS;
export const LOWEST_SURFACE = PEAK_SURFACE + TILE_CELLS;
export const COARSE_PEAKS_SIZE = LOWEST_SURFACE + TILE_CELLS;

/** `pool`: if the model has losses, a tile's soil follows its maxima: the initial loss still to come, m, and m/s after. */
export const SOIL_UNFILLED = 0;
export const SOIL_RATE = TILE_CELLS;
export const SOIL_SIZE = 2 * TILE_CELLS;
// Then come the greatest concentrations, if there is a tracer, and a finest tile's highest surfaces, if the ground moves.

/** `pool`: one inflow's or outflow's part in a tile: the depth that each cell gains for each m³, then the series' number. */
/** A level pool's drain has 1 in its cells, and its counter's place in `clock`, negated, for a series. */
export const INLET_SERIES = TILE_CELLS;
export const INLET_SIZE = TILE_CELLS + 4;

/** `tally`, for each tile. Volumes are sums of depths over its cells, since the host last read them. */
export const TALLY_SPEED = 0;
export const TALLY_RAIN = 1;
export const TALLY_INFLOWS = 2;
export const TALLY_EDGES_IN = 3;
export const TALLY_EDGES_OUT = 4;
/** From the survey: the height of the largest disturbance, m, and the speed at which flagged water can spread. */
export const TALLY_DISTURBANCE = 5;
export const TALLY_SPREAD = 6;
export const TALLY_OUTFLOWS = 7;
export const TALLY_LOSSES = 8;
/** Sums of the tracer's mass for each m². */
export const TALLY_TRACER_ADDED = 9;
export const TALLY_TRACER_REMOVED = 10;
export const TALLY_TRACER_DECAYED = 11;
export const TALLY_TRACER_SPILLED = 12;
export const TALLY_SIZE = 13;

/** A wave speed at or above this, m/s, means that the solution has broken down. */
export const BROKEN_SPEED = 1e5;

/** `marks`, for each tile. A mask has a bit for each block of 4 × 4 cells. MARK_WET has one for each state copy. */
export const MARK_WET = 0;
export const MARK_STEPS = 2;
/** Masks of the blocks that need finer cells: for any reason, for a front, and for a ridge under water. */
export const MARK_REFINE = 3;
export const MARK_FRONT = 4;
export const MARK_RIDGE = 5;
/** The mask of the blocks whose children Richardson's estimate finds too coarse: up to the survey, and since. */
export const MARK_ERROR = 6;
export const MARK_ERROR_SO_FAR = 7;
/** 1 if a speed has been capped since the host last looked. */
export const MARK_CAPPED = 8;
/** For each state copy: the steps in a row that left the tile's water at rest and unchanged, up to STILL_STEPS. */
export const MARK_STILL = 9;
export const MARKS_SIZE = 11;

/** `links`: the header. */
export const LIMITER = 0;
export const SERIES_COUNT = 1;
export const GAUGE_COUNT = 2;
/** Where the gauges' entries start. */
export const GAUGE_LINKS = 3;
export const EDGE_KIND = 4;
/** The levels that the model has, and those that have tiles now. */
export const LEVELS = 8;
export const LIVE_LEVELS = 9;
/** 1 unless a test has turned refluxing off. */
export const REFLUX = 10;
/** Where the list of tiles starts. It holds each level in turn, and then any tiles that the host wants a pass over. */
export const LIST_START = 11;
/** 1 if Richardson's estimate is wanted, for which buried tiles must step too. */
export const RICHARDSON = 12;
export const HAS_SOIL = 13;
/** The number of the first series that is an outflow's. */
export const FIRST_OUTFLOW = 14;
/** Barriers, culverts and flow lines: how many, and where their parts start in `given` and in `clock`. */
export const STRUCTURE_COUNT = 15;
export const STRUCTURE_RECORDS = 16;
export const STRUCTURE_CLOCKS = 17;
/** Where the adjoint's weights start in `pool`, or 0 if the model has no adjoint. */
export const ADJOINT_WEIGHTS = 18;
/** Each is 1 or 0. */
export const HAS_TRACER = 19;
export const GROUND_MOVES = 20;
export const ON_SPHERE = 21;
export const UNSPLIT = 22;
/** The number of the first series that is a spill's. */
export const FIRST_SPILL = 23;
/** 1 if nothing changes water at rest: no tracer spreads in it, and the host does not alter it between batches. */
export const MAY_REST = 24;
export const LEVEL_LINKS = 25;

/** `links`, for each level: its stretch of the list and, for each side, where its ambient invariants start in `given`. */
export const LEVEL_FIRST = 0;
export const LEVEL_TILES = 1;
export const LEVEL_AMBIENT = 2;
/** Its columns, then its rows. */
export const LEVEL_EXTENT = 6;
/** Where its rows' records start in `given`. */
export const LEVEL_ROWS = 8;
/** With periodic edges: where the slots of all its places start in `links`. */
export const LEVEL_SLOTS = 9;
export const LEVEL_LINKS_SIZE = 10;
export const TILE_LINKS = LEVEL_LINKS + MOST_LEVELS * LEVEL_LINKS_SIZE;

export const WALL_EDGE = 0;
export const OPEN_EDGE = 1;
export const LEVEL_EDGE = 2;
/** Its series holds the slope, and its ambient values are √slope / n. */
export const NORMAL_EDGE = 3;
/** Its series holds the incoming wave's level, and its ambient values are the outward velocities at the start. */
export const WAVE_EDGE = 4;
/** Its series holds the wall's position. */
export const PADDLE_EDGE = 5;
export const PERIODIC_EDGE = 6;

/** `links`, for each tile. */
export const LINK_RECORD = 0;
export const LINK_PEAKS = 1;
export const LINK_INLETS = 2;
export const LINK_INLET_COUNT = 3;
/** Its column and row among the tiles. */
export const LINK_PLACE = 4;
/** 1 where an inflow or an edge may wet the tile from nothing. */
export const LINK_DRIVEN = 6;
/** For each side, the position in the patch of the last cell before an edge that lets water in or out; else NONE. */
export const LINK_EDGE = 7;
/**
 * The 3 × 3 tiles around it, row by row from the south-west. Where there is none, COARSER less the quarter of the level
 * above that lies there; NONE if that too is absent. A quarter is four times a tile's slot, plus a quadrant.
 */
export const LINK_AROUND = 11;
export const LINK_LEVEL = 20;
/** The quarter that it covers. */
export const LINK_PARENT = 21;
/** The tile that covers each quadrant, or NONE. */
export const LINK_CHILDREN = 22;
/** A bit for each side of each quadrant that is uncovered and meets a covered one. */
export const LINK_SEAMS = 26;
/** 1 where finer tiles cover it all, so that nothing needs its own step. */
export const LINK_BURIED = 27;
/** Where the index of its structures' entries starts in `given`, or NONE. */
export const LINK_STRUCTURES = 28;
/** Where its part of the slanted walls starts in `given`, or NONE. */
export const LINK_CUTS = 29;
/** 1 where its patch reaches across a periodic edge. */
export const LINK_WRAPS = 30;
export const LINKS_SIZE = 31;
export const COARSER = -2;
export const NONE = -1;

/** `links`, for each gauge. */
export const GAUGE_TILE = 0;
export const GAUGE_CELL = 1;
export const GAUGE_LINKS_SIZE = 2;

/** `given`: the header. Times on the device count from the start of the batch, to keep their precision. */
export const GRAVITY = 0;
export const COURANT = 1;
export const WET_DEPTH = 2;
/** Of level 0. */
export const CELL_SIZE = 3;
export const BATCH_START = 4;
/** The batch ends exactly here, unless its steps or its span run out first. */
export const BATCH_STOP = 5;
/** The time for which the buffers around flagged water were made. */
export const BATCH_SPAN = 6;
/** 0 while the first mesh is being found, so that coarse guesses leave no maxima. */
export const RECORDING = 7;
/** Heights, m, beyond which the survey and Richardson's estimate flag a cell. */
export const TOLERANCE = 8;
export const ERROR_TOLERANCE = 9;
/** The share of a cell's own motion that is added to TOLERANCE. */
export const LOCAL_TOLERANCE = 10;
/** The wave speed that level pools may bring to dry ground, and the longest step that the structures allow. */
export const LEAST_SPEED = 11;
export const LONGEST_STEP = 12;
/** The rise at which the flood has arrived, m, and the least debris factor. */
export const ARRIVAL_RISE = 13;
export const LEAST_DEBRIS = 14;
/** The Coriolis parameter, 1/s. */
export const CORIOLIS = 15;
/** The least width of any cell over its length. */
export const NARROWEST = 16;
/** The tracer's diffusivity, m²/s, and its rate of decay, 1/s. */
export const DIFFUSION = 17;
export const DECAY = 18;
/** The concentration that nothing can exceed, and that below which no detail is worth finer cells. */
export const MOST_CONCENTRATION = 19;
export const FAINT_CONCENTRATION = 20;
/** The eddy viscosity over u* h. */
export const EDDY_VISCOSITY = 21;
export const SERIES = 22;

/**
 * `given`, for each row of each level, from the first of the southernmost patch on. A plane has one record for all.
 * Each value stands four times, once for each lane. Widths are shares of a cell's length from south to north.
 */
export const ROW_WIDTH = 0;
/** The lengths of a cell's east face and of its north face. */
export const ROW_FACES = 4;
/** The sine of the latitude, and its tangent over the radius. */
export const ROW_SINE = 12;
export const ROW_CURVATURE = 16;
export const ROW_SIZE = 20;

/** Water moves at most one cell in a step, so in this many it cannot cross the ring of dry tiles around level 0. */
export const MOST_BASE_STEPS = 14;
/** The steps that the busiest level is to take between two regrids. */
export const STEPS_BETWEEN_REGRIDS = 16;

/** `given`, for each series: the four edges' levels, then rain, the inflows, the outflows, the pools' inflows and the spills. */
export const RAIN_SERIES = 4;
export const SERIES_POINT_COUNT = 0;
/** Values are held as differences from this. */
export const SERIES_DATUM = 1;
/** For a source, the fastest rise in any cell for each unit; for a level, the datum's height above the lowest bed. */
export const SERIES_SCALE = 2;
/** For a wave, the still level above the datum. */
export const SERIES_STILL = 3;
/** The concentration of the water that comes in by this edge, inflow or pool. */
export const SERIES_CONCENTRATION = 4;
export const SERIES_POINTS = 5;
export const MOST_POINTS = 32;
export const SERIES_SIZE = SERIES_POINTS + 2 * MOST_POINTS;

/** `clock`: the header. */
export const ACTION = 0;
/** The level that the action is on, and the stretch of the list that a pass works through. */
export const LEVEL = 1;
export const WORK_FIRST = 2;
export const WORK_COUNT = 3;
export const BROKEN = 4;
/** The time that STEPS_BETWEEN_REGRIDS take at present. */
export const REGRID_INTERVAL = 5;
/** The actions begun in this batch. */
export const BEATS = 6;
export const LEVEL_CLOCKS = 8;

/** `clock`, for each level. */
export const TIME = 0;
export const STEP_END = 1;
export const STEPS_TAKEN = 2;
/** Which copy of the state is current. */
export const PARITY = 3;
/** How far this level's time lies behind its parent's, as a share of the parent's step. */
export const LAG = 4;
export const FASTEST = 5;
export const PLANNED_STEP = 6;
export const LEVEL_CLOCK_SIZE = 7;

/** `clock`, for each series: its integral over the step (sources) or its value at the step's middle (levels). */
export const FORCING = LEVEL_CLOCKS + MOST_LEVELS * LEVEL_CLOCK_SIZE;

export const STARTING = 0;
export const STEPPING = 1;
/** The level takes in what the finer one has done during its step. */
export const SYNCING = 2;
export const STOPPED = 3;

/** `clock`, for each gauge, after the series: a count, then samples of time, depth, both flows, BED_LOW, tilts and tracer. */
export const SAMPLE_SIZE = 8;
export const MOST_SAMPLES = 40;
export const GAUGE_LOG_SIZE = 1 + MOST_SAMPLES * SAMPLE_SIZE;
