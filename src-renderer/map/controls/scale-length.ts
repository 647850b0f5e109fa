import type { Globe } from '../../../src-common/globe.ts';
import { FOOT, UNITS, type Unit, type UnitSystem } from '../../../src-common/units.ts';
import { roundDown } from '../round-numbers.ts';

const LONG: Record<UnitSystem, Unit> = { si: { symbol: 'km', size: 1000 }, us: { symbol: 'mi', size: 5280 * FOOT } };
const MOST_PIXELS = 120;

/** The longest round distance that fits a scale bar. */
export function scaleLength(pixelMetres: number, units: UnitSystem): { pixels: number; label: string } {
  const most = MOST_PIXELS * pixelMetres;
  const { symbol, size } = most >= LONG[units].size ? LONG[units] : UNITS.length[units];
  const length = roundDown(most / size);
  return {
    pixels: (length * size) / pixelMetres,
    label: `${length.toLocaleString('en', { maximumFractionDigits: 6 })} ${symbol}`,
  };
}

/** A scale bar's label, with where it holds. */
export function scaleWords(label: string, isTilted: boolean, { radius }: Globe): string {
  return [label, radius && 'north–south', isTilted && 'at the centre'].filter(Boolean).join(' ');
}
