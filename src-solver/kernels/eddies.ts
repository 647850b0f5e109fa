/**
 * (u* h)² over g and the speed, where u* = √(g h S) is the friction velocity, and `drag` the friction slope S for each
 * m/s. The eddy viscosity is a multiple of u* h (Elder 1959).
 */
export function eddyPower(depth: number, drag: number): number {
  return drag * depth * (depth * depth);
}

/**
 * The most that viscosity over Δx may be, m/s. Waves and viscosity both damp a saw-tooth, and together they must not
 * reverse it by more than its own size. Where no wave crosses, as at a barrier, nothing mixes.
 */
export function mostMixing(slowSpeed: number, fastSpeed: number, gridSpeed: number): number {
  const spare = 0.5 * (gridSpeed - Math.max(-slowSpeed, fastSpeed));
  return Math.max(Math.min(spare, fastSpeed - slowSpeed), 0);
}
