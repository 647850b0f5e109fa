import { expect, test } from 'vitest';
import { readField } from '../../../src-renderer/editor/field-path.ts';
import { readPastedLevels } from '../../../src-renderer/editor/fields/pasted-levels.ts';
import { crestAlong } from '../../../src-renderer/editor/structures/crest-along.ts';

const ROWS = [
  [100, 0],
  [110.5, 1250],
  [120, 2_500_000],
];

test.each([
  '100\t0\n110.5\t1250\n120\t2.5e6\n',
  '\uFEFFElevation (m)\tStorage (m³)\r\n100\t0\r\n\r\n110.5\t1,250\r\n120\t2,500,000',
  'Level\tVolume\nm\tm3\n120\t2500000\n110.5\t1250\n100\t0',
  '100;0\n110,5;1 250\n120;2 500 000',
  'level_m,storage_m3\n100,0\n110.5,1250\n120,2500000',
  '100, 0\n110.5, 1250\n120, 2500000',
  ' 100  0\n 110.5  1250\n 120  2500000',
  'Stage (m)\tCapacity (10^6 m3)\n100\t0\n110.5\t0.00125\n120\t2.5',
  'Stage [m]\tCapacity [1000 m3]\n100\t0\n110,5\t1,25\n120\t2500',
])('a storage table is read from %j', (text) => {
  expect(readPastedLevels(text, 'volume', 'si').rows).toEqual(ROWS);
});

test('bare numbers are in the units on show, and headings override them', () => {
  expect(readPastedLevels('100\t1', 'volume', 'us').rows).toEqual([[30.48, expect.closeTo(1233.4818, 3)]]);
  expect(readPastedLevels('Elev. (ft)\tQ (cfs)\n100\t1000', 'discharge', 'si').rows).toEqual([
    [30.48, expect.closeTo(28.3168, 3)],
  ]);
  expect(readPastedLevels('Level (m)\tStorage (ML)\n100\t2', 'volume', 'us').rows).toEqual([[100, 2000]]);
});

test.each([
  ['100\t0\n110\t1,250', /line 2.*1250 or 1\.250/],
  ['100\t0\n110\tn/a', /line 2/],
  ['n/a\tn/a\n110\t5', /heading/],
  ['100\t0\n110\t-5', /line 2 has a negative/],
  ['100\t0\t0\n110\t5\t7', /line 1 does not have two/],
  ['Storage\tLevel\n0\t100', /Put the level first/],
  ['Level\tArea (acres)\n100\t0', /Area \(acres\)/],
  ['Level\tStorage (1000 acre-ft)\n100\t0', /1000 acre-ft/],
  ['Level\tStorage', /no rows/],
  ['1\t1\n'.repeat(10_001), /more than 10,000/],
])('table %# is refused', (text, message) => {
  expect(() => readPastedLevels(text, 'volume', 'si')).toThrow(message);
});

test('an instant breach has no place', () => {
  expect(readField({ breach: 'instant' }, 'breach.at')).toBeUndefined();
  expect(readField({ breach: { at: [1, 2] } }, 'breach.at[1]')).toBe(2);
});

test('a crest keeps its profile when points come and go', () => {
  const line = [
    [0, 0],
    [10, 0],
    [10, 10],
  ] as const;
  expect(crestAlong(line, [5, 7, 3], [line[0], [2.5, 1], line[1], line[2], [10, 20]])).toEqual([5, 5.5, 7, 3, 3]);
  expect(crestAlong(line, [5, 7, 3], [line[0], line[2]])).toEqual([5, 3]);
});
