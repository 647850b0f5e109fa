import { expect, test } from 'vitest';
import { frictionFactor, resistance } from '../../../src-solver/kernels/friction.ts';
import { inverseDepth } from '../../../src-solver/kernels/water.ts';
import { between, forAll, magnitude } from '../support.ts';

const G = 9.81;

const braked = (speed, manning, depth, step) =>
  speed * frictionFactor(step * G * resistance(manning, depth, inverseDepth(depth)) * speed);

test("water on a slope reaches Manning's uniform flow, with short steps or long", () => {
  forAll([between(0.01, 0.2), magnitude(-3, 1), magnitude(-4, -1), magnitude(-1, 4)], (manning, depth, slope, pace) => {
    const uniform = (depth ** (2 / 3) * Math.sqrt(slope)) / manning;
    const step = (pace * uniform) / (G * slope);
    let speed = 0;
    for (let count = 0; count < 200; count++) speed = braked(speed + step * G * slope, manning, depth, step);
    expect(speed / uniform).toBeCloseTo(1, 9);
  });
});

test('friction slows the flow and never reverses it', () => {
  forAll([magnitude(-3, 2), between(0.01, 1), magnitude(-4.9, 2), magnitude(-3, 4)], (speed, ...rest) => {
    expect(braked(speed, ...rest)).toBeGreaterThan(0);
    expect(braked(speed, ...rest)).toBeLessThanOrEqual(speed);
  });
});

test('a smooth bed and a dry one have no friction', () => {
  expect(braked(3, 0, 1, 10)).toBe(3);
  expect(resistance(0.03, 0, inverseDepth(0))).toBe(0);
});
