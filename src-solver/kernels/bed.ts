/** The bed height of nodata and of all that lies beyond the grid, m: a bank that no water climbs. */
export const SOLID = 1e9;

/** The rounded part of a height: a multiple of 1/256 m, which single precision holds exactly anywhere on earth. */
export function roundedPart(height: number): number {
  return Math.floor(256 * height + 0.5) / 256;
}

/**
 * The height of one point above another. Each height is held as a rounded part and a small remainder, so that the
 * difference is as exact on a high plateau as at sea level.
 */
export function rise(fromHigh: number, fromLow: number, toHigh: number, toLow: number): number {
  // The bound is never reached. It stops a shader compiler from regrouping the sum.
  return Math.min(toHigh - fromHigh, 4 * SOLID) + (toLow - fromLow);
}
