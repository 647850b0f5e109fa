import { expect, test } from 'vitest';
import { allowance } from '../../../src-solver/kernels/corrections.ts';
import { addDepth } from '../../../src-solver/kernels/water.ts';
import { between, forAll, magnitude } from '../support.ts';

test("a cell's two allowances come to nearly all its water, and never more", () => {
  forAll([magnitude(-6, 3), between(-3, 3), magnitude(-1, 3)], (depth, courant, gridSpeed) => {
    const both = [courant, -courant].map((towards) => allowance(depth, towards * gridSpeed, gridSpeed));
    const share = (both[0] + both[1]) / (depth * gridSpeed);
    expect(Math.min(...both)).toBeGreaterThanOrEqual(0);
    expect(share).toBeLessThan(1);
    expect(share).toBeGreaterThan(0.99);
  });
});

test('the allowance does not hold back uniform flow within the Courant limit', () => {
  forAll([magnitude(-6, 3), between(0, 0.99), magnitude(-1, 3)], (depth, courant, gridSpeed) => {
    expect(allowance(depth, courant * gridSpeed, gridSpeed)).toBeGreaterThan(depth * courant * gridSpeed);
  });
});

test('addDepth gives no negative depth, and carries what it cannot add', () => {
  forAll([between(0, 2), between(-3, 3)], (before, gain) => {
    const { depth, carry } = addDepth(before, gain);
    expect(depth).toBeGreaterThanOrEqual(0);
    expect(depth + carry).toBeCloseTo(before + gain, 14);
    expect(carry).toBeCloseTo(Math.min(before + gain, 0), 14);
  });
});

test('gains far below the rounding of a depth still add up', () => {
  let water = { depth: 1024, carry: 0 };
  for (let step = 0; step < 2 ** 12; step++) water = addDepth(water.depth, 2 ** -50 + water.carry);
  expect(water).toEqual({ depth: 1024 + 2 ** -38, carry: 0 });
});
