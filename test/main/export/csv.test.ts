import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvNumber, csvText } from '../../../src-main/export/csv.ts';

it.each([
  ['Pont de Fréjus', 'Pont de Fréjus'],
  ['Bridge, north', '"Bridge, north"'],
  ['The "Swan"', '"The ""Swan"""'],
  ['two\nlines', '"two\nlines"'],
  ['two\rlines', '"two\rlines"'],
  ['a;=1+1', '"a;=1+1"'],
  ['=1+1', "'=1+1"],
  ['  =1+1', "'  =1+1"],
  ['\n=1+1', `"'\n=1+1"`],
  ['＝1+1', "'＝1+1"],
  ['+5 km', "'+5 km"],
  ['-5 km', "'-5 km"],
  ['@home', "'@home"],
  ['=SUM(1,2)', `"'=SUM(1,2)"`],
])('writes the name %j as text', (name, field) => {
  expect(csvText(name)).toBe(field);
});

it('keeps ten digits of a number, and drops rounding noise', () => {
  expect([0.1 * 3, -0, 2345.6789012345].map(csvNumber)).toEqual(['0.3', '0', '2345.678901']);
  const keepsDigits = (value: number) => Math.abs(Number(csvNumber(value)) - value) <= 1e-9 * Math.abs(value);
  fc.assert(fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), keepsDigits), { seed: 1 });
});
