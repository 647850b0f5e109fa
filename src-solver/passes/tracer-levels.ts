import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import { halfLimited, MINMOD } from '../kernels/limiters.ts';
import { mix, TINY, type Int } from '../kernels/numbers.ts';
import { concentrationOf } from '../kernels/tracer.ts';
import { groundAmong, productOf, sumOf, weightedSum, type Four } from '../kernels/transfer.ts';
import { addDepth, FILM } from '../kernels/water.ts';
import { given, pool, scratch } from './buffers.ts';
import { fourAt, pick, toChildren } from './children.ts';
import { cellNear, childOffset, momentOf, tileNear, type Moment } from './coarse-cells.ts';
import {
  BED_HIGH,
  COARSE_RECORD_SIZE,
  COARSER,
  DEPTH,
  LINK_RECORD,
  MOST_CONCENTRATION,
  STATE_SIZE,
  TRACER_CARRY,
} from './layout.ts';
import {
  GHOSTS,
  inPatch,
  PATCH,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_TRACER,
  PATCH_TRACER_GAIN,
  rowInPatch,
} from './patch.ts';
import { barrier, LANES, member, TEAM } from './team.ts';
import { inQuadrant, levelOf, linkOf, parityOf } from './tiles.ts';
import { tracerOf } from './tracer.ts';

// The tracer between tiles and levels. It is interpolated as a concentration, and averaged as a mass.

/** A coarse cell's concentration, and its changes to the centre of a child. */
interface Tint {
  centre: number;
  east: number;
  north: number;
}

/** `at` is in a coarse record. Gives `otherwise` for a cell without water. */
function tintAt(at: Int, moment: Moment, otherwise: number): number {
  const masses = at + COARSE_RECORD_SIZE;
  const before = 1 - moment.parity;
  const mass = mix(pool[masses + moment.parity * TILE_CELLS], pool[masses + before * TILE_CELLS], moment.lag);
  const depth = mix(pool[at + moment.parity * STATE_SIZE + DEPTH], pool[at + before * STATE_SIZE + DEPTH], moment.lag);
  return depth > FILM ? concentrationOf(mass, depth, given[MOST_CONCENTRATION]) : otherwise;
}

/** Minmod's slopes leave room for the shift that keeps the mass where the children differ in depth. */
function tintOf(tile: Int, cell: Int, moment: Moment): Tint {
  const at = linkOf(tile, LINK_RECORD) + cell;
  const centre = tintAt(at, moment, 0);
  const west = tintAt(cellNear(tile, (cell & 15) - 1, cell >> 4, at), moment, centre);
  const east = tintAt(cellNear(tile, (cell & 15) + 1, cell >> 4, at), moment, centre);
  const south = tintAt(cellNear(tile, cell & 15, (cell >> 4) - 1, at), moment, centre);
  const north = tintAt(cellNear(tile, cell & 15, (cell >> 4) + 1, at), moment, centre);
  return {
    centre,
    east: 0.5 * halfLimited(MINMOD, centre - west, east - centre),
    north: 0.5 * halfLimited(MINMOD, centre - south, north - centre),
  };
}

function ghostTracer(tile: Int, parity: Int, at: Int): number {
  const row = rowInPatch(at) - GHOSTS;
  const column = at - rowInPatch(at) * PATCH - GHOSTS;
  const other = tileNear(tile, column, row);
  let mass = 0;
  if (other >= 0) mass = pool[tracerOf(other) + parity * TILE_CELLS + ((row & 15) << 4) + (column & 15)];
  if (other <= COARSER) {
    const parent = (COARSER - other) >> 2;
    const cell = inQuadrant((COARSER - other) & 3, ((row & 14) << 2) + ((column & 14) >> 1));
    const tint = tintOf(parent, cell, momentOf(levelOf(parent)));
    const concentration = tint.centre + pick(toChildren(tint.east, tint.north), 2 * (row & 1) + (column & 1));
    mass = scratch[PATCH_DEPTH + at] * concentration;
  }
  return mass;
}

/** The tile's own tracer, and nothing gained yet. */
export function gatherOwnTracer(tile: Int, parity: Int): void {
  for (let item = member(); item < 3 * PATCH_CELLS; item += LANES) scratch[PATCH_TRACER_GAIN + item] = 0;
  const from = tracerOf(tile) + parity * TILE_CELLS;
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) scratch[PATCH_TRACER + inPatch(cell)] = pool[from + cell];
  barrier();
}

/** After the water has been gathered. */
export function gatherTracer(tile: Int, parity: Int): void {
  for (let at = member(); at < PATCH_CELLS; at += TEAM) {
    const row = rowInPatch(at) - GHOSTS;
    const column = at - rowInPatch(at) * PATCH - GHOSTS;
    if ((row | column) >> 4 !== 0) scratch[PATCH_TRACER + at] = ghostTracer(tile, parity, at);
  }
  gatherOwnTracer(tile, parity);
}

/** `at` and `children` are in the tracer of their tiles. */
export function averageTracer(at: Int, parity: Int, children: Int, childParity: Int, areas: Four): void {
  pool[at + parity * TILE_CELLS] = 0.25 * weightedSum(areas, fourAt(children + childParity * TILE_CELLS));
  pool[at + TRACER_CARRY] = 0.25 * weightedSum(areas, fourAt(children + TRACER_CARRY));
}

/** After the water has been poured over the children, of which `first` is the first. */
export function prolongTracer(parent: Int, cell: Int, tile: Int, first: Int, areas: Four): void {
  const parity = parityOf(levelOf(parent));
  const children = linkOf(tile, LINK_RECORD) + first;
  const tint = tintOf(parent, cell, { parity, lag: 0 });
  const tilts = toChildren(tint.east, tint.north);
  const depths = fourAt(children + DEPTH);
  const volumes = productOf(areas, depths);
  const mass = 4 * pool[tracerOf(parent) + parity * TILE_CELLS + cell];
  const middle = (mass - weightedSum(volumes, tilts)) / Math.max(sumOf(volumes), TINY);
  const masses = productOf(depths, {
    a: Math.max(middle + tilts.a, 0),
    b: Math.max(middle + tilts.b, 0),
    c: Math.max(middle + tilts.c, 0),
    d: Math.max(middle + tilts.d, 0),
  });
  const remainder = 4 * pool[tracerOf(parent) + TRACER_CARRY + cell] + (mass - weightedSum(areas, masses));
  const ground = groundAmong(fourAt(children + BED_HIGH));
  for (let child = 0; child < 4; child += 1) {
    const at = tracerOf(tile) + first + childOffset(child, TILE);
    pool[at] = pick(masses, child);
    pool[at + TILE_CELLS] = pick(masses, child);
    pool[at + TRACER_CARRY] = (remainder * pick(ground, child)) / Math.max(weightedSum(areas, ground), TINY);
  }
}

/** Settles the tracer's register with its cell, and empties it. */
export function refluxTracer(seam: Int, at: Int, parity: Int, width: number): void {
  const settled = addDepth(pool[at + parity * TILE_CELLS], pool[seam] / width + pool[at + TRACER_CARRY]);
  pool[at + parity * TILE_CELLS] = settled.depth;
  pool[at + TRACER_CARRY] = settled.carry;
  pool[seam] = 0;
}
