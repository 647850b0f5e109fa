import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNITS } from '../../../src-common/units.ts';
import { freshName } from '../../../src-renderer/editor/entries.ts';
import { isWithin, writeField } from '../../../src-renderer/editor/field-path.ts';
import { rangeFault } from '../../../src-renderer/editor/fields/range-fault.ts';
import { nearestLine } from '../../../src-renderer/editor/reservoir/nearest-line.ts';
import { justUnder, roundPoint } from '../../../src-renderer/editor/rounding.ts';
import { firstDisorder, hasHeading, isTable, rowAfter } from '../../../src-renderer/editor/series/series-values.ts';

test('writing a field keeps its neighbours, and clearing one leaves no empty group', () => {
  const document = { grid: { levels: 2, later: true }, water: [{ level: 1 }] };
  writeField(document, 'grid.levels', undefined);
  writeField(document, 'output.wetDepth', 0.1);
  expect(document).toStrictEqual({ grid: { later: true }, water: [{ level: 1 }], output: { wetDepth: 0.1 } });
  writeField(document, 'output.wetDepth', undefined);
  writeField(document, 'water[3].level', 2);
  writeField(document, 'dams[0].crest', 2);
  expect(document).toStrictEqual({ grid: { later: true }, water: [{ level: 1 }] });
});

test('a field lies only within its own entry', () => {
  expect(isWithin('dams[1].line[0]', 'dams[1].line')).toBe(true);
  expect(isWithin('dams[10].line', 'dams[1]')).toBe(false);
  expect(isWithin('grid.levels', 'grid.level')).toBe(false);
});

test("a number out of the schema's range is refused in the user's units", () => {
  const document = {
    format: 1 as const,
    terrain: [{ file: 'a' }],
    duration: 1,
    rain: { intensity: 1 },
    water: [{ level: 0 }],
  };
  expect(rangeFault(document, 'duration', 0)).toBe('Must be more than 0.');
  expect(rangeFault(document, 'grid.levels', 2.5)).toBe('Must be a whole number.');
  expect(rangeFault(document, 'rain.intensity', -1, UNITS.rain.us)).toBe('Must be 0 in/h or more.');
  expect(rangeFault(document, 'water[0].level', 1e5, UNITS.length.us)).toBe('Must be 65616.798 ft or less.');
  expect(rangeFault(document, 'grid.levels', 3)).toBeUndefined();
});

test('points are rounded to a hundredth of a cell or better', () => {
  expect(roundPoint([400_123.456, -0.001], 10)).toEqual([400_123.5, 0]);
  expect(roundPoint([1.234_567, 0.3], 0.01)).toEqual([1.2346, 0.3]);
  const place = fc.double({ min: -1e7, max: 1e7, noNaN: true });
  fc.assert(
    fc.property(place, fc.double({ min: 0.002, max: 500, noNaN: true }), (x, cell) => {
      expect(Math.abs(roundPoint([x, 0], cell)[0] - x)).toBeLessThan(cell / 190);
    }),
    { seed: 1 },
  );
});

test('a level just under a pass is under it, and close', () => {
  expect(justUnder(120, 20)).toBe(119.9);
  const level = fc.double({ min: -400, max: 6000, noNaN: true });
  const depth = fc.double({ min: 0.01, max: 300, noNaN: true });
  fc.assert(
    fc.property(level, depth, fc.constantFrom(1, 0.3048), (level, depth, unit) => {
      const gap = level - justUnder(level, depth, unit);
      expect(gap).toBeGreaterThan(0);
      expect(gap).toBeLessThan(0.0151 * depth);
    }),
    { seed: 1 },
  );
});

test('a new name is not in use', () => {
  expect(freshName('Dam', [{ name: 'Dam 3' }, {}])).toBe('Dam 4');
});

test('the nearest dam is found by its line, not its ends', () => {
  // prettier-ignore
  expect(nearestLine([0, 1], [[[5, 5], [6, 6]], [[-100, 0], [100, 0]]])).toBe(1);
});

test('a new row leaves the series as it was', () => {
  // prettier-ignore
  const series: [number, number][] = [[0, 0], [60, 10]];
  expect(rowAfter(series, 0, 1)).toEqual([30, 5]);
  expect(rowAfter(series, 1, 1)).toEqual([120, 10]);
  expect(firstDisorder([...series, [60, 1]])).toBe(2);
});

test('pasted text is told apart: one cell, bare numbers, or headings', () => {
  expect(['12,5\r\n', '0\t1', '0,1\n5,2'].map(isTable)).toEqual([false, true, true]);
  expect(['0\t1.5E+03', 'time (h)\tflow\n0\t1'].map(hasHeading)).toEqual([false, true]);
});
