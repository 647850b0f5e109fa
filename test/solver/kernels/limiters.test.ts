import { describe, expect, test } from 'vitest';
import { LIMITERS } from '../../../src-common/model.ts';
import { halfLimited, MC, MINMOD, SUPERBEE } from '../../../src-solver/kernels/limiters.ts';
import { between, forAll, magnitude } from '../support.ts';

/** LeVeque 2002, chapter 6. */
const TEXTBOOK = {
  mc: (theta) => Math.max(0, Math.min((1 + theta) / 2, 2, 2 * theta)),
  minmod: (theta) => Math.max(0, Math.min(1, theta)),
  superbee: (theta) => Math.max(0, Math.min(1, 2 * theta), Math.min(2, theta)),
  'van-leer': (theta) => (theta + Math.abs(theta)) / (1 + Math.abs(theta)),
};

test('the kernels number the limiters as the model lists them', () => {
  expect([MC, MINMOD, SUPERBEE, 3].map((index) => LIMITERS[index])).toEqual(Object.keys(TEXTBOOK));
});

describe.each(LIMITERS)('%s', (name) => {
  const limiter = LIMITERS.indexOf(name);
  const phi = (theta, wave = 1) => (2 * halfLimited(limiter, wave, theta * wave)) / wave;

  test('is the textbook function, for waves of any size and sign', () => {
    forAll([between(-2, 5), magnitude(-9, 4)], (theta, size) => {
      for (const wave of [size, -size]) expect(phi(theta, wave)).toBeCloseTo(TEXTBOOK[name](theta), 12);
    });
  });

  test("lies in Sweby's second-order TVD region", () => {
    expect(phi(1)).toBe(1);
    forAll([magnitude(-3, 3)], (theta) => {
      expect(Math.abs(phi(-theta))).toBe(0);
      expect(phi(theta)).toBeLessThanOrEqual(Math.min(2, 2 * theta, Math.max(1, theta) + 1e-12));
      expect(phi(theta)).toBeGreaterThanOrEqual(Math.min(1, theta) - 1e-12);
    });
  });

  test('is symmetric', () => {
    forAll([magnitude(-3, 3)], (theta) => {
      expect(phi(1 / theta)).toBeCloseTo(phi(theta) / theta, 12);
    });
  });

  test('gives zero where either wave is zero', () => {
    for (const [wave, upwind] of [
      [0, 0],
      [0, 1],
      [-1, 0],
    ])
      expect(Math.abs(halfLimited(limiter, wave, upwind))).toBe(0);
  });
});
