import { clamp, TINY, type Int } from './numbers.ts';

// In the order of LIMITERS in the model.
export const MC = 0;
export const MINMOD = 1;
export const SUPERBEE = 2;

/**
 * Half of φ(upwind / wave) · wave (LeVeque 2002, chapter 6), in a form that needs no ratio: each limiter is a kind of
 * mean, held between zero and twice the smaller of the two. Where they differ in sign, both bounds are zero.
 */
export function halfLimited(limiter: Int, wave: number, upwind: number): number {
  const least = Math.min(Math.max(wave, upwind), 0);
  const most = Math.max(Math.min(wave, upwind), 0);
  const sum = wave + upwind;
  const halfMean =
    limiter === MC
      ? 0.25 * sum
      : limiter === MINMOD
        ? 0.5 * (least + most)
        : limiter === SUPERBEE
          ? 0.5 * (sum - (least + most))
          : (wave * upwind * sum) / Math.max(sum * sum, TINY * TINY);
  return clamp(halfMean, least, most);
}
