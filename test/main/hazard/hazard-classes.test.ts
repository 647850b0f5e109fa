import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AUSTRALIAN_CLASSES, australianClass, UK_CLASSES, ukClass } from '../../../src-common/hazard-classes.ts';

const classOf = (depth, speed) => australianClass(depth * speed, depth, speed);

test.each([
  [0.3, 1, 1],
  [0.1, 2, 1],
  [0.31, 0, 2],
  [0.25, 1.5, 2],
  [0.51, 0, 3],
  [1.2, 0.5, 3],
  [1.21, 0, 4],
  [0.5, 1.5, 4],
  [0.05, 2.1, 5],
  [2.1, 0, 5],
  [1, 1.1, 5],
  [4.1, 0, 6],
  [0.1, 4.1, 6],
  [2, 2.1, 6],
])('%f m at %f m/s is H%i', (depth, speed, expected) => expect(classOf(depth, speed)).toBe(expected));

test('a limit holds in single precision too, and dry ground has no class', () => {
  expect(australianClass(0, Math.fround(0.3), 0)).toBe(1);
  expect([australianClass(NaN, 1, 1), ukClass(NaN)]).toEqual([NaN, NaN]);
});

test('the class of the three maxima is the greatest class of the steps', () => {
  const value = fc.integer({ min: 0, max: 220 }).map((step) => (step / 100) ** 2);
  const holds = (steps) => {
    const most = (of) => Math.max(...steps.map(([depth, speed]) => of(depth, speed)));
    const maxima = [most((depth, speed) => depth * speed), most((depth) => depth), most((_, speed) => speed)] as const;
    expect(australianClass(...maxima)).toBe(most(classOf));
  };
  fc.assert(fc.property(fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 4 }), holds), {
    seed: 1,
    numRuns: 2000,
  });
  // The product of the two maxima would make this H5.
  expect(australianClass(0.2, 1, 2)).toBe(3);
});

test('UK classes change at 0.75, 1.25 and 2', () => {
  expect([0, 0.74, 0.75, 1.24, 1.25, 1.99, 2, 30].map(ukClass)).toEqual([1, 1, 2, 2, 3, 3, 4, 4]);
});

test('each class is clearly darker than the one before', () => {
  const grey = ({ colour }) =>
    [0.299, 0.587, 0.114].reduce((sum, weight, band) => sum + weight * parseInt(colour.substr(1 + 2 * band, 2), 16), 0);
  for (const classes of [AUSTRALIAN_CLASSES, UK_CLASSES]) {
    classes.slice(1).forEach((each, index) => expect(grey(classes[index]) - grey(each)).toBeGreaterThan(30));
  }
});
