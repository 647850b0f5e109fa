import { TINY } from './numbers.ts';

/**
 * The wave speed that a source raising the water at `rate` (m/s) stands for, where a wave may travel `reach` metres in
 * a step. It solves speed² = g · rate · Δt with Δt = reach / speed, and is tripled: a front onto dry ground runs at 2c, and a source is only first order in time.
 */
export function sourceSpeed(rate: number, reach: number, gravity: number): number {
  return rate > 0 ? 3 * Math.cbrt(Math.max(gravity * rate * reach, TINY)) : 0;
}

/** The wave speed that an edge with this depth of water stands for: c in a sea as deep, and 2c against dry ground. */
export function levelSpeed(depth: number, presentSpeed: number, gravity: number): number {
  const celerity = Math.sqrt(gravity * Math.max(depth, 0));
  return celerity + Math.max(celerity - presentSpeed, 0);
}
