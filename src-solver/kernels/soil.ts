import { TINY } from './numbers.ts';

/** Depths, m. */
export interface Soaked {
  intoInitial: number;
  total: number;
}

/**
 * Initial and continuing loss. The ground takes all the water until `unfilled` is used up, and then at most `continuing`
 * in a whole step. The share of the step that the first part took is the share of the water that it took.
 */
export function soak(water: number, unfilled: number, continuing: number): Soaked {
  const intoInitial = Math.min(water, unfilled);
  const rest = water - intoInitial;
  return { intoInitial, total: intoInitial + Math.min(rest, (continuing * rest) / Math.max(water, TINY)) };
}
