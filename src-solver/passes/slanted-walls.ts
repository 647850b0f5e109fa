import { TILE_CELLS } from '../../src-common/results.ts';
import { TINY, type Int } from '../kernels/numbers.ts';
import { inverseDepth } from '../kernels/water.ts';
import { given, scratch } from './buffers.ts';
import { faceAfter } from './cell-shape.ts';
import { GRAVITY, LINK_CUTS, LINK_RECORD } from './layout.ts';
import { CUT_BULK, inPatch, PATCH, PATCH_CELLS, PATCH_DEPTH, PATCH_DRAG, PATCH_FLOW_X, PATCH_FLOW_Y } from './patch.ts';
import { waterIn } from './sinks.ts';
import { barrier, LANES, member } from './team.ts';
import { linkOf, stateOf } from './tiles.ts';

// A cut cell has faces of their true length, but keeps its whole volume. So it needs no shorter step, and steady flow,
// which volume does not enter, is that of a true cut cell.

/** A cut cell's roughness is lowered to match its bulk, but the friction slope that the edges see must be the true one. */
export function restoreDrag(tile: Int): void {
  const cuts = linkOf(tile, LINK_CUTS);
  for (let at = member(); at < PATCH_CELLS; at += LANES) {
    scratch[PATCH_DRAG + at] = scratch[PATCH_DRAG + at] / given[cuts + CUT_BULK + at];
  }
  barrier();
}

/** After both sweeps: the wall pushes back on the water that runs at it, and leaves alone what runs along it. */
export function reflectAtWalls(tile: Int, parity: Int, ratio: number): void {
  const gravity = given[GRAVITY];
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    const at = inPatch(cell);
    // The wall's outward normal times its length closes the cell's outline.
    const east = faceAfter(tile, 0, at - 1) - faceAfter(tile, 0, at);
    const north = faceAfter(tile, 1, at - PATCH) - faceAfter(tile, 1, at);
    const length = Math.sqrt(east * east + north * north);
    const perDepth = inverseDepth(scratch[PATCH_DEPTH + at]);
    const velocityX = scratch[PATCH_FLOW_X + at] * perDepth;
    const velocityY = scratch[PATCH_FLOW_Y + at] * perDepth;
    const depth = waterIn(stateOf(tile, parity), linkOf(tile, LINK_RECORD), cell);
    const towards = (velocityX * east + velocityY * north) / Math.max(length, TINY);
    const braking = ratio * (Math.sqrt(gravity * depth) + Math.max(towards, 0));
    const lost = (towards * braking) / Math.max(braking * length, 1);
    scratch[PATCH_FLOW_X + at] = length > 0 ? depth * (velocityX - lost * east) : scratch[PATCH_FLOW_X + at];
    scratch[PATCH_FLOW_Y + at] = length > 0 ? depth * (velocityY - lost * north) : scratch[PATCH_FLOW_Y + at];
  }
  barrier();
}
