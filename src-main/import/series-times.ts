import type { SeriesAnswers } from '../../src-common/project/series-answers.ts';
import { clockSeconds, DAY, elapsedIn, isClock, isDate } from './series-dates.ts';
import { answeredUnit, statedUnit, unitOf } from './series-headings.ts';
import type { Column, Layout } from './series-layout.ts';
import type { Cell } from './series-numbers.ts';
import { ask, lineError, shown } from './series-question.ts';
import { USUAL_UNITS } from './series-units.ts';

/** Excel's serial numbers of the years 1927 to 2119. */
const isSerial = (number: number): boolean => number >= 10_000 && number < 80_000;
/** Seconds since 1970 of the years 1979 to 2128. */
const isUnixTime = (number: number): boolean => number >= 3e8 && number < 5e9;

/** Excel counts days from here, for all dates after February 1900. It keeps them to about a millisecond. */
export function dateOfSerial(serial: number): string {
  const date = new Date(Date.UTC(1899, 11, 30) + Math.round(serial * DAY * 1e3));
  return Number.isNaN(+date)
    ? String(serial)
    : date
        .toISOString()
        .replace('T', ' ')
        .replace(/(\.000)?Z/, '');
}

export const cellsOf = ({ body }: Pick<Layout, 'body'>, { index }: Column): Cell[] =>
  body.map(({ line, cells }) => ({ line, text: cells[index] ?? '' }));

/** A column of whole numbers beside a date is HEC's hhmm, in which 100 is one o'clock, unless all can be hours. */
function clocksOf(cells: readonly Cell[], { kind, name }: Column): string[] {
  const texts = cells.map(({ text }) => text);
  if (kind !== 'number') return texts;
  const areHours = !/hhmm/i.test(name) && texts.every((text) => /^\d\d?$/.test(text) && Number(text) <= 24);
  return cells.map(({ line, text }) => {
    if (/^\d{1,4}$/.test(text)) return areHours ? `${text}:00` : text.padStart(4, '0');
    throw lineError(line, `${shown(text)} is not a time of day. Write it like 18:30 or 1830.`);
  });
}

/** One text for each row, from the columns that make up its time. A date may be given only where it changes. */
function joined(layout: Layout, days: Cell[]): Cell[] {
  const [, ...rest] = layout.time;
  if (rest.length === 0) return days;
  const parts = rest.map((column) => cellsOf(layout, column));
  if (rest.length >= 2 && rest[1].kind === 'number') {
    return days.map(({ line, text }, row) => {
      const [month, day, hour = '0', minute = '0'] = parts.map((cells) => cells[row].text);
      return { line, text: `${text.replace(/^\d\d$/, '20$&')}-${month}-${day} ${hour}:${minute.padStart(2, '0')}` };
    });
  }
  const texts = parts.map((cells, part) => clocksOf(cells, rest[part]));
  let day = '';
  return days.map(({ line, text }, row) => {
    if (texts[0][row] === '') throw lineError(line, 'the time is missing. Fill it in, or remove the row.');
    if (rest[0].kind === 'text') day = text;
    else day = text.replace(/[ T]0?0:00(:00)?$/, '') || day;
    return { line, text: [day, ...texts.map((column) => column[row])].join(' ') };
  });
}

function clockTimes(cells: readonly Cell[], { name }: Column, notes: string[]): number[] {
  const areMinutes = /^[^h]*(mm?:ss|min)/i.test(name) && cells.every(({ text }) => /^\d+:\d\d$/.test(text));
  const seconds = cells.map(({ line, text }) => {
    const time = isClock(text) ? clockSeconds(text) : undefined;
    if (time === undefined)
      throw lineError(line, `${shown(text)} is not a time like 18:30. Correct or remove the row.`);
    return areMinutes ? time / 60 : time;
  });
  notes.push(
    `Times are ${areMinutes ? 'minutes and seconds' : 'hours and minutes'}. Time 0 is the first row, ${cells[0].text}.`,
  );
  return seconds.map((time) => time - seconds[0]);
}

/** Seconds, with the texts that they came from. */
export function timesOf(
  layout: Layout,
  answers: SeriesAnswers,
  numberIn: (cell: Cell) => number,
  notes: string[],
): { seconds: number[]; cells: Cell[]; isDated: boolean } {
  const [column, second] = layout.time;
  const cells = cellsOf(layout, column);
  const dated = (days: Cell[]): ReturnType<typeof timesOf> => {
    const cells = joined(layout, days);
    return { seconds: elapsedIn(cells, answers.dateOrder, notes), cells, isDated: true };
  };
  if (column.kind === 'clock') return { seconds: clockTimes(cells, column, notes), cells, isDated: true };
  const stated = answers.timeUnit !== undefined || statedUnit(column, 'time') !== undefined;
  const isCompact = !stated && column.sample.every(isDate);
  if (column.kind !== 'number' || isCompact || layout.time[2]?.kind === 'number') return dated(cells);

  const numbers = cells.map(numberIn);
  const mayBeSerial = !stated && numbers.every(isSerial);
  if (answers.timeUnit === 'excel-date' || second || (mayBeSerial && /date|datum|serial/i.test(column.name))) {
    notes.push("The dates are Excel's serial numbers.");
    // Saved as text they are rounded, often to five decimals, which is about a second.
    const toSecond = (serial: number): number => Math.round(serial * DAY) / DAY;
    const areRounded = cells.every(({ text }) => !/[.,]\d{6}/.test(text));
    const toMinute = (serial: number): number => Math.round(serial * 1440) / 1440;
    const onMinutes = areRounded && numbers.every((serial) => Math.abs(toMinute(serial) - serial) <= 5.1e-5);
    return dated(
      cells.map(({ line }, row) => ({ line, text: dateOfSerial((onMinutes ? toMinute : toSecond)(numbers[row])) })),
    );
  }
  if (mayBeSerial && numbers.at(-1)! - numbers[0] < numbers[0] / 10) {
    const cause = `${shown(cells[0].text)} may be a time elapsed, or Excel's number for ${dateOfSerial(numbers[0])}`;
    const units = USUAL_UNITS.time.map((unit): [string, string] => [unit, unit]);
    throw ask('timeUnit', `line ${cells[0].line}: ${cause}. What are the times?`, [['excel-date', 'Dates'], ...units]);
  }
  const perSecond = stated ? undefined : [1, 1000].find((count) => numbers.every((time) => isUnixTime(time / count)));
  if (perSecond) {
    notes.push('The times are counted from 1970. Time 0 is the first row.');
    return { seconds: numbers.map((time) => (time - numbers[0]) / perSecond), cells, isDated: true };
  }
  const size = answers.timeUnit ? answeredUnit(answers.timeUnit, 'time') : unitOf(column, layout.head, 'time', 1);
  notes.push(
    size === undefined ? 'The times have no unit, and are taken as seconds.' : `One unit of time is ${size} s.`,
  );
  return { seconds: numbers.map((time) => time * (size ?? 1)), cells, isDated: false };
}
