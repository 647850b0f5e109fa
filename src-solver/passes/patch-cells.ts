import { rise, SOLID } from '../kernels/bed.ts';
import type { Int } from '../kernels/numbers.ts';
import { pool, scratch } from './buffers.ts';
import { BED_HIGH, BED_LOW, DEPTH, FLOW_X, FLOW_Y, MANNING, STATE_SIZE } from './layout.ts';
import {
  PATCH_BED_HIGH,
  PATCH_BED_LOW,
  PATCH_DEPTH,
  PATCH_DRAG,
  PATCH_FLOW_X,
  PATCH_FLOW_Y,
  PATCH_GAIN,
} from './patch.ts';

export interface PatchCell {
  depth: number;
  flowX: number;
  flowY: number;
  drag: number;
  bedHigh: number;
  bedLow: number;
}

export function putInPatch(at: Int, cell: PatchCell): void {
  scratch[PATCH_DEPTH + at] = cell.depth;
  scratch[PATCH_FLOW_X + at] = cell.flowX;
  scratch[PATCH_FLOW_Y + at] = cell.flowY;
  scratch[PATCH_DRAG + at] = cell.drag;
  scratch[PATCH_BED_HIGH + at] = cell.bedHigh;
  scratch[PATCH_BED_LOW + at] = cell.bedLow;
  scratch[PATCH_GAIN + at] = 0;
}

export function solidCell(): PatchCell {
  return { depth: 0, flowX: 0, flowY: 0, drag: 0, bedHigh: SOLID, bedLow: 0 };
}

/** The cell at `at` in the pool, which is its tile's record plus its index there. */
export function storedCell(at: Int, parity: Int): PatchCell {
  const state = at + parity * STATE_SIZE;
  return {
    depth: pool[state + DEPTH],
    flowX: pool[state + FLOW_X],
    flowY: pool[state + FLOW_Y],
    drag: pool[at + MANNING],
    bedHigh: pool[at + BED_HIGH],
    bedLow: pool[at + BED_LOW],
  };
}

/** The bed at one place in the patch above that at another. */
export function riseInPatch(from: Int, to: Int): number {
  const fromHigh = scratch[PATCH_BED_HIGH + from];
  return rise(fromHigh, scratch[PATCH_BED_LOW + from], scratch[PATCH_BED_HIGH + to], scratch[PATCH_BED_LOW + to]);
}
