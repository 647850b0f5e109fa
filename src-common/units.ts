export const FOOT = 0.3048;
export const POUND = 0.45359237;
const ACRE = 43_560 * FOOT ** 2;

export type UnitSystem = 'si' | 'us';

export interface Unit {
  symbol: string;
  /** One of it, in the unit that files hold. */
  size: number;
}

const units = (si: string, us: string, size: number, siSize = 1): Record<UnitSystem, Unit> => ({
  si: { symbol: si, size: siSize },
  us: { symbol: us, size },
});

export const UNITS = {
  length: units('m', 'ft', FOOT),
  speed: units('m/s', 'ft/s', FOOT),
  acceleration: units('m/s²', 'ft/s²', FOOT),
  discharge: units('m³/s', 'cfs', FOOT ** 3),
  unitDischarge: units('m²/s', 'ft²/s', FOOT ** 2),
  volume: units('m³', 'acre-ft', ACRE * FOOT),
  area: units('km²', 'acres', ACRE, 1e6),
  weirCoefficient: units('m½/s', 'ft½/s', Math.sqrt(FOOT)),
  concentration: units('kg/m³', 'mg/L', 0.001),
  mass: units('kg', 'lb', POUND),
  load: units('kg/s', 'lb/s', POUND),
  rain: units('mm/h', 'in/h', 25.4),
};
export type Measure = keyof typeof UNITS;

export const toShown = (value: number, measure: Measure, system: UnitSystem): number =>
  value / UNITS[measure][system].size;

export const fromShown = (value: number, measure: Measure, system: UnitSystem): number =>
  value * UNITS[measure][system].size;

/** With its unit, to three digits, for what spans many powers of ten. */
export function formatRounded(value: number, measure: Measure, system: UnitSystem): string {
  const shown = toShown(value, measure, system);
  const isTiny = shown !== 0 && Math.abs(shown) < 1e-6;
  const number = isTiny ? shown.toExponential(1) : shown.toLocaleString('en', { maximumSignificantDigits: 3 });
  return `${number} ${UNITS[measure][system].symbol}`;
}

/** With its unit, and at most `decimals` decimals. */
export function formatMeasure(value: number, measure: Measure, system: UnitSystem, decimals = 2): string {
  const number = toShown(value, measure, system).toLocaleString('en', { maximumFractionDigits: decimals });
  return `${number} ${UNITS[measure][system].symbol}`;
}
