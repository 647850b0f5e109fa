import { SOLID } from './bed.ts';
import { clamp } from './numbers.ts';

/**
 * The outward velocity beyond an edge whose level is imposed. It keeps the Riemann invariant that leaves the grid, so
 * that the level holds at the edge itself. Water enters no faster than critical flow.
 */
export function velocityAtLevel(outward: number, celerity: number, outerCelerity: number): number {
  return Math.max(outward + 2 * (celerity - outerCelerity), -outerCelerity);
}

/** Water leaves an open edge at most this many times as fast as a wave of its height would carry it. */
const OUTFLOW_EASE = 8;

/**
 * The outward velocity beyond an open edge. The water that lay outside at the start, whose inward invariant u + 2c is
 * `ambient`, is taken to go on: water enters no faster than it could supply, and leaves only while standing above it.
 * Without those bounds, an uneven bed at the edge would fill or drain a lake without end.
 */
export function velocityAtOpening(outward: number, celerity: number, ambient: number): number {
  const excess = 2 * celerity - ambient;
  const allowed = clamp(outward, Math.min(excess, 0), Math.max(OUTFLOW_EASE * excess, 0));
  return 2 * allowed - outward;
}

/**
 * The outward velocity beyond an edge at normal depth, where `conveyance` is √slope / n. It mirrors the cell's about
 * Manning's velocity, which thus holds at the edge itself. It neither draws more than critical flow nor lets water in.
 */
export function velocityAtNormalDepth(outward: number, depth: number, celerity: number, conveyance: number): number {
  const normal = conveyance * Math.cbrt(Math.max(depth * depth, 1e-18));
  return Math.max(2 * Math.min(normal, Math.max(celerity, outward)) - outward, 0);
}

/**
 * How far the bed falls beyond an open edge, m. Under a stream it goes on as it came, which gives normal depth. Under
 * still water it is flat, so that a lake does not drain. A drop from a solid cell is no slope.
 */
export function fallBeyond(lastFall: number, outwardFrictionHead: number): number {
  return clamp(lastFall < 0.5 * SOLID ? lastFall : 0, 0, Math.max(2 * outwardFrictionHead, 0));
}
