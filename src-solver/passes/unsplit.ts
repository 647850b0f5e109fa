import { TILE_CELLS } from '../../src-common/results.ts';
import type { Int } from '../kernels/numbers.ts';
import { links, scratch } from './buffers.ts';
import { UNSPLIT } from './layout.ts';
import {
  inPatch,
  KEPT_FIELDS,
  PATCH_CELLS,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
  PATCH_TRACER_GAIN,
} from './patch.ts';
import { barrier, extras, LANES, member } from './team.ts';
import { hasTracer } from './tracer.ts';

// The unsplit update. With X and Y the changes that the two sweeps make, the mean of both orders is
// Q + X(Q) + Y(Q) + ½[Y(Q + X) − Y(Q)] + ½[X(Q + Y) − X(Q)]. The brackets are the transverse waves (LeVeque 2002,
// chapter 21), here from the full Riemann solver, so that depth stays positive and still water still.

export function isUnsplit(): boolean {
  return extras() === 1 && links[UNSPLIT] === 1;
}

function blendField(field: Int, kept: Int, order: Int): void {
  for (let cell = member(); cell < TILE_CELLS; cell += LANES) {
    const at = field + inPatch(cell);
    const other = KEPT_FIELDS + kept * TILE_CELLS + cell;
    if (order === 0) scratch[other] = scratch[at];
    else scratch[at] = 0.5 * (scratch[at] + scratch[other]);
  }
}

/** Keeps the result of the first order of sweeps, and takes the mean with that of the second. */
export function blendOrders(order: Int): void {
  blendField(PATCH_FLOW_X, 0, order);
  blendField(PATCH_FLOW_Y, 1, order);
  blendField(PATCH_GAIN, 2, order);
  for (let field = 0; field < 3 && hasTracer(); field += 1) {
    blendField(PATCH_TRACER_GAIN + field * PATCH_CELLS, 3 + field, order);
  }
  barrier();
}
