/** The bed height of nodata and of all that lies beyond the grid, m: a bank that no water climbs. */
export const SOLID = 1e9;

/**
 * The height of one point above another. Each height is held as a rounded part and a small remainder, so that the
 * difference is as exact on a high plateau as at sea level.
 */
export function rise(fromHigh: number, fromLow: number, toHigh: number, toLow: number): number {
  // The bound is never reached. It stops a shader compiler from regrouping the sum.
  return Math.min(toHigh - fromHigh, 4 * SOLID) + (toLow - fromLow);
}
