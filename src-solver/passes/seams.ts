import { TILE } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { addDepth, inverseDepth } from '../kernels/water.ts';
import { given, links, pool, scratch } from './buffers.ts';
import { passageOf } from './cell-shape.ts';
import {
  BED_LOW,
  CARRY,
  COARSER,
  DEPTH,
  FLOW_X,
  FLOW_Y,
  GRAVITY,
  LINK_AROUND,
  LINK_RECORD,
  LINK_SEAMS,
  OPEN,
  REFLUX,
  SEAM_SIZE,
  SEAMS,
  TO_TRACER_SEAM,
} from './layout.ts';
import {
  BAND_LINES,
  bandStride,
  bandToPatch,
  CELL_ACROSS,
  CELL_DEPTH,
  EDGE_ALONG,
  EDGE_INTO_LEFT,
  EDGE_INTO_RIGHT,
  EDGE_MASS,
  EDGE_TRACER,
  GHOSTS,
  inBand,
  PATCH_BED_LOW,
  type Band,
} from './patch.ts';
import { barrier, member, TEAM } from './team.ts';
import { linkOf, quadrantAlong } from './tiles.ts';
import { hasTracer } from './tracer.ts';

// Refluxing (Berger and Colella). A seam is a side of an uncovered quadrant that meets a finer tile. Its register sums
// what the finer tile's steps sent across it, less what the coarse step did, and the coarse cells then get the difference.

/** Momentum is refluxed only while its correction and the cell's relief are below this share of the water's own. */
const GENTLE = 0.25;

export function seamOf(tile: Int, quadrant: Int, side: Int): Int {
  return linkOf(tile, LINK_RECORD) + SEAMS + (4 * quadrant + side) * SEAM_SIZE;
}

/**
 * Registers the fluxes into an item of the band, through its first (0) or last (1) edge. Fluctuations become a flux by
 * adding the cell's own, with its pressure taken from its surface so that a ghost and its parent agree at rest.
 */
function register(at: Int, tile: Int, band: Band, item: Int, end: Int, share: number): void {
  const edge = item - (1 - end) * bandStride(band.axis);
  const inward: number = end === 0 ? 1 : -1;
  const weight = share * passageOf(tile, band, edge);
  const depth = scratch[CELL_DEPTH + item];
  const velocity = scratch[CELL_ACROSS + item];
  const head = depth + scratch[PATCH_BED_LOW + bandToPatch(band.axis, band.firstLine, item)];
  const own = depth * velocity * velocity + 0.5 * given[GRAVITY] * head * head;
  pool[at] += weight * inward * scratch[EDGE_MASS + edge];
  pool[at + 8] +=
    weight * (inward * own - (end === 0 ? scratch[EDGE_INTO_RIGHT + edge] : scratch[EDGE_INTO_LEFT + edge]));
  pool[at + 16] += weight * inward * scratch[EDGE_ALONG + edge];
  if (hasTracer()) pool[at + TO_TRACER_SEAM] += weight * inward * scratch[EDGE_TRACER + edge];
}

/** The tile, or the coarser quarter, beyond a side. */
function beyondSide(tile: Int, side: Int): Int {
  return linkOf(tile, LINK_AROUND + 4 + (2 * (side & 1) - 1) * (side < 2 ? 1 : 3));
}

/** Whether a sweep along an axis crosses a seam, as the coarse tile or as the fine one. */
export function crossesSeams(tile: Int, axis: Int): boolean {
  const coarser = Math.min(beyondSide(tile, 2 * axis), beyondSide(tile, 2 * axis + 1)) <= COARSER;
  return links[REFLUX] === 1 && (coarser || (linkOf(tile, LINK_SEAMS) & (0x3333 << (2 * axis))) !== 0);
}

/** Registers the fluxes of the band just swept. */
export function registerSeams(tile: Int, band: Band): void {
  const axis = band.axis;
  const firstLine = band.firstLine;
  const seams = linkOf(tile, LINK_SEAMS);
  for (let item = member(); item < 4 * BAND_LINES && seams !== 0; item += TEAM) {
    const line = firstLine + (item >> 2) - GHOSTS;
    const end = item & 1;
    const position = 4 * (item & 2) + 7 * end;
    const quadrant = quadrantAlong(axis, position, line & 15);
    if (line >= 0 && line < TILE && ((seams >> (4 * quadrant + 2 * axis + end)) & 1) === 1) {
      const at = seamOf(tile, quadrant, 2 * axis + end) + (line & 7);
      register(at, tile, band, inBand(axis, item >> 2, position + GHOSTS), end, -1);
    }
  }
  // One member takes both lines of a coarse cell, and one tile borders each seam, so no two write to one register.
  for (let item = member(); item < BAND_LINES; item += TEAM) {
    const line = firstLine + (item & 2) - GHOSTS;
    const end = item & 1;
    const quarter = COARSER - beyondSide(tile, 2 * axis + 1 - end);
    if (line >= 0 && line < TILE && quarter >= 0) {
      const at = seamOf(quarter >> 2, quarter & 3, 2 * axis + end) + (line >> 1);
      const ghost: Int = end === 0 ? GHOSTS + TILE : GHOSTS - 1;
      for (let half = 0; half < 2; half += 1) {
        register(at, tile, band, inBand(axis, (item & 2) + half, ghost), end, 0.25);
      }
    }
  }
  barrier();
}

/** Settles one register with its cell, and empties it. In shallow or broken water the cell keeps its velocity instead. */
export function reflux(seam: Int, axis: Int, at: Int, toState: Int, width: number): void {
  if (Math.abs(pool[seam]) + Math.abs(pool[seam + 8]) + Math.abs(pool[seam + 16]) === 0) return;
  const state = at + toState;
  const before = pool[state + DEPTH];
  const settled = addDepth(before, pool[seam] / width + pool[at + CARRY]);
  const gainX = pool[seam + 8 + 8 * axis] / width;
  const gainY = pool[seam + 16 - 8 * axis] / width;
  const shift = Math.abs(pool[seam]) + Math.abs(pool[at + BED_LOW]);
  const push = Math.abs(gainX) + Math.abs(gainY);
  const gentle =
    pool[at + OPEN] === 1 && shift < GENTLE * before && push < GENTLE * before * Math.sqrt(given[GRAVITY] * before);
  const kept = settled.depth * inverseDepth(before);
  pool[state + DEPTH] = settled.depth;
  pool[state + FLOW_X] = gentle ? pool[state + FLOW_X] + gainX : pool[state + FLOW_X] * kept;
  pool[state + FLOW_Y] = gentle ? pool[state + FLOW_Y] + gainY : pool[state + FLOW_Y] * kept;
  pool[at + CARRY] = settled.carry;
  pool[seam] = 0;
  pool[seam + 8] = 0;
  pool[seam + 16] = 0;
}
