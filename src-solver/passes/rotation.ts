import type { Int } from '../kernels/numbers.ts';
import { coriolisStep } from '../kernels/rotation.ts';
import { given, scratch } from './buffers.ts';
import { CORIOLIS, GRAVITY } from './layout.ts';
import { BAND_CELLS, bandStride, CELL_ALONG, EDGE_STEP } from './patch.ts';
import { LANES, member } from './team.ts';

export function turningOf(axis: Int, cellSize: number): number {
  return ((axis === 0 ? cellSize : -cellSize) * given[CORIOLIS]) / given[GRAVITY];
}

/** Adds the Coriolis force to the steps of a band's edges. */
export function turnBand(axis: Int, cellSize: number): void {
  const turning = turningOf(axis, cellSize);
  const next = bandStride(axis);
  for (let edge = member(); edge < BAND_CELLS - next; edge += LANES) {
    const along = 0.5 * (scratch[CELL_ALONG + edge] + scratch[CELL_ALONG + edge + next]);
    scratch[EDGE_STEP + edge] += coriolisStep(turning, along);
  }
}
