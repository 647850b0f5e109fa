import { halfLimited } from './limiters.ts';
import { clamp, type Int } from './numbers.ts';

/** A cell gives up at most this share of its water in one sweep, so that rounding cannot take it below zero. */
const MOST_DRAINED = 0.999;

/** Beyond this ratio of the depths at an edge, the correction is scaled to what the thinner water can take. */
const DEPTH_CONTRAST = 4;

/** The share of the second-order correction that an edge gets. `perDepth` is 1 / depth of the deeper side. */
export function correctionShare(thinnerDepth: number, perDepth: number): number {
  return Math.min(DEPTH_CONTRAST * thinnerDepth * perDepth, 1);
}

/** The mass flux that one f-wave adds for second order (LeVeque 2002, chapter 15). `sign` is that of its speed. */
export function waveCorrection(limiter: Int, wave: number, upwind: number, courant: number, sign: number): number {
  return (sign - clamp(courant, -1, 1)) * halfLimited(limiter, wave, upwind);
}

/**
 * The most that a cell may send through one edge, m²/s, where `velocity` is towards that edge and `gridSpeed` is
 * Δx / Δt. Its two edges' allowances sum to its water, so depth stays non-negative without either knowing the other's
 * flux. Smooth flow within the Courant limit never reaches it.
 */
export function allowance(depth: number, velocity: number, gridSpeed: number): number {
  return 0.5 * MOST_DRAINED * depth * clamp(gridSpeed + velocity, 0, 2 * gridSpeed);
}

/** The value that a mass flux carries across an edge, to second order. `drained` is the share of the donor it takes. */
export function carried(limiter: Int, behind: number, donor: number, ahead: number, drained: number): number {
  return donor + (1 - drained) * halfLimited(limiter, ahead - donor, donor - behind);
}

/** The f-waves take the slope's force from the old depth. Second order needs the depth at the middle of the step. */
export function gainedWeight(gravity: number, gain: number, steps: number): number {
  return 0.25 * gravity * gain * steps;
}
