import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src-main/example/noise.ts';
import { momentMagnitude, okadaUplift, planeStrainUplift } from '../../../src-solver/earthquake/okada.ts';

const RADIANS = Math.PI / 180;

/** Okada's point source (his equations 8, 9 and 12), summed over the rectangle. It shares no formula with the finite one. */
function byPointSources({ depth, length, width, dip, rake, slip }, poisson, along, across, parts = 60) {
  const [sin, cos] = [Math.sin(dip * RADIANS), Math.cos(dip * RADIANS)];
  let sum = 0;
  for (let i = 0.5; i < parts; i++) {
    for (let j = 0.5; j < parts; j++) {
      const down = (width * j) / parts;
      const [x, y, d] = [along + length / 2 - (length * i) / parts, down * cos - across, depth + down * sin];
      const [p, q, r] = [y * cos + d * sin, y * sin - d * cos, Math.hypot(x, y, d)];
      const bend = (2 * r + d) / (r ** 3 * (r + d) ** 2);
      const [i4, i5] = [-x * y * bend, 1 / (r * (r + d)) - x * x * bend].map((term) => (1 - 2 * poisson) * term);
      sum += Math.cos(rake * RADIANS) * ((3 * x * d * q) / r ** 5 + i4 * sin);
      sum += Math.sin(rake * RADIANS) * ((3 * d * p * q) / r ** 5 - i5 * sin * cos);
    }
  }
  return (-slip * sum * length * width) / (2 * Math.PI * parts ** 2);
}

describe("Okada's uplift", () => {
  test('is the sum of its point sources, at any dip and rake, and on every singular line', () => {
    const random = seededRandom(1985);
    for (const dip of [0, 1e-5, 12, 45, 70, 89.9999, 90]) {
      for (let trial = 0; trial < 6; trial++) {
        const fault = {
          depth: 1 + random(),
          length: 1 + 3 * random(),
          width: 1 + 2 * random(),
          dip,
          rake: 360 * random(),
          slip: 1,
        };
        const poisson = 0.45 * random();
        const inPlane = dip > 1 ? -fault.depth / Math.tan(dip * RADIANS) : 0;
        for (const along of [fault.length / 2, -fault.length / 2, 8 * random() - 4]) {
          for (const across of [0, inPlane, 8 * random() - 4]) {
            const exact = byPointSources(fault, poisson, along, across);
            expect(Math.abs(okadaUplift(fault, poisson)(along, across) - exact)).toBeLessThan(1e-4);
          }
        }
      }
    }
  });

  test.each([10, 60, 90])('steps by the throw where a fault dipping %d° breaks the surface', (dip) => {
    const uplift = okadaUplift({ depth: 0, length: 4000, width: 2000, dip, rake: 60, slip: 2 }, 0.25);
    expect(uplift(300, 1) - uplift(300, -1)).toBeCloseTo(2 * Math.sin(60 * RADIANS) * Math.sin(dip * RADIANS), 2);
    for (const along of [-3000, -2000, 0, 2000, 3000]) expect(Math.abs(uplift(along, 0))).toBeLessThan(2);
    expect(uplift(-3000, 0)).toBeCloseTo(uplift(-3000, 1), 3);
  });

  test("has the extremes of Vogl and LeVeque's fault", () => {
    const fault = { depth: 20e3, width: 50e3, dip: 0.2 / RADIANS, rake: 90, slip: 1 };
    expect(planeStrainUplift(fault)(2000)).toBeCloseTo(0.324, 3);
    expect(planeStrainUplift(fault)(56_700)).toBeCloseTo(-0.192, 3);
  });

  test('gives a moment of 3.98e22 N·m the magnitude 9', () => {
    const half = { depth: 0, dip: 10, rake: 90, rigidity: 4e10, length: 250e3, width: 199e3, slip: 10 };
    expect(momentMagnitude([half, { ...half, slip: -10 }])).toBeCloseTo(9, 3);
  });
});
