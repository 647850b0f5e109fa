import { formatMeasure, type UnitSystem } from '../../src-common/units.ts';

/** A raster gives fractions of people, and a few must not be rounded to none. */
export const formatCount = (count: number): string =>
  count > 0 && count < 0.5 ? '< 1' : Math.round(count).toLocaleString('en');

/** With enough decimals to show a small `whole`. */
export const formatArea = (area: number, whole: number, units: UnitSystem): string =>
  formatMeasure(area, 'area', units, whole < 1e4 ? 6 : units === 'si' ? 3 : 1);
