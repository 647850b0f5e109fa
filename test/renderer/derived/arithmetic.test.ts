import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { above, beyond, difference, differenceFromDry } from '../../../src-renderer/derived/arithmetic.ts';
import { overlap, subtract } from '../../../src-renderer/derived/compare.ts';
import { fieldFrom, valueAt, valuesOf } from '../../../src-renderer/derived/field.ts';
import { firstDifference, gridOf, SEEDED, tabulate, twoRasters } from './support.ts';

describe('the kernels of gpu.js give what plain arithmetic does', () => {
  it.each([
    ['blocks and back', (a) => a, (a) => a],
    ['difference', difference, (a, b) => a - b],
    ['difference from dry', differenceFromDry, (a, b) => (isNaN(a) && isNaN(b) ? NaN : (a || 0) - (b || 0))],
    ['a whole threshold', (a) => above(a, 1), (a) => (a > 1 ? a : NaN)],
    ['a fractional threshold', (a) => above(a, -0.25), (a) => (a > -0.25 ? a : NaN)],
    ['a threshold either way', (a) => beyond(a, 0.5), (a) => (Math.abs(a) > 0.5 ? a : NaN)],
  ])('%s', (_, kernel, plain) => {
    fc.assert(
      fc.property(twoRasters, ({ grid, a, b }) => {
        const found = valuesOf(kernel(fieldFrom(a, grid), fieldFrom(b, grid)));
        expect(
          firstDifference(
            found,
            a.map((value, at) => plain(value, b[at])),
          ),
        ).toBe(-1);
      }),
      SEEDED,
    );
  });
});

describe('fields', () => {
  it('keep no block for dry ground', () => {
    expect(tabulate(gridOf(600, 300), (x, y) => (x > 590 && y < 3 ? 1 : NaN)).blocks.size).toBe(1);
  });

  it('give the cell that holds a point, to the very edge', () => {
    const field = tabulate(gridOf(130, 2, { west: 4e5, south: 5e6, cellSize: 10 }), (x) => x - 4e5);
    const at = (x, y) => valueAt(field, [4e5 + x, 5e6 + y]);
    expect([at(0, 0), at(1279.9, 5), at(1280, 5), at(1300, 20)]).toEqual([5, 1275, 1285, 1295]);
    expect([at(-0.1, 5), at(1300.1, 5), at(5, 20.1), at(NaN, 5)]).toEqual([NaN, NaN, NaN, NaN]);
  });
});

describe('a difference between grids', () => {
  const fine = gridOf(300, 140);
  const coarse = gridOf(45, 70, { west: 20, south: -8, cellSize: 4 });

  it('reads the other at each centre, and tells dry ground from ground that it does not cover', () => {
    const theirs = (x, y) => (y > 100 ? NaN : Math.floor((x - 20) / 4) + 100 * Math.floor((y + 8) / 4));
    const ours = (x) => (x < 100 ? 7 : NaN);
    const expected = tabulate(fine, (x, y) =>
      x < 20 || x > 200 || (x > 100 && y > 100) ? NaN : (ours(x) || 0) - (theirs(x, y) || 0),
    );
    const found = subtract(tabulate(fine, ours), tabulate(coarse, theirs), true);
    expect(firstDifference(valuesOf(found), valuesOf(expected))).toBe(-1);
  });

  it('needs ground in common', () => {
    expect([overlap(fine, coarse), overlap(fine, { ...coarse, west: 300 })]).toEqual([true, false]);
  });
});
