import { InputError } from '../../src-common/input-error.ts';
import type { SeriesAnswers } from '../../src-common/project/series-answers.ts';
import { isDate, isZone } from './series-dates.ts';
import { ask, lineError, shown } from './series-question.ts';
import { holdsData, kindOf, type Kind, type Row, type Table } from './series-table.ts';
import { namesQuantity, type Quantity } from './series-units.ts';

export interface Column {
  /** From 0. */
  index: number;
  kind: Kind;
  /** From the top down: there may be a row of names and a row of units. */
  headings: { line: number; text: string }[];
  name: string;
  sample: string[];
}

/** Where in a table the series is. */
export interface Layout {
  /** All that stands above the numbers. */
  head: Row[];
  body: Row[];
  /** One column; or a date, its clock time and its zone; or year, month, day and so on. */
  time: Column[];
  value: Column;
}

const SAMPLE_ROWS = 200;
const CALENDAR = [
  /^(year|yr|yyyy|yy)$/i,
  /^(month|mon?|mm)$/i,
  /^(day|dy|dd)$/i,
  /^(hour|hr|hh)$/i,
  /^(minute|min|mm|mi)$/i,
];
const COUNTER = /^(|#|n[or]?\.?|id|index|row|step|ordinate)$/i;
/** HEC-DSS says this of a column, below its unit. */
const DSS_TYPE = /^(inst|per)-(val|aver|cum)$/i;
const SUMMARY = /^(total|sum|max|min|mean|av|peak|volume|count|source|note|end)/i;
/** The row of field widths in the files of the US Geological Survey. */
const isWidths = ({ cells }: Row): boolean => cells.every((cell) => /^\d+[sdn]$/.test(cell));

const label = ({ index, name }: Column): string => `column ${index + 1}${name && `, ${shown(name)}`}`;

function commonest<Item>(items: readonly Item[]): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}

/** Titles may hold numbers too, so the data are the rows that begin as most do. */
function dataRowsOf(rows: readonly Row[]): Row[] {
  const found: Row[] = [];
  for (const row of rows) if (found.length < SAMPLE_ROWS && !row.isComment && holdsData(row)) found.push(row);
  const startOf = ({ cells }: Row): string => {
    const index = cells.findIndex((cell) => kindOf(cell) !== 'text');
    return `${index} ${kindOf(cells[index])}`;
  };
  const usual = commonest(found.map(startOf).reverse());
  const isHeading = (row: Row): boolean => namesQuantity(row.cells[0], 'time');
  const first = found.findIndex(
    (row) => !isHeading(row) && (startOf(row) === usual || (kindOf(row.cells[0]) === 'date' && /^1 /.test(usual!))),
  );
  return first < 0 ? [] : found.slice(first);
}

/** Where spaces separate, a heading of several words cannot be told from several headings, nor one for two columns. */
function headingRowsOf(head: readonly Row[], data: readonly Row[], separator: string | undefined): Row[] {
  const width = data[0].cells.length;
  const rows = head.filter((row) => !isWidths(row) && !row.cells.some((cell) => DSS_TYPE.test(cell)));
  if (separator !== ' ') {
    const last = rows.findLastIndex(({ cells }) => cells.length >= 2);
    return rows.slice(rows.findLastIndex(({ cells }, index) => index < last && cells.length < 2) + 1, last + 1);
  }
  const [date, clock] = data[0].cells.map(kindOf);
  return rows.slice(-2).flatMap((row) => {
    if (row.cells.length === width) return [row];
    if (row.phrases?.length === width) return [{ ...row, cells: row.phrases }];
    const isJoined = row.cells.length === width - 1 && date === 'date' && clock !== 'text';
    return isJoined && width > 2 ? [{ ...row, cells: row.cells.toSpliced(1, 0, '') }] : [];
  });
}

function columnsOf(data: readonly Row[], headingRows: readonly Row[]): Column[] {
  return Array.from({ length: Math.max(...data.map(({ cells }) => cells.length)) }, (_, index) => {
    const sample = data.map(({ cells }) => cells[index] ?? '').filter(Boolean);
    const headings = headingRows.flatMap(({ line, cells }) =>
      cells[index] ? [{ line, text: cells[index].slice(0, 200) }] : [],
    );
    const kinds = sample.map(kindOf);
    // A record with many gaps is still a column of numbers, and must not be passed over for another.
    const kind = commonest(kinds.filter((kind) => kind !== 'text')) ?? 'text';
    const name = headings.slice(-2).map(({ text }) => text);
    return { index, kind, headings, name: name.join(' '), sample };
  });
}

function named(columns: readonly Column[], wanted: string | number): Column {
  const isNamed = ({ name, headings }: Column): boolean =>
    [name, ...headings.map(({ text }) => text)].some((text) => text.toLowerCase() === String(wanted).toLowerCase());
  const found = typeof wanted === 'number' ? columns.slice(wanted - 1, wanted) : columns.filter(isNamed);
  if (found.length === 1) return found[0];
  const cause = `has ${found.length > 1 ? 'more than one' : 'no'} column ${JSON.stringify(wanted)}`;
  throw new InputError(`${cause}. Choose from ${columns.slice(0, 20).map(label).join('; ')}.`);
}

/** An answer is a heading where it can be, so that it holds when columns are moved. */
function choicesOf(candidates: readonly Column[], all: readonly Column[]): [string | number, string][] {
  const isUnique = ({ name }: Column): boolean =>
    /\D/.test(name) && all.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1;
  return candidates.map((column) => [
    isUnique(column) ? column.name : column.index + 1,
    `${column.name || `Column ${column.index + 1}`}: ${column.sample.slice(0, 3).join('; ')}`,
  ]);
}

const namesTime = ({ headings }: Column): boolean => headings.some(({ text }) => namesQuantity(text, 'time'));

const isCounter = ({ headings, sample }: Column): boolean =>
  COUNTER.test(headings.at(0)?.text ?? '') &&
  Number(sample[0]) <= 1 &&
  sample.every((text, row) => +text === +sample[0] + row);

const isHhmm = (text: string): boolean => /^(([01]\d|2[0-3])[0-5]\d|2400)$/.test(text);

/** Numbers beside a date may be the time of day, or the time elapsed, which does not start again each day. */
function isElapsed({ name, sample }: Column, date: Column): boolean {
  if (sample.every(isHhmm)) return false;
  if (/elapsed|since|\b(s|sec|min|d\b|day)/i.test(name) || sample.some((text) => /\D/.test(text))) return true;
  const onlyRises = sample.every((text, row) => row === 0 || Number(text) > Number(sample[row - 1]));
  return (
    onlyRises && (new Set(date.sample).size > 1 || (/\b(h|hrs?|hours?)\b/i.test(name) && Number(sample.at(-1)) > 24))
  );
}

/** With the columns that complete a date, wherever they stand. */
function withClock(date: Column, columns: readonly Column[]): Column[] {
  if (date.kind !== 'date' && !/date|datum/i.test(date.name) && !date.sample.every(isDate)) return [date];
  const others = [...columns.slice(date.index + 1), ...columns.slice(0, date.index).reverse()];
  const numbers = others.filter(({ kind }) => kind === 'number');
  const isTimeOfDay = (column: Column): boolean =>
    column.name
      ? namesTime(column) && !isElapsed(column, date)
      : column.index === date.index + 1 && column.sample.every(isHhmm);
  const lacksClock = date.sample.every((text) => !/\d:\d\d|\d{4}[ T:]\d{4}/.test(text) || /\D0?0:00(:00)?$/.test(text));
  const clock =
    others.find(({ kind }) => kind === 'clock') ?? (numbers.length > 1 ? numbers.find(isTimeOfDay) : undefined);
  const zone = others.find(({ kind, sample }) => kind === 'text' && sample.length > 1 && sample.every(isZone));
  return [date, ...(lacksClock && clock ? [clock] : []), ...(zone ? [zone] : [])];
}

function timeColumnsOf(columns: readonly Column[], answer: SeriesAnswers['timeColumn']): Column[] {
  if (answer !== undefined) return withClock(named(columns, answer), columns);
  const year = columns.findIndex(({ headings }) => headings.some(({ text }) => CALENDAR[0].test(text)));
  const end = CALENDAR.findIndex((name, part) => !columns[year + part]?.headings.some(({ text }) => name.test(text)));
  if (year >= 0 && (end < 0 || end >= 3)) return columns.slice(year, year + (end < 0 ? CALENDAR.length : end));
  const ofKind = (wanted: Kind): Column[] => columns.filter(({ kind }) => kind === wanted);
  const numbers = ofKind('number');
  const dated = numbers.filter(({ name }) => /^(date|datum)/i.test(name));
  const timed = numbers.filter(namesTime);
  const leading = numbers.length > 2 && isCounter(numbers[0]) && numbers[1].name ? numbers[1] : numbers[0];
  const candidates = [ofKind('date'), dated, ofKind('clock'), timed, [leading]].find(({ length }) => length > 0)!;
  const time = withClock(candidates[0], columns);
  // Days alone may be coarser than the time elapsed beside them.
  const areDays = time.length === 1 && time[0].kind === 'date' && !time[0].sample.some((text) => text.includes(':'));
  if (areDays && numbers.length > 1) candidates.push(...timed);
  if (candidates.length === 1) return time;
  throw ask('timeColumn', 'Several columns hold times. Which is to be used?', choicesOf(candidates, columns));
}

function valueColumnOf(columns: readonly Column[], time: readonly Column[], quantity: Quantity | undefined): Column {
  const numbers = columns.filter((column) => column.kind === 'number' && !time.includes(column));
  const isLabel = (column: Column): boolean =>
    column.index < time[0].index && (isCounter(column) || /site|station|^id$/i.test(column.name));
  const likely = numbers.filter((column) => !isLabel(column) && !namesTime(column));
  const candidates = likely.length > 0 ? likely : numbers.filter((column) => !isLabel(column));
  if (candidates.length === 0) throw new InputError('has times, but no column of numbers beside them. Add the values.');
  if (candidates.length === 1) return candidates[0];
  const fitting = candidates.filter(
    ({ headings }) => quantity && headings.some(({ text }) => namesQuantity(text, quantity)),
  );
  const isOther = ({ name }: Column): boolean =>
    (['discharge', 'level', 'rain', 'speed'] as const).some((other) => namesQuantity(name, other));
  if (fitting.length === 1 && candidates.every((column) => column === fitting[0] || isOther(column))) return fitting[0];
  const text = `The table has ${columns.length} columns. Which holds the ${quantity ?? 'values'}?`;
  throw ask('column', text, choicesOf(candidates, columns));
}

/** In a file separated by commas, 1,200 and 1,5 fall apart into two numbers. */
function refuseSplitNumbers(body: readonly Row[], headingRows: readonly Row[], columns: readonly Column[]): void {
  const widths = (headingRows.length > 0 ? headingRows : body.slice(0, SAMPLE_ROWS)).map(({ cells }) => cells.length);
  const width = headingRows.length > 0 ? Math.max(...widths) : Math.max(2, Math.min(...widths));
  const isSplit = (cell: string, index: number, cells: string[]): boolean =>
    /^-?\d+$/.test(cells[index - 1] ?? '') &&
    /^\d+(\.\d+)?$/.test(cell) &&
    (index >= width || /note|comment|remark|flag/i.test(columns[index]?.name ?? ''));
  const isTooWide = ({ cells }: Row): boolean =>
    cells.some(isSplit) || (cells.length > width && /(^|,)-?\d{1,3},\d{3}(\.\d+)?,/.test(cells.slice(1).join()));
  const row = body.find(isTooWide);
  if (!row) return;
  const cause = `has ${row.cells.length} columns, more than expected, so a comma may have split a number`;
  throw lineError(row.line, `${cause}. Save the file with decimal points and no thousands marks.`);
}

export function layoutOf(
  { rows, separator }: Table,
  quantity: Quantity | undefined,
  answers: SeriesAnswers,
  notes: string[],
  /** For a table whose first column is not a time, and whose reader knows its headings. */
  choose?: (columns: readonly Column[]) => Pick<Layout, 'time' | 'value'>,
): Layout {
  const data = dataRowsOf(rows);
  if (data.length === 0) {
    const near = rows.find(({ cells, isComment }) => !isComment && /^[-+.]?\d/.test(cells[0] ?? ''));
    const cause = near
      ? `line ${near.line}: ${shown(near.cells.join(separator))} is not a time and a number, and the file `
      : '';
    throw new InputError(`${cause}has no rows of numbers. It needs two columns: the time or date, and the value.`);
  }
  // A first row with a spoilt time or value looks like a heading, but for its other half.
  const kinds = data[0].cells.map(kindOf);
  const isSpoilt = ({ cells, isComment }: Row): boolean =>
    !isComment &&
    !namesQuantity(cells[0] ?? '', 'time') &&
    (separator !== ' ' || cells.length <= kinds.length) &&
    cells.some((cell, index) => kindOf(cell) !== 'text' && kindOf(cell) === kinds[index]);
  let start = rows.indexOf(data[0]);
  while (start > 0 && isSpoilt(rows[start - 1])) start--;
  const head = rows.slice(0, start);
  const plainHead = head.filter(({ isComment }) => !isComment);
  const headingRows = headingRowsOf(plainHead.length > 0 ? plainHead : head.slice(-2), data, separator);
  const columns = columnsOf(data, headingRows);
  const repeated = new Set(headingRows.map(({ cells }) => cells.join()));
  const body = rows.slice(start).filter(({ cells, isComment }) => !isComment && !repeated.has(cells.join()));
  const chosen = choose?.(columns);
  const time = chosen?.time ?? timeColumnsOf(columns, answers.timeColumn);
  const isFooter = ({ cells }: Row): boolean =>
    (SUMMARY.test(cells.find(Boolean) ?? '') && time[0].index <= cells.findIndex(Boolean)) ||
    (/^\p{L}{3}/u.test(cells.find(Boolean) ?? '') && cells.every((cell) => kindOf(cell) === 'text'));
  const footer = body.splice(body.findLastIndex((row) => !isFooter(row)) + 1);
  if (footer.length > 0) notes.push(`The text from line ${footer[0].line} on is passed over.`);
  if (body.length === 0) throw new InputError(`has no times in ${label(time[0])}. Choose another column.`);
  if (separator === ',') refuseSplitNumbers(body, headingRows, columns);
  const value =
    chosen?.value ??
    (answers.column === undefined ? valueColumnOf(columns, time, quantity) : named(columns, answers.column));
  if (time.includes(value)) throw new InputError(`${label(value)} holds the times. Choose another for the values.`);
  const ragged = separator === ' ' && columns.length > 2 && body.find(({ cells }) => cells.length < kinds.length);
  if (ragged && columns.filter(({ kind }) => kind === 'number').length > 2) {
    throw lineError(ragged.line, 'has a gap, and spaces do not show in which column. Fill it in, or remove the row.');
  }
  notes.push(`Times are from ${time.map(label).join(' and ')}; values from ${label(value)}.`);
  return { head, body, time, value };
}
