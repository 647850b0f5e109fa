import type { Flow } from '../../../src-common/channel/exact-riemann.ts';
import type { Scheme } from '../../../src-common/channel/scheme.ts';
import type { Problem } from '../../../src-solver/channel/problem.ts';

export interface Preset {
  name: string;
  title: string;
  /** Where it was published, and what had to be chosen because it is not stated there. */
  source: string;
  problem: Problem;
  /** Those worth seeing side by side, the published one first. */
  schemes: Partial<Scheme>[];
  /** The means over the cell between two borders, in a profile's order. Those left out are 0. */
  exact?: (from: number, to: number, time: number) => number[];
  riemann?: { left: Flow; right: Flow; at: number };
}

export type Exact = NonNullable<Preset['exact']>;

/** The start of a problem whose answer is known at all times. */
export function startOf(exact: Exact): Problem['initial'] {
  return (from, to) => exact(from, to, 0);
}
