import { cellWords, formatPlace } from '../../src-common/degree-words.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Globe } from '../../src-common/globe.ts';
import type { Grid } from '../../src-common/model.ts';
import { toShown, UNITS, type Measure, type UnitSystem } from '../../src-common/units.ts';

/** Stands in a table where there is no value. */
export const NONE = '–';
const NO_BREAK = '\u00a0';

const withMinus = (text: string): string => text.replace(/^-/, '−');

export const fixed = (value: number, decimals: number): string =>
  withMinus(
    value.toLocaleString('en', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: 'negative',
    }),
  );

export const significant = (value: number, digits: number): string =>
  withMinus(value.toLocaleString('en', { maximumSignificantDigits: digits, signDisplay: 'negative' }));

export const percent = (share: number): string => `${significant(100 * share, Math.abs(share) < 0.995 ? 2 : 3)}%`;

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const unbroken = (text: string): string => text.replaceAll(' ', NO_BREAK);

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${fixed(count, 0)} ${Math.round(count) === 1 ? one : many}`;

/** "a, b and c", with the rest counted beyond `most`. */
export function listed(items: string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return new Intl.ListFormat('en-GB').format(shown);
}

/** A span of the flood's time: to the second within an hour, and then to the minute. */
export function clock(seconds: number | undefined): string {
  if (seconds === undefined || !Number.isFinite(seconds)) return NONE;
  if (seconds < 0) return `−${clock(-seconds)}`;
  if (seconds < 9.95) return unbroken(`${Number(seconds.toFixed(1))} s`);
  const whole = Math.round(seconds);
  if (whole < 60) return unbroken(`${whole} s`);
  const [count, large, small] = whole < 3600 ? [whole, 'min', 's'] : [Math.round(seconds / 60), 'h', 'min'];
  const rest = count % 60 ? ` ${String(count % 60).padStart(2, '0')} ${small}` : '';
  return unbroken(`${Math.floor(count / 60)} ${large}${rest}`);
}

/** Coordinates stay in the metres or degrees of their system, whatever the report's units. */
export const position = ([x, y]: Point, { radius }: Globe = {}): string =>
  `(${radius ? formatPlace([x, y]) : `${Number(x.toFixed(0))},${NO_BREAK}${Number(y.toFixed(0))}`})`;

/** Measures in the report's units. */
export class Wording {
  constructor(readonly system: UnitSystem) {}

  unit(measure: Measure): string {
    return UNITS[measure][this.system].symbol;
  }

  /** A column's heading. */
  head(words: string, measure: Measure): string {
    return `${words} (${this.unit(measure)})`;
  }

  shown(value: number, measure: Measure): number {
    return toShown(value, measure, this.system);
  }

  /** A result, without its unit: heights to the centimetre or the tenth of a foot, and amounts to a few digits. */
  number(value: number | undefined, measure: Measure): string {
    if (value === undefined || !Number.isFinite(value)) return NONE;
    const shown = this.shown(value, measure);
    if (measure === 'length') return fixed(shown, this.system === 'si' ? 2 : 1);
    if (measure === 'speed') return fixed(shown, 1);
    // Less is the rounding error of still water.
    if (Math.abs(shown) < 1e-9) return '0';
    return significant(shown, measure === 'area' || Math.abs(shown) < 1000 ? 3 : 4);
  }

  /** A result with its unit. */
  measure(value: number, measure: Measure): string {
    if (this.system === 'si' && measure === 'volume' && Math.abs(value) >= 1e6)
      return unbroken(`${significant(value / 1e6, 3)} million m³`);
    if (this.system === 'si' && measure === 'area' && value < 1e4) return unbroken(`${significant(value, 3)} m²`);
    return `${this.number(value, measure)}${NO_BREAK}${this.unit(measure)}`;
  }

  /** A length along the ground, which a grid gives only roughly. */
  distance(metres: number): string {
    return `${significant(this.shown(metres, 'length'), 3)}${NO_BREAK}${this.unit('length')}`;
  }

  /** A cell's side: the grid's own, or another of that size. */
  cell(grid: Grid, size = grid.cellSize): string {
    return cellWords(grid, size, (metres) => this.setting(metres));
  }

  /** A setting with its unit, and with no zeros that the user did not give. */
  setting(value: number, measure: Measure = 'length'): string {
    const shown = this.shown(value, measure);
    const text = Math.abs(shown) < 1 ? significant(shown, 2) : significant(Number(shown.toFixed(2)), 12);
    return `${text}${NO_BREAK}${this.unit(measure)}`;
  }
}
