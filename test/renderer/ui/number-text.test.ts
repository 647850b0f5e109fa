import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FOOT } from '../../../src-common/units.ts';
import { numberText, readNumber } from '../../../src-renderer/ui/number-text.ts';

test.each([
  ['12.5', 12.5],
  [' 12,5 ', 12.5],
  ['0,035', 0.035],
  ['−3', -3],
  ['1e3', 1000],
  ['.5', 0.5],
  ['１２', 12],
])('reads %j', (text, value) => expect(readNumber(text)).toEqual({ value }));

test.each(['', '-', '1e', '1.2.3', '12 ft', '0x10', 'Infinity', '1e999', '1,250', '1,250.5', '1 250'])(
  'refuses %j',
  (text) => expect(readNumber(text)).toHaveProperty('fault'),
);

test('converts feet exactly, and shows a northing to the millimetre', () => {
  expect(readNumber('350', FOOT)).toEqual({ value: 106.68 });
  expect(numberText(100, FOOT)).toBe('328.084');
  expect(numberText(3_800_000.125)).toBe('3800000.125');
  expect(numberText(3_800_000, FOOT)).toBe('12467191.601');
});

test('shows a number as it was typed, in any unit', () => {
  const typed = fc.integer({ min: -1e9, max: 1e9 }).map((whole) => String(whole / 1e4));
  fc.assert(
    fc.property(typed, fc.constantFrom(1, FOOT, FOOT ** 3, 25.4, 3600), (text, size) => {
      expect(numberText((readNumber(text, size) as { value: number }).value, size)).toBe(text);
    }),
    { seed: 1 },
  );
});
