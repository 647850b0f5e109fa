import { FILM } from '../../src-common/results.ts';
import { roundOff, TINY } from './numbers.ts';

export { FILM };

/** One cell as an edge sees it. */
export interface Water {
  depth: number;
  /** Across the edge, m/s. */
  velocity: number;
  /** √(g · depth). */
  celerity: number;
  /** 1 / depth, or 0 in a film. */
  perDepth: number;
  /** The head that friction takes over the cell's length, m, with the sign of the velocity. */
  frictionHead: number;
}

export function inverseDepth(depth: number): number {
  return depth > FILM ? 1 / Math.max(depth, TINY) : 0;
}

/** The most that water moving at `velocity` towards an edge can deliver, m²/s: critical flow, from Ritter's fan. */
export function supply(depth: number, celerity: number, velocity: number, inverseGravity: number): number {
  const critical = Math.max(velocity + 2 * celerity, 0) * (1 / 3);
  const discharge = velocity > celerity ? depth * velocity : critical * critical * critical * inverseGravity;
  return depth > FILM ? discharge : 0;
}

/** In deep water a rounding may be as large as a real wave's slope, so no more than this is ever overlooked, m. */
const MOST_OVERLOOKED = 4e-6;

/** Whether two cells are motionless, and their surfaces level as nearly as their depths can be stored. */
export function isAtRest(leftDepth: number, rightDepth: number, step: number, motion: number): boolean {
  const rounding = Math.min(roundOff() * (leftDepth + rightDepth), MOST_OVERLOOKED);
  return motion === 0 && Math.min(leftDepth, rightDepth) > FILM && Math.abs(rightDepth - leftDepth + step) <= rounding;
}

export interface Settled {
  depth: number;
  carry: number;
}

/**
 * Adds `gain` to a depth, and returns what rounding left over to be carried into the next step. Without it, light rain
 * on deep water rounds to nothing in single precision. No water is clipped away: a deficit is carried too.
 */
export function addDepth(depth: number, gain: number): Settled {
  const sum = Math.max(depth + gain, 0);
  return { depth: sum, carry: gain - (sum - depth) };
}
