import type { Int } from '../kernels/numbers.ts';
import { coriolisStep } from '../kernels/rotation.ts';
import { given, scratch } from './buffers.ts';
import { isOnSphere, rowOf } from './cell-shape.ts';
import { CORIOLIS, GRAVITY, ROW_CURVATURE, ROW_SINE, ROW_WIDTH } from './layout.ts';
import { BAND_CELLS, bandStride, bandToPatch, CELL_ACROSS, CELL_ALONG, EDGE_STEP, PATCH } from './patch.ts';
import { LANES, member } from './team.ts';
import { cellSizeOf, levelOf } from './tiles.ts';

export function isTurning(): boolean {
  return given[CORIOLIS] !== 0 || isOnSphere();
}

/** The turning of water that flows east at `eastward`, between the cell at `at` and the next along an axis. */
export function turningAt(tile: Int, axis: Int, at: Int, rate: Turning, eastward: number): number {
  const row = rowOf(tile, at);
  const next = rowOf(tile, at + axis * PATCH);
  const sine = 0.5 * (given[row + ROW_SINE] + given[next + ROW_SINE]);
  const curvature = 0.5 * (given[row + ROW_CURVATURE] + given[next + ROW_CURVATURE]);
  // A parallel is no great circle, so flow along it turns as under a Coriolis parameter of u tan φ / R.
  return (axis === 0 ? given[row + ROW_WIDTH] : -1) * rate.reach * (rate.coriolis * sine + eastward * curvature);
}

export interface Turning {
  coriolis: number;
  /** A cell's length over gravity. */
  reach: number;
}

export function turningOf(tile: Int): Turning {
  return { coriolis: given[CORIOLIS], reach: cellSizeOf(levelOf(tile)) / given[GRAVITY] };
}

/** Adds the Coriolis force to the steps of a band's edges. */
export function turnBand(tile: Int, axis: Int, firstLine: Int): void {
  const rate = turningOf(tile);
  const next = bandStride(axis);
  const east: Int = axis === 0 ? CELL_ACROSS : CELL_ALONG;
  for (let edge = member(); edge < BAND_CELLS - next; edge += LANES) {
    const along = 0.5 * (scratch[CELL_ALONG + edge] + scratch[CELL_ALONG + edge + next]);
    const eastward = 0.5 * (scratch[east + edge] + scratch[east + edge + next]);
    const turning = turningAt(tile, axis, bandToPatch(axis, firstLine, edge), rate, eastward);
    scratch[EDGE_STEP + edge] += coriolisStep(turning, along);
  }
}
