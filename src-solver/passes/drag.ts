import { resistance } from '../kernels/friction.ts';
import { inverseDepth } from '../kernels/water.ts';
import { scratch } from './buffers.ts';
import { PATCH_CELLS, PATCH_DEPTH, PATCH_DRAG, PATCH_FLOW_X, PATCH_FLOW_Y } from './patch.ts';
import { anyLane, barrier, LANES, member } from './team.ts';

/** Turns the patch's roughness into the friction slope for each m/s. Storing that would take a tenth more memory. */
export function findDrag(): void {
  for (let at = member(); at < PATCH_CELLS; at += LANES) {
    const flowX = scratch[PATCH_FLOW_X + at];
    const flowY = scratch[PATCH_FLOW_Y + at];
    const squared = flowX * flowX + flowY * flowY;
    if (anyLane(squared > 0)) {
      const depth = scratch[PATCH_DEPTH + at];
      const perDepth = inverseDepth(depth);
      scratch[PATCH_DRAG + at] = Math.sqrt(squared) * perDepth * resistance(scratch[PATCH_DRAG + at], depth, perDepth);
    } else scratch[PATCH_DRAG + at] = 0;
  }
  barrier();
}
