/** The distance of (x, y) along a Hilbert curve through a square of side 2^15. Near on the curve is near on the map. */
export function hilbertIndex(x: number, y: number): number {
  let index = 0;
  for (let half = 1 << 14; half > 0; half >>= 1) {
    const east = x & half ? 1 : 0;
    const north = y & half ? 1 : 0;
    index += half * half * ((3 * east) ^ north);
    if (north === 1) continue;
    const turned = east === 1 ? ~y : y;
    y = east === 1 ? ~x : x;
    x = turned;
  }
  return index;
}
