import { signed, TINY, type Int } from './numbers.ts';

// In the order of LIMITERS in the model.
export const MC = 0;
export const MINMOD = 1;
export const SUPERBEE = 2;

/**
 * Half of φ(upwind / wave) · wave (LeVeque 2002, chapter 6), in a form that needs no ratio: each limiter is a kind of
 * mean, held between zero and twice the smaller of the two. Where they differ in sign, it is zero.
 */
export function halfLimited(limiter: Int, wave: number, upwind: number): number {
  const own = Math.abs(wave);
  const other = signed(upwind, wave);
  const smaller = Math.min(own, other);
  const sum = own + other;
  const halfMean =
    limiter === MC
      ? 0.25 * sum
      : limiter === MINMOD
        ? 0.5 * smaller
        : limiter === SUPERBEE
          ? 0.5 * Math.max(own, other)
          : (own * other * sum) / Math.max(sum * sum, TINY * TINY);
  return signed(Math.max(Math.min(halfMean, smaller), 0), wave);
}
