import { inverseCubeRoot } from './numbers.ts';

/** n² / h^(4/3): Manning's friction slope for each (m/s)². Zero in a film, whose `perDepth` (1 / h) is zero. */
export function resistance(manning: number, depth: number, perDepth: number): number {
  return manning * manning * perDepth * inverseCubeRoot(Math.max(depth, 1e-9));
}

/**
 * The share of its speed that water keeps, where `braking` is Δt · g · resistance · speed. Backward Euler in the speed
 * with the depth frozen: it never reverses the flow, and reaches Manning's uniform flow exactly at any Δt.
 */
export function frictionFactor(braking: number): number {
  return 2 / (1 + Math.sqrt(1 + 4 * braking));
}
