import type { Unit } from '../../../src-common/units.ts';

export const SECONDS: Unit = { symbol: 's', size: 1 };

export const TIME_UNITS: Unit[] = [
  SECONDS,
  { symbol: 'min', size: 60 },
  { symbol: 'h', size: 3600 },
  { symbol: 'd', size: 86_400 },
];

/** The longest unit that counts this time in whole numbers, of two or more. */
export const timeUnitFor = (seconds: number): Unit =>
  TIME_UNITS.findLast(({ size }) => seconds >= 2 * size && seconds % size === 0) ?? SECONDS;
