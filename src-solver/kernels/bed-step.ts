import { clamp, signed } from './numbers.ts';

/** An edge's bed step, divided by how it acts on the water. Steps are right minus left, m. */
export interface StepParts {
  /** The depth on each side that faces the step as it would a wall. */
  blockedLeft: number;
  blockedRight: number;
  /** The part that lies under the remaining water and acts as a slope. */
  submerged: number;
  /** The part above the lower surface, down which only the upper water falls. */
  fall: number;
}

/**
 * A step no taller than the water on top of it is all slope, which keeps smooth flow second order. Of a taller one, the
 * excess blocks the lower water, as in hydrostatic reconstruction (Audusse et al. 2004); what stands clear of that
 * water is a fall (Chen and Noelle 2017). A dry bank is thus a wall, and nothing jumps as it wets. Water that runs at
 * the step is not blocked by the height that it can climb.
 */
export function divideStep(
  leftDepth: number,
  rightDepth: number,
  step: number,
  leftClimb: number,
  rightClimb: number,
): StepParts {
  const blockedLeft = Math.max(Math.min(step - leftClimb, leftDepth) - rightDepth, 0);
  const blockedRight = Math.max(Math.min(-step - rightClimb, rightDepth) - leftDepth, 0);
  const rest = step - (blockedLeft - blockedRight);
  const submerged = clamp(rest, blockedRight - rightDepth, leftDepth - blockedLeft);
  return { blockedLeft, blockedRight, submerged, fall: rest - submerged };
}

/**
 * The part of a slope that friction does not hold. Friction is applied after the sweeps, so without this the slope
 * alone would drive mass across the edge, and a thin sheet would run downhill several times too fast.
 */
export function unbalancedStep(step: number, leftHead: number, rightHead: number): number {
  // Only what both cells lose going downhill counts.
  const held = Math.min(Math.max(signed(leftHead, step), signed(rightHead, step)), 0);
  return signed(Math.max(Math.abs(step) + held, 0), step);
}
