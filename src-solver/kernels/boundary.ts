import { clamp } from './numbers.ts';

/**
 * The outward velocity beyond an edge whose level is imposed. It keeps the Riemann invariant that leaves the grid, so
 * that the level holds at the edge itself. Water enters no faster than critical flow.
 */
export function velocityAtLevel(outward: number, celerity: number, outerCelerity: number): number {
  return Math.max(outward + 2 * (celerity - outerCelerity), -outerCelerity);
}

/**
 * The outward velocity beyond an open edge. Water may leave freely, but enters no faster than the water that lay
 * outside at the start, whose inward invariant u + 2c is `ambient`, could supply it. Without that bound, ground that
 * falls inwards would draw in water without end.
 */
export function velocityAtOpening(outward: number, celerity: number, ambient: number): number {
  const allowed = Math.max(outward, Math.min(2 * celerity - ambient, 0));
  return 2 * allowed - outward;
}

/**
 * How far the bed falls beyond an open edge, m. Under a stream it goes on as it came, which gives normal depth. Under
 * still water it is flat, so that a lake does not drain.
 */
export function fallBeyond(lastFall: number, outwardFrictionHead: number): number {
  return clamp(lastFall, 0, Math.max(2 * outwardFrictionHead, 0));
}
