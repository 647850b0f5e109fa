import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';

// How `scratch` is laid out. It must fit the 16 kB of workgroup memory that WebGPU guarantees, and with the extras 32 kB.

/** A patch is a tile with a frame of ghost cells. */
export const GHOSTS = 2;
export const PATCH = TILE + 2 * GHOSTS;
export const PATCH_CELLS = PATCH * PATCH;

/** A sweep takes the patch in bands of this many lines: one for each SIMD lane. */
export const BAND_LINES = 4;
export const BAND_CELLS = BAND_LINES * PATCH;
/** Lanes at the end of a band read a little past it. */
const BAND_FIELD = BAND_CELLS + 4;

/** The cells of a band. */
export const CELL_DEPTH = 0;
export const CELL_ACROSS = BAND_FIELD;
export const CELL_ALONG = 2 * BAND_FIELD;
export const CELL_PER_DEPTH = 3 * BAND_FIELD;
export const CELL_HEAD = 4 * BAND_FIELD;
export const CELL_CELERITY = 14 * BAND_FIELD;

/** The edges of a band. Each has the index of the cell before it. */
export const EDGE_STEP = 5 * BAND_FIELD;
export const EDGE_SLOW_SPEED = 6 * BAND_FIELD;
export const EDGE_FAST_SPEED = 7 * BAND_FIELD;
export const EDGE_SLOW_WAVE = 8 * BAND_FIELD;
export const EDGE_FAST_WAVE = 9 * BAND_FIELD;
export const EDGE_MASS = 10 * BAND_FIELD;
export const EDGE_INTO_LEFT = 11 * BAND_FIELD;
export const EDGE_INTO_RIGHT = 12 * BAND_FIELD;
export const EDGE_SPEED_BOUND = 13 * BAND_FIELD;
/** It is written when the heads are done with. */
export const EDGE_ALONG = CELL_HEAD;

/** The patch. The state comes first, in the order of a tile's record. */
export const PATCH_DEPTH = 15 * BAND_FIELD;
export const PATCH_FLOW_X = PATCH_DEPTH + PATCH_CELLS;
export const PATCH_FLOW_Y = PATCH_FLOW_X + PATCH_CELLS;
/** Manning's n as it is gathered. `findDrag` turns it into the friction slope for each m/s of velocity. */
export const PATCH_DRAG = PATCH_FLOW_Y + PATCH_CELLS;
export const PATCH_BED_HIGH = PATCH_DRAG + PATCH_CELLS;
export const PATCH_BED_LOW = PATCH_BED_HIGH + PATCH_CELLS;
/** The depth gained in this step, summed apart from the depth so that no part of it is rounded away. */
export const PATCH_GAIN = PATCH_BED_LOW + PATCH_CELLS;
export const SCRATCH_SIZE = PATCH_GAIN + PATCH_CELLS;

/** The extras. A band's concentrations, and the tracer's flux through its edges. */
export const CELL_TRACER = SCRATCH_SIZE;
export const EDGE_TRACER = CELL_TRACER + BAND_FIELD;
/** The tracer's mass for each m², what it has gained in this step, and what of that came from outside or went there. */
export const PATCH_TRACER = EDGE_TRACER + BAND_FIELD;
export const PATCH_TRACER_GAIN = PATCH_TRACER + PATCH_CELLS;
export const PATCH_TRACER_ADDED = PATCH_TRACER_GAIN + PATCH_CELLS;
export const PATCH_TRACER_REMOVED = PATCH_TRACER_ADDED + PATCH_CELLS;
/** Six fields of a tile, which the unsplit update keeps while it sweeps in the other order. */
export const KEPT_FIELDS = PATCH_TRACER_REMOVED + PATCH_CELLS;
export const WIDE_SCRATCH_SIZE = KEPT_FIELDS + 6 * TILE_CELLS;

/** `given`, for each tile at a slanted wall: the open share of each east face of its patch, then of each north face. */
export const CUT_FACES = 0;
/** The share of a whole cell's area that each is taken to have. */
export const CUT_AREA = 2 * PATCH_CELLS;
/** The share of that area's weight that the open faces bring to bear along the wall. */
export const CUT_BULK = 3 * PATCH_CELLS;
/** The wall's normal out of the water, times its length: east, then north. The wall closes the cell's outline. */
export const CUT_NORMALS = 4 * PATCH_CELLS;
export const CUTS_SIZE = 6 * PATCH_CELLS;

/** One sweep's band. */
export interface Band {
  axis: Int;
  firstLine: Int;
  /** Δt / Δx. */
  ratio: number;
  /** Along the axis, m. On the sphere, that of the band's narrowest line. */
  cellSize: number;
  /** `cellSize` over a cell's length from south to north. */
  width: number;
  /** The share of the step's result that this sweep makes: a half in the unsplit update. */
  share: number;
}

/** Where a tile's cell lies in the patch. */
export function inPatch(cell: Int): Int {
  return (cell >> 4) * PATCH + (cell & 15) + (GHOSTS * PATCH + GHOSTS);
}

/** Divides by PATCH, exactly for any place in it. */
export function rowInPatch(at: Int): Int {
  return (at * 205) >> 12;
}

/** The distance in the patch between neighbours along an axis. */
export function patchStride(axis: Int): Int {
  return axis === 0 ? 1 : PATCH;
}

/** The distance in a band between neighbours along its axis. Either way, lanes lie side by side without a transpose. */
export function bandStride(axis: Int): Int {
  return axis === 0 ? 1 : BAND_LINES;
}

/** Where the cell at `position` on one of a band's lines lies in the band. */
export function inBand(axis: Int, line: Int, position: Int): Int {
  return axis === 0 ? line * PATCH + position : position * BAND_LINES + line;
}

/** Where an item of the band that starts at `firstLine` lies in the patch. */
export function bandToPatch(axis: Int, firstLine: Int, item: Int): Int {
  return axis === 0 ? firstLine * PATCH + item : (item >> 2) * PATCH + firstLine + (item & 3);
}

/** The item of a band that is the `cell`th of those that a sweep updates. */
export function updatedItem(axis: Int, cell: Int): Int {
  return axis === 0 ? (cell >> 4) * PATCH + (cell & 15) + GHOSTS : cell + GHOSTS * BAND_LINES;
}
