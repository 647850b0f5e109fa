import { formatMeasure, formatRounded, UNITS, type Unit, type UnitSystem } from '../../../src-common/units.ts';
import type { Layer } from '../../derived/compute-layer.ts';
import { QUANTITY_WORDS } from '../../results/quantity-words.ts';
import { formatTime } from '../../run/run-words.ts';
import type { Quantity } from '../../state/results.ts';

/** Quantities of one kind share their colours. */
export type Kind = 'depth' | 'level' | 'speed' | 'time' | 'intensity' | 'duration' | 'tracer' | 'change';

export const KINDS: Record<Quantity, Kind> = {
  depth: 'depth',
  level: 'level',
  speed: 'speed',
  levelChange: 'change',
  maxDepth: 'depth',
  maxLevel: 'level',
  maxSpeed: 'speed',
  arrivalTime: 'time',
  depthTimesSpeed: 'intensity',
  australianClass: 'intensity',
  ukClass: 'intensity',
  floodArrival: 'time',
  timeToPeak: 'time',
  floodDuration: 'duration',
  concentration: 'tracer',
  maxConcentration: 'tracer',
};

/** The unit for a scale that reaches `most`. */
export function unitOf(quantity: Quantity, most: number, units: UnitSystem): Unit {
  const { measure, classes } = QUANTITY_WORDS[quantity];
  if (classes) return { symbol: 'classes', size: 1 };
  if (measure) return UNITS[measure][units];
  if (most > 6 * 3600) return { symbol: 'h', size: 3600 };
  return most > 300 ? { symbol: 'min', size: 60 } : { symbol: 's', size: 1 };
}

export function formatAmount(value: number, { quantity, run, other }: Layer, units: UnitSystem): string {
  const { measure, classes } = QUANTITY_WORDS[quantity];
  const size = Math.abs(value);
  const named = other ? undefined : classes?.[value - 1];
  if (named) return `${named.name} (${named.meaning.toLowerCase()})`;
  if (measure === 'concentration') return formatRounded(value, measure, units).replace(/^-/, '−');
  const text = classes
    ? `${size} ${size === 1 ? 'class' : 'classes'}`
    : measure
      ? formatMeasure(size, measure, units, size < 0.1 ? 3 : 2)
      : formatTime(size, run.duration);
  return value < 0 ? `−${text}` : text;
}

/** A difference always has its sign. */
export const formatReading = (value: number, layer: Layer, units: UnitSystem): string =>
  ((layer.other || KINDS[layer.quantity] === 'change') && value > 0 ? '+' : '') + formatAmount(value, layer, units);

export const titleOf = ({ quantity, other }: Layer): string =>
  QUANTITY_WORDS[quantity].label + (other ? ' difference' : '');
