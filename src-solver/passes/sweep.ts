import { MC } from '../kernels/limiters.ts';
import { type Int } from '../kernels/numbers.ts';
import { FILM, inverseDepth } from '../kernels/water.ts';
import { given, links, scratch } from './buffers.ts';
import { isCut, isOnSphere } from './cell-shape.ts';
import { correctEdges } from './correct-edges.ts';
import { EDDY_VISCOSITY, GRAVITY, LIMITER } from './layout.ts';
import { riseInPatch } from './patch-cells.ts';
import {
  BAND_CELLS,
  bandToPatch,
  CELL_ACROSS,
  CELL_ALONG,
  CELL_CELERITY,
  CELL_DEPTH,
  CELL_HEAD,
  CELL_PER_DEPTH,
  EDGE_STEP,
  PATCH,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  patchStride,
  type Band,
} from './patch.ts';
import { isTurning, turnBand } from './rotation.ts';
import { fadeCutWaves } from './slanted-walls.ts';
import { calmEdges, closeFaces, solveEdges } from './solve-edges.ts';
import { barrier, helpers, LANES, member, teamMax, type Lanes } from './team.ts';
import { updateCells, updateShapedCells } from './update-cells.ts';

// The four stages of a sweep over one band, in the order of the method. Both axes use the same code.

/** What a band holds: no water, only water that moves, or some at rest. */
const NO_WATER = 0;
const ALL_MOVING = 1;
const SOME_AT_REST = 2;

function prepareCells(axis: Int, firstLine: Int, cellSize: number): number {
  let holds: Lanes = NO_WATER;
  const gravity = given[GRAVITY];
  const turn = axis * PATCH_CELLS;
  const next = patchStride(axis);
  for (let item = member(); item < BAND_CELLS; item += LANES) {
    const at = bandToPatch(axis, firstLine, item);
    const depth = scratch[PATCH_DEPTH + at];
    const perDepth = inverseDepth(depth);
    const flow = scratch[PATCH_FLOW_X + at + turn];
    const across = flow * perDepth;
    scratch[CELL_DEPTH + item] = depth;
    scratch[CELL_ACROSS + item] = across;
    scratch[CELL_ALONG + item] = scratch[PATCH_FLOW_Y + at - turn] * perDepth;
    scratch[CELL_PER_DEPTH + item] = perDepth;
    scratch[CELL_CELERITY + item] = Math.sqrt(gravity * depth);
    scratch[CELL_HEAD + item] = scratch[PATCH_DRAG + at] * cellSize * across;
    scratch[EDGE_STEP + item] = riseInPatch(at, at + next);
    holds = Math.max(holds, depth > FILM && flow === 0 ? SOME_AT_REST : Math.min(Math.abs(depth), ALL_MOVING));
  }
  const most = teamMax(holds);
  // Along x a line's last cell has no edge after it. Lanes solve one all the same, and it must not pass for a tall step.
  for (let last = PATCH - 1; last < BAND_CELLS && axis === 0 && helpers() === 0; last += PATCH)
    scratch[EDGE_STEP + last] = 0;
  return most;
}

/**
 * Advances four lines of the patch along an axis, and leaves their edges' fluxes in the band.
 * Gives false, and leaves no fluxes, if the lines are dry.
 */
export function sweepBand(tile: Int, band: Band, atFaces: boolean): boolean {
  const holds = prepareCells(band.axis, band.firstLine, band.cellSize);
  const wet = holds !== NO_WATER;
  if (wet) {
    if (isTurning()) turnBand(tile, band.axis, band.firstLine);
    solveEdges(band.axis, band.ratio, given[GRAVITY], 1 / given[GRAVITY]);
    if (holds === SOME_AT_REST) calmEdges(band.axis, band.firstLine);
    if (isCut(tile)) fadeCutWaves(tile, band.axis, band.firstLine);
    barrier();
    if (atFaces) closeFaces(tile, band);
    const mixing = (given[EDDY_VISCOSITY] * Math.sqrt(given[GRAVITY])) / band.cellSize;
    correctEdges(band.axis, links[LIMITER] === MC ? 1 : 0, band.firstLine, band.ratio, 1 / band.ratio, mixing);
    barrier();
    if (isOnSphere() || isCut(tile)) updateShapedCells(tile, band.axis, band.firstLine, band.ratio * band.width);
    else updateCells(tile, band.axis, band.firstLine, band.ratio);
    barrier();
  }
  return wet;
}
