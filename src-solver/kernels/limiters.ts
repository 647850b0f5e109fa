import { TINY, type Int } from './numbers.ts';

// In the order of LIMITERS in the model.
export const MC = 0;
export const MINMOD = 1;
export const SUPERBEE = 2;

function limitedSize(limiter: Int, small: number, large: number): number {
  return limiter === MC
    ? Math.min(2 * small, 0.5 * (small + large))
    : limiter === MINMOD
      ? small
      : limiter === SUPERBEE
        ? Math.min(2 * small, large)
        : (2 * small * large) / Math.max(small + large, TINY);
}

/** φ(upwind / wave) · wave (LeVeque 2002, chapter 6), in a form that needs no ratio. */
export function limit(limiter: Int, wave: number, upwind: number): number {
  const low = Math.min(wave, upwind);
  const high = Math.max(wave, upwind);
  // Zero where the two differ in sign.
  const small = Math.max(Math.max(low, -high), 0);
  const size = limitedSize(limiter, small, Math.max(high, -low));
  return low > 0 ? size : -size;
}
