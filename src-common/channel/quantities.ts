import { UNITS, type Measure, type Unit, type UnitSystem } from '../units.ts';
import type { LawName, Profile } from './run.ts';

export type QuantityName =
  'level' | 'depth' | 'discharge' | 'velocity' | 'across' | 'concentration' | 'value' | 'pressure' | 'particleVelocity';

/** `unit` is the one that profiles hold. Without a `measure`, it is also the one that is shown. */
export const QUANTITIES: Record<QuantityName, { label: string; unit: string; measure?: Measure }> = {
  level: { label: 'Water level', unit: 'm', measure: 'length' },
  depth: { label: 'Depth', unit: 'm', measure: 'length' },
  discharge: { label: 'Discharge', unit: 'm²/s', measure: 'unitDischarge' },
  velocity: { label: 'Velocity', unit: 'm/s', measure: 'speed' },
  across: { label: 'Velocity across', unit: 'm/s', measure: 'speed' },
  concentration: { label: 'Concentration', unit: 'kg/m³', measure: 'concentration' },
  value: { label: 'Value', unit: '' },
  pressure: { label: 'Pressure', unit: 'Pa' },
  particleVelocity: { label: 'Velocity', unit: 'm/s', measure: 'speed' },
};

const OF_LAW: Record<LawName, QuantityName[]> = {
  'shallow-water': ['level', 'depth', 'discharge', 'velocity', 'across', 'concentration'],
  kinematic: ['depth', 'level'],
  advection: ['value'],
  burgers: ['value'],
  acoustics: ['pressure', 'particleVelocity'],
};

/** In shallower water, m, a ratio to the depth is only rounding. */
const FILM = 1e-10;

/** The first is the one to show unasked. */
export const quantitiesOf = (law: LawName): QuantityName[] => OF_LAW[law];

export const isWater = (law: LawName): boolean => law === 'shallow-water' || law === 'kinematic';

/** What a profile's first value is, and so what its errors are of. */
export const firstQuantityOf = (law: LawName): QuantityName => (isWater(law) ? 'depth' : OF_LAW[law][0]);

export function unitOf(quantity: QuantityName, system: UnitSystem): Unit {
  const { unit, measure } = QUANTITIES[quantity];
  return measure ? UNITS[measure][system] : { symbol: unit, size: 1 };
}

export function headingOf(quantity: QuantityName, system: UnitSystem = 'si'): string {
  const [{ label }, { symbol }] = [QUANTITIES[quantity], unitOf(quantity, system)];
  return symbol ? `${label} (${symbol})` : label;
}

export const inUnit = (values: Float64Array, { size }: Unit): Float64Array => values.map((value) => value / size);

export const centresOf = ({ borders }: Pick<Profile, 'borders'>): Float64Array =>
  borders.subarray(1).map((border, cell) => 0.5 * (borders[cell] + border));

/** One for each cell, in SI units. A dry cell has no velocity and no concentration. */
export function valuesOf({ bed, values }: Profile, quantity: QuantityName): Float64Array {
  const overDepth = (index: number): Float64Array =>
    values[index].map((amount, cell) => (values[0][cell] > FILM ? amount / values[0][cell] : 0));
  switch (quantity) {
    case 'level':
      return values[0].map((depth, cell) => depth + bed[cell]);
    case 'discharge':
    case 'particleVelocity':
      return values[1];
    case 'velocity':
      return overDepth(1);
    case 'across':
      return overDepth(2);
    case 'concentration':
      return overDepth(3);
    default:
      return values[0];
  }
}
