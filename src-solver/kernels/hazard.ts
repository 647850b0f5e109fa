/** FD2320's rating, d (v + 0.5) + DF (Defra and Environment Agency 2005). `leastDebris` is 1 for a constant factor. */
export function ukRating(depth: number, depthSpeed: number, leastDebris: number): number {
  const debris: number = depth > 0.75 ? 1 : depth > 0.25 ? 0.5 : 0;
  return depthSpeed + 0.5 * depth + Math.max(debris, leastDebris);
}
