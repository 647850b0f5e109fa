import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pool } from '../../../src-solver/mesh/pool.ts';
import { forAll } from '../support.ts';

const LIMIT = 10_000;

test('stretches in use never overlap, lie in reserved memory, and account for the room left', () => {
  const moves = fc.array(fc.oneof(fc.constantFrom(4, 12, 20), fc.constant('give back')), {
    minLength: 30,
    maxLength: 60,
  });
  const property = (sequence) => {
    let reserved = 0;
    const pool = new Pool({ reserve: (_, length) => (reserved = Math.max(reserved, length)) }, LIMIT);
    const held = [];
    for (const move of sequence) {
      if (move !== 'give back') held.push([pool.take(move), move]);
      else if (held.length > 0) pool.giveBack(...held.shift());
      const elements = held.flatMap(([start, length]) => Array.from({ length }, (_, i) => start + i));
      expect(new Set(elements).size).toBe(elements.length);
      expect(Math.max(...elements)).toBeLessThan(reserved);
      expect(pool.untouched).toBe(LIMIT - reserved);
    }
  };
  forAll([moves], property, 30);
});

test('a stretch that comes back is used again before the pool grows', () => {
  const pool = new Pool({ reserve() {} }, LIMIT);
  const [first] = [pool.take(8), pool.take(8)];
  pool.giveBack(first, 8);
  expect([pool.take(8), pool.size]).toEqual([first, 16]);
});
