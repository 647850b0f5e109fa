import type { Comparison, Pair } from './comparison.ts';
import { toShown, UNITS, type Measure, type UnitSystem } from './units.ts';

export interface ComparisonRow {
  /** Empty for the flood as a whole. */
  place: string;
  /** With its unit. */
  figure: string;
  first: string;
  second: string;
  change: string;
}

/** Stands where the flood did not come. */
export const NOT_REACHED = 'none';

/** A comparison in words. The change is the other run less the one that is `from`. */
export function comparisonRows(comparison: Comparison, system: UnitSystem, from: keyof Pair): ComparisonRow[] {
  const { floodedArea, gauges, flows, breachStart = {} } = comparison;
  // A time from a breach and a time from the start of a run without one cannot be subtracted.
  const starts = [breachStart.first, breachStart.second];
  const shareClock = !starts.includes(undefined) || starts.every((start) => !start);

  function row(place: string, words: string, pair: Pair, measure?: Measure): ComparisonRow {
    const shown = (value: number): number => (measure ? toShown(value, measure, system) : value / 60);
    const largest = Math.max(...[pair.first, pair.second].map((value) => Math.abs(shown(value ?? 0))));
    const decimals = measure === 'length' ? 2 : largest >= 100 ? 0 : largest >= 10 ? 1 : largest >= 0.1 ? 2 : 4;
    const text = (value: number | undefined, signDisplay: 'negative' | 'exceptZero' = 'negative'): string =>
      value === undefined
        ? NOT_REACHED
        : shown(value).toLocaleString('en', {
            minimumFractionDigits: decimals,
            maximumFractionDigits: decimals,
            signDisplay,
          });
    const [base, other] = from === 'first' ? [pair.first, pair.second] : [pair.second, pair.first];
    let change = '';
    if (base !== undefined && other !== undefined && (measure || shareClock)) {
      change = text(other - base, 'exceptZero');
      if ((measure === 'area' || measure === 'discharge') && base !== 0) {
        const options = { style: 'percent', maximumFractionDigits: 1, signDisplay: 'exceptZero' } as const;
        change += ` (${((other - base) / base).toLocaleString('en', options)})`;
      }
    }
    const figure = `${words}, ${measure ? UNITS[measure][system].symbol : 'min'}`;
    return { place, figure, first: text(pair.first), second: text(pair.second), change };
  }

  return [
    row('', 'Flooded area', floodedArea, 'area'),
    ...gauges.flatMap(({ name, peakDepth, peakLevel, arrival }) => [
      row(name, 'Peak depth', peakDepth, 'length'),
      row(name, 'Peak level', peakLevel, 'length'),
      row(name, 'Arrival', arrival),
    ]),
    ...flows.flatMap(({ name, peak, arrival }) => [
      row(name, 'Peak flow', peak, 'discharge'),
      row(name, 'Arrival of flow', arrival),
    ]),
  ];
}
