import { expect, test } from 'vitest';
import { hilbertIndex } from '../../../src-solver/mesh/hilbert.ts';

const SIDE = 32;
const FAR = 2 ** 15 - SIDE;

test.each([
  [0, 0],
  [FAR, 0],
  [FAR, FAR],
  [37 * SIDE, 600 * SIDE],
])('the curve fills the square at (%i, %i) in one unbroken run of neighbours', (west, south) => {
  const path = Array.from({ length: SIDE ** 2 }, (_, i) => [west + (i % SIDE), south + Math.floor(i / SIDE)])
    .map(([x, y]) => ({ x, y, index: hilbertIndex(x, y) }))
    .sort((a, b) => a.index - b.index);
  expect(path[0].index % SIDE ** 2).toBe(0);
  path.slice(1).forEach(({ x, y, index }, i) => {
    expect(index).toBe(path[i].index + 1);
    expect(Math.abs(x - path[i].x) + Math.abs(y - path[i].y)).toBe(1);
  });
});

test('the curve runs from one corner to the next', () => {
  expect([hilbertIndex(0, 0), hilbertIndex(2 ** 15 - 1, 0)]).toEqual([0, 2 ** 30 - 1]);
});
