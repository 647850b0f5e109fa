import { formatMeasure, UNITS, type Unit, type UnitSystem } from '../../../src-common/units.ts';
import type { Layer } from '../../derived/compute-layer.ts';
import { QUANTITY_WORDS } from '../../results/quantity-words.ts';
import { formatTime } from '../../run/run-words.ts';
import type { Quantity } from '../../state/results.ts';

/** Quantities of one kind share their colours. */
export type Kind = 'depth' | 'level' | 'speed' | 'time' | 'intensity';

export const KINDS: Record<Quantity, Kind> = {
  depth: 'depth',
  level: 'level',
  speed: 'speed',
  maxDepth: 'depth',
  maxLevel: 'level',
  maxSpeed: 'speed',
  arrivalTime: 'time',
  depthTimesSpeed: 'intensity',
};

/** The unit for a scale that reaches `most`. */
export function unitOf(quantity: Quantity, most: number, units: UnitSystem): Unit {
  const { measure } = QUANTITY_WORDS[quantity];
  if (measure) return UNITS[measure][units];
  if (most > 6 * 3600) return { symbol: 'h', size: 3600 };
  return most > 300 ? { symbol: 'min', size: 60 } : { symbol: 's', size: 1 };
}

export function formatAmount(value: number, { quantity, run }: Layer, units: UnitSystem): string {
  const { measure } = QUANTITY_WORDS[quantity];
  const size = Math.abs(value);
  const text = measure ? formatMeasure(size, measure, units, size < 0.1 ? 3 : 2) : formatTime(size, run.duration);
  return value < 0 ? `−${text}` : text;
}

/** A difference always has its sign. */
export const formatReading = (value: number, layer: Layer, units: UnitSystem): string =>
  (layer.other && value > 0 ? '+' : '') + formatAmount(value, layer, units);

export const titleOf = ({ quantity, other }: Layer): string =>
  QUANTITY_WORDS[quantity].label + (other ? ' difference' : '');
