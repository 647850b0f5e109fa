import { clamp } from './numbers.ts';
import { FILM, inverseDepth } from './water.ts';

/** A step lets diffusion swap at most this share of a cell's water with each neighbour. */
export const MOST_DIFFUSED = 0.125;

/** The bounds matter only in a cell that has just emptied, or owes water. Its mass is kept whole all the same. */
export function concentrationOf(mass: number, depth: number, most: number): number {
  return clamp(mass * inverseDepth(depth), 0, most);
}

/** The depth that a cell can swap with a neighbour in a sweep and make no new extreme, beside what flows out of it. */
export function spareDepth(depth: number, courant: number): number {
  const staying = Math.max(1 - courant, 0);
  return depth > FILM ? 0.5 * depth * staying * staying : 0;
}

/** 1 − exp(−x), to fourth order and never above 1. */
export function decayedShare(x: number): number {
  const grown = x * (1 + x * (0.5 + x * (1 / 6 + x / 24)));
  return grown / (1 + grown);
}
