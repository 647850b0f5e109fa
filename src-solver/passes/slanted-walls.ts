import { TILE_CELLS } from '../../src-common/results.ts';
import { TINY, type Int } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { given, scratch } from './buffers.ts';
import { areaAt, faceAfter } from './cell-shape.ts';
import { GRAVITY, LINK_CUTS, LINK_RECORD } from './layout.ts';
import {
  BAND_CELLS,
  bandStride,
  bandToPatch,
  CUT_BULK,
  CUT_NORMALS,
  EDGE_FAST_WAVE,
  EDGE_SLOW_WAVE,
  inPatch,
  PATCH_CELLS,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  patchStride,
} from './patch.ts';
import { waterIn } from './sinks.ts';
import { barrier, LANES, member } from './team.ts';
import { linkOf, stateOf } from './tiles.ts';

// A cut cell has faces of their true length, and an area that needs no shorter step. Steady flow, which area does not
// enter, is that of a true cut cell.

/** A cut cell's roughness is lowered to match its bulk, but the friction slope that the edges see must be the true one. */
export function restoreDrag(tile: Int): void {
  const cuts = linkOf(tile, LINK_CUTS);
  for (let at = member(); at < PATCH_CELLS; at += LANES) {
    scratch[PATCH_DRAG + at] = scratch[PATCH_DRAG + at] / given[cuts + CUT_BULK + at];
  }
  barrier();
}

/** The second-order correction is made for whole cells. Beside cut ones, all of it would slowly feed waves. */
const CUT_CORRECTION = 0.6;

export function fadeCutWaves(tile: Int, axis: Int, firstLine: Int): void {
  for (let edge = member(); edge < BAND_CELLS - bandStride(axis); edge += LANES) {
    const at = bandToPatch(axis, firstLine, edge);
    const isWhole = Math.min(areaAt(tile, at), areaAt(tile, at + patchStride(axis)), faceAfter(tile, axis, at)) === 1;
    const share: number = isWhole ? 1 : CUT_CORRECTION;
    scratch[EDGE_SLOW_WAVE + edge] *= share;
    scratch[EDGE_FAST_WAVE + edge] *= share;
  }
}

function wallFacing(tile: Int, axis: Int, at: Int): number {
  return given[linkOf(tile, LINK_CUTS) + CUT_NORMALS + axis * PATCH_CELLS + at];
}

/** Of a cell's velocity along the wall, the component on the axis of a sweep. */
export function slidingVelocity(tile: Int, axis: Int, at: Int, across: number, along: number): number {
  const ahead = wallFacing(tile, axis, at);
  const aside = wallFacing(tile, 1 - axis, at);
  return (aside * (aside * across - ahead * along)) / Math.max(ahead * ahead + aside * aside, TINY);
}

/** After both sweeps: the wall pushes back on the water that runs at it, and leaves alone what runs along it. */
export function reflectAtWalls(tile: Int, parity: Int, ratio: number): void {
  const gravity = given[GRAVITY];
  const state = stateOf(tile, parity);
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    const at = inPatch(cell);
    const east = wallFacing(tile, 0, at);
    const north = wallFacing(tile, 1, at);
    const length = Math.sqrt(east * east + north * north);
    const perDepth = inverseDepth(scratch[PATCH_DEPTH + at]);
    const velocityX = scratch[PATCH_FLOW_X + at] * perDepth;
    const velocityY = scratch[PATCH_FLOW_Y + at] * perDepth;
    const depth = waterIn(state, linkOf(tile, LINK_RECORD), cell);
    const towards = (velocityX * east + velocityY * north) / Math.max(length, TINY);
    const braking = (ratio * (Math.sqrt(gravity * depth) + Math.max(towards, 0))) / areaAt(tile, at);
    const lost = (towards * braking) / Math.max(braking * length, 1);
    scratch[PATCH_FLOW_X + at] = length > 0 ? depth * (velocityX - lost * east) : scratch[PATCH_FLOW_X + at];
    scratch[PATCH_FLOW_Y + at] = length > 0 ? depth * (velocityY - lost * north) : scratch[PATCH_FLOW_Y + at];
  }
  barrier();
}
