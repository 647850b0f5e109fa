import type { SeriesAnswers } from '../../src-common/project/series-answers.ts';
import type { Cell } from './series-numbers.ts';
import { ask, lineError, shown } from './series-question.ts';

type Order = NonNullable<SeriesAnswers['dateOrder']>;

export const DAY = 86400;

/** The beginnings of their names in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = ['jan|jän|ene|gen', 'feb|f[ée]v', 'mar|mär|mrz|mrt|maa', 'apr|avr|abr', 'ma[yig]|mei', 'jun|juin|giu']
  .concat(['jul|juil|lug', 'aug|ao[uû]|ago', 'sep|set', 'o[ckut]t', 'nov', 'd[eé]c|dez|dic'])
  .map((start) => new RegExp(`^(${start})`, 'i'));

/** Hours east of Greenwich. */
const ZONES = new Map(
  Object.entries({
    ...{ Z: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  }),
);

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const IN_FIGURES = /^(\d{4}|\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?!\d)\.?/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}{3,10})\.?,?[-/ ]?(\d{4}|\d\d)(?!\d)/u;
const MONTH_FIRST = /^(\p{L}{3,10})\.?[-/ ]?(\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)(?!\d)/u;
const YEAR_FIRST = /^(\d{4})[-/ ](\p{L}{3,10})[-/ ](\d\d?)(?!\d)/u;
const COMPACT = /^((?:1[89]|2[01])\d\d)(0[1-9]|1[0-2])([0-3]\d)(?=$|[T _]|\d{2}$|\d{4}$|\d{6}$)/;
const CLOCK = /^(\d{1,4})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?)?(?: ?([ap])\.?m\.?)?$/i;
const ZONE = /(?<=\d|m\.?) ?(?:(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?|(?![AP]M$)([A-Z]{1,4}))$/i;

interface Stamp {
  /** Year, month and day; or, where `mark` is set, three numbers as they were written. */
  parts: number[];
  mark?: string;
  hasShortYear: boolean;
  seconds: number;
  /** s. */
  zone?: number;
}

export const isZone = (text: string): boolean => ZONES.has(text);

/** Seconds in 6:30, 06:30:15, 6:30 PM, 0630 or 063015. Hours may pass 24. */
export function clockSeconds(text: string): number | undefined {
  const match = CLOCK.exec(text.replace(/^(\d\d?)(\d\d)$/, '$1:$2').replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3'));
  if (!match) return undefined;
  const [hours, minutes, seconds] = match.slice(1, 4).map((part) => Number(part?.replace(',', '.') ?? 0));
  const half = match[4]?.toLowerCase();
  if (minutes >= 60 || seconds >= 60 || (half && hours > 12)) return undefined;
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 3600 + minutes * 60 + seconds;
}

function splitZone(text: string): [clock: string, zone?: number] {
  const match = ZONE.exec(text);
  if (!match) return [text];
  const [, sign, hours, minutes = 0, name] = match;
  const zone = name ? ZONES.get(name.toUpperCase()) : Number(sign + '1') * (Number(hours) + Number(minutes) / 60);
  return zone === undefined ? [text] : [text.slice(0, match.index), zone * 3600];
}

export const isClock = (text: string): boolean =>
  /^\d+(:\d| ?[ap]\.?m|h\d\d)/i.test(text) && clockSeconds(splitZone(text)[0]) !== undefined;

function dateAtStart(text: string): (Pick<Stamp, 'parts' | 'mark'> & { length: number }) | undefined {
  const figures = IN_FIGURES.exec(text);
  if (figures) {
    const [{ length }, first, mark, second, third] = figures;
    return { length, parts: [first, second, third].map(Number), ...(first.length < 4 && { mark }) };
  }
  const forms = [
    [COMPACT, 1, 2, 3],
    [DAY_FIRST, 3, 2, 1],
    [MONTH_FIRST, 3, 1, 2],
    [YEAR_FIRST, 1, 2, 3],
  ] as const;
  for (const [pattern, year, named, day] of forms) {
    const match = pattern.exec(text);
    const month = match && (Number(match[named]) || MONTHS.findIndex((name) => name.test(match[named])) + 1);
    if (match && month) return { length: match[0].length, parts: [Number(match[year]), month, Number(match[day])] };
  }
  return undefined;
}

function stampOf(cell: string): Stamp | undefined {
  const text = cell.replace(WEEKDAY, '');
  const date = dateAtStart(text);
  if (!date) return undefined;
  const [clock, zone] = splitZone(text.slice(date.length).replace(/^(T|[,;:_@]? ?(at |- )?)/, ''));
  const seconds = clock === '' ? 0 : clockSeconds(clock);
  if (seconds === undefined || seconds > DAY) return undefined;
  return { parts: date.parts, mark: date.mark, hasShortYear: date.parts[date.mark ? 2 : 0] < 100, seconds, zone };
}

export const isDate = (text: string): boolean => text.length < 60 && stampOf(text) !== undefined;

/** Seconds since 1970; NaN for a day that no calendar has. Years of two digits are 1950 to 2049. */
function instantOf({ parts: [a, b, c], mark, seconds, zone = 0 }: Stamp, order: Order): number {
  const [year, month, day] =
    !mark || order === 'year-month-day' ? [a, b, c] : order === 'day-month' ? [c, b, a] : [c, a, b];
  const date = new Date(Date.UTC(year < 50 ? year + 2000 : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date / 1000 + seconds - zone : NaN;
}

function likelyOrders(open: readonly Stamp[]): Order[] {
  // Nobody who writes 01.02.2020 puts the month first.
  const orders: Order[] = open.every(({ mark }) => mark === '.') ? ['day-month'] : ['day-month', 'month-day'];
  const changes = (part: number): number => new Set(open.map(({ parts }) => parts[part])).size;
  const mayLeadWithYear = open.every(({ hasShortYear }) => hasShortYear) && changes(2) > changes(0);
  return mayLeadWithYear ? [...orders, 'year-month-day'] : orders;
}

const spoken = (instant: number): string =>
  new Date(instant * 1000).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** Seconds from the first row. */
export function elapsedIn(cells: readonly Cell[], answer: Order | undefined, notes: string[]): number[] {
  const stamps = cells.map(({ line, text }) => {
    const stamp = stampOf(text);
    if (!stamp)
      throw lineError(line, `${shown(text)} is not a date. Write it like 2020-01-31 18:00, or remove the row.`);
    return stamp;
  });
  const odd = stamps.findIndex(({ zone }) => (zone === undefined) !== (stamps[0].zone === undefined));
  if (odd >= 0) throw lineError(cells[odd].line, 'only some of the times have a time zone. Give it for all or none.');
  const open = stamps.filter(({ mark }) => mark);
  const readings = (answer ? [answer] : open.length > 0 ? likelyOrders(open) : ['day-month' as const]).map((order) => {
    const instants = stamps.map((stamp) => instantOf(stamp, order));
    return { order, instants, elapsed: instants.map((instant) => Math.round((instant - instants[0]) * 1e3) / 1e3) };
  });
  const possible = readings.filter(({ instants }) => !instants.some(Number.isNaN));
  if (possible.length === 0) {
    const { line, text } = cells[Math.max(...readings.map(({ instants }) => instants.findIndex(Number.isNaN)))];
    const reading = open.length > 0 ? `, read ${answer ? `as ${answer}` : 'like the other dates'},` : '';
    throw lineError(line, `${shown(text)}${reading} is no day of the calendar. Write it like 2020-01-31.`);
  }
  const rising = possible.filter(({ elapsed }) => elapsed.every((time, row) => row === 0 || time >= elapsed[row - 1]));
  const [first, ...others] = rising.length > 0 ? rising : possible.slice(0, 1);
  const differs = first.elapsed.findIndex((time, row) => others.some(({ elapsed }) => elapsed[row] !== time));
  if (differs >= 0) {
    const row = others.some(({ instants }) => instants[differs] !== first.instants[differs]) ? differs : 0;
    const choices = rising.map(({ order, instants }): [Order, string] => [order, spoken(instants[row])]);
    const cause = `the date ${shown(cells[row].text)} is ambiguous: it may be ${choices.map(([, day]) => day).join(' or ')}`;
    throw ask('dateOrder', `line ${cells[row].line}: ${cause}. In which order are day and month?`, choices);
  }
  if (open.length > 0 && others.length === 0) notes.push(`Dates are read as ${first.order}.`);
  notes.push(`Time 0 is the first row, ${cells[0].text}.`);
  if (stamps[0].zone === undefined) notes.push('The times have no zone, so clocks are taken not to change for summer.');
  return first.elapsed;
}
