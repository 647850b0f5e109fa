import { fileNameOf } from '../../../src-common/file-name.ts';
import { seriesFileOf, type SeriesSource } from '../../../src-common/project/values.ts';
import type { Series } from '../../../src-common/series.ts';
import { formatMeasure, type Measure, type UnitSystem } from '../../../src-common/units.ts';

export type Quantity = 'level' | 'discharge' | 'rain' | 'position' | 'load';

export const MEASURES: Record<Quantity, Measure> = {
  level: 'length',
  discharge: 'discharge',
  rain: 'rain',
  position: 'length',
  load: 'load',
};

export const peakOf = (series: Series): number => series.reduce((most, [, value]) => Math.max(most, value), -Infinity);

export function describeSeries(source: SeriesSource | undefined, quantity: Quantity, units: UnitSystem): string {
  if (source === undefined) return '';
  const show = (value: number): string => formatMeasure(value, MEASURES[quantity], units, 4);
  if (typeof source === 'number') return show(source);
  if (!Array.isArray(source)) return fileNameOf(seriesFileOf(source)!.file);
  return source.length > 0 ? `Table, peak ${show(peakOf(source))}` : 'Empty table';
}

/** The first row whose time does not rise, or -1. */
export const firstDisorder = (series: Series): number =>
  series.findIndex(([time], index) => index > 0 && time <= series[index - 1][0]);

export const inOrder = (series: Series): Series => series.toSorted((one, other) => one[0] - other[0]);

/** Halfway to the next row; or, after the last, one more step of time. */
export function rowAfter(series: Series, index: number, firstStep: number): [number, number] {
  const [time, value] = series[index];
  const next = series[index + 1];
  if (next) return [(time + next[0]) / 2, (value + next[1]) / 2];
  return [time + (index > 0 ? time - series[index - 1][0] : firstStep), value];
}

/** Whether pasted text is more than one value. */
export const isTable = (text: string): boolean => /[\t\n\r;]/.test(text.trim());

export const hasHeading = (text: string): boolean => /\p{L}/u.test(text.replace(/(?<=[\d.,])e(?=[+-]?\d)/gi, ''));
