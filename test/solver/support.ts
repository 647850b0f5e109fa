import fc from 'fast-check';

/** Evenly spread reals. `fc.double` would give mostly tiny ones. */
export const between = (low, high) => fc.noBias(fc.nat(2 ** 30)).map((n) => low + ((high - low) * n) / 2 ** 30);

/** Spread evenly over the powers of ten. */
export const magnitude = (lowPower, highPower) => between(lowPower, highPower).map((power) => 10 ** power);

export function forAll(arbitraries, property, numRuns = 1000) {
  fc.assert(fc.property(...arbitraries, property), { seed: 1959, numRuns, endOnFailure: true });
}
