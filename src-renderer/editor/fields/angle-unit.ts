import type { Unit } from '../../../src-common/units.ts';

export const DEGREES: Unit = { symbol: '°', size: 1 };
