import type { Point } from '../../../src-common/geometry.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { faultValues, type MotionOf, type Position } from '../../../src-common/project/ground.ts';
import { coordinate } from '../../../src-common/project/values.ts';
import { fromTable } from '../series-file.ts';
import { decimalMarkOf, isNumber, numberIn } from '../series-numbers.ts';
import { lineError, shown } from '../series-question.ts';
import type { Row, Table } from '../series-table.ts';
import { readHeading, sizeOfUnit, type Heading, type Key } from './subfault-headings.ts';

const MOST_SUBFAULTS = 10_000;
const MOST_TITLE_ROWS = 200;
const NEEDED = ['depth', 'length', 'width', 'strike', 'dip', 'rake', 'slip'] as const;
const OPTIONAL = ['start', 'riseTime', 'rigidity'] as const;
const WORDS: Partial<Record<Key, string>> = { start: 'rupture time', riseTime: 'rise time' };
const RANGES = {
  ...faultValues,
  x: coordinate,
  y: coordinate,
  longitude: faultValues.strike,
  latitude: coordinate.min(-90).max(90),
};

export type SubfaultOptions = Pick<MotionOf<'subfaults'>, 'lengthUnit' | 'slipUnit' | 'decimalMark' | 'sheet'>;

/** In metres, degrees, seconds and pascals. */
export type SubfaultRow = Record<(typeof NEEDED)[number], number> &
  Partial<Record<(typeof OPTIONAL)[number], number>> & { line: number; place: Point };

export interface SubfaultTable {
  rows: SubfaultRow[];
  isInDegrees: boolean;
  /** The point whose depth is given, if the heading says so. */
  depthOf?: Position;
  /** Each starts with a verb. */
  warnings: string[];
}

type Column = Heading & { index: number; text: string };

const columnsIn = (cells: string[]): Column[] =>
  cells.flatMap((text, index) => {
    const heading = readHeading(text);
    return heading ? [{ ...heading, index, text }] : [];
  });

const isData = ({ cells, isComment }: Row): boolean => !isComment && cells.filter(isNumber).length >= 3;

/** The row that names most of the columns. Headings of several words may need wider gaps to be told apart. */
function headingsOf(rows: Row[]): { at: number; cells: string[]; columns: Column[] } | undefined {
  const readings = rows.slice(0, MOST_TITLE_ROWS).flatMap(({ cells, phrases }, at) => {
    const width = rows.slice(at + 1, at + 10).find(isData)?.cells.length;
    const meant = phrases && cells.length !== width && phrases.length === width ? phrases : cells;
    return { at, cells: meant, columns: columnsIn(meant) };
  });
  const most = Math.max(...readings.map(({ columns }) => columns.length));
  return readings.find(({ columns }) => columns.length === most && most >= 4);
}

export function looksLikeSubfaults({ rows }: Table): boolean {
  const keys = headingsOf(rows)?.columns.map(({ key }) => key) ?? [];
  return keys.includes('strike') && keys.includes('dip');
}

function sizeOf({ key, size, text }: Column, line: number, options: SubfaultOptions, warnings: string[]): number {
  if (Number.isNaN(size))
    throw lineError(line, `the unit in ${shown(text)} is not known. Use m or km, degrees, s and Pa.`);
  if (size !== undefined) return size;
  if (key === 'slip') {
    if (!options.slipUnit)
      warnings.push('gives no unit of slip, so it is taken as metres. Say so in the heading, or in "slipUnit".');
    return sizeOfUnit(key, options.slipUnit ?? 'm');
  }
  if (key !== 'depth' && key !== 'length' && key !== 'width') return 1;
  if (options.lengthUnit) return sizeOfUnit(key, options.lengthUnit);
  throw lineError(line, `${shown(text)} has no unit. Write "${key} (km)", or give "lengthUnit": "km" or "m".`);
}

export function interpretSubfaults({ rows, separator }: Table, options: SubfaultOptions): SubfaultTable {
  const head = headingsOf(rows);
  const wanted = `longitude and latitude (or x and y), ${NEEDED.join(', ')}`;
  if (!head) throw new InputError(`has no row of headings. Name its columns: ${wanted}.`);
  const { line } = rows[head.at];
  const below = rows[head.at + 1];
  const hasUnitRow =
    below && !isData(below) && head.columns.some(({ key, index }) => sizeOfUnit(key, below.cells[index] ?? '') > 0);
  const found = head.columns.map((column) => {
    const unit =
      hasUnitRow &&
      column.size === undefined &&
      /\p{L}/u.test(below.cells[column.index] ?? '') &&
      below.cells[column.index];
    return unit ? { ...column, size: sizeOfUnit(column.key, unit), text: `${column.text} ${unit}` } : column;
  });
  const has = (key: Key): boolean => found.some((column) => column.key === key);
  const isInDegrees = has('longitude') || has('latitude') || !has('x');
  const keys: Key[] = [...(isInDegrees ? (['longitude', 'latitude'] as const) : (['x', 'y'] as const)), ...NEEDED];
  const missing = keys.filter((key) => !has(key));
  if (missing.length > 0)
    throw lineError(line, `no heading names the ${missing.join(' or the ')}. The columns needed are ${wanted}.`);
  const warnings: string[] = [];
  const columns = [...keys, ...OPTIONAL.filter(has)].map((key) => {
    const [column, other] = found.filter((each) => each.key === key);
    if (other)
      throw lineError(
        line,
        `both ${shown(column.text)} and ${shown(other.text)} name the ${WORDS[key] ?? key}. Rename one.`,
      );
    return { ...column, size: sizeOf(column, line, options, warnings) };
  });
  const unread = head.cells.filter((text) => /rup|rise|onset/i.test(text) && !readHeading(text));
  warnings.push(
    ...unread.map(
      (text) => `has a column ${shown(text)}, which is not read. Times are "rupture time (s)" and "rise time (s)".`,
    ),
  );

  const body = rows
    .slice(head.at + 1)
    .filter((row) => !row.isComment && (isData(row) || columns.some(({ index }) => isNumber(row.cells[index] ?? ''))));
  if (body.length === 0) throw lineError(line, 'no subfault follows the headings. Add a row for each.');
  if (body.length > MOST_SUBFAULTS)
    throw new InputError(`has ${body.length} subfaults, and the limit is ${MOST_SUBFAULTS}. Merge neighbours.`);
  // A cell too many or too few shifts those after it. Where spaces separate, nothing else shows an empty one.
  const odd = body.find(
    ({ cells }) => cells.length > head.cells.length || (separator === ' ' && cells.length < head.cells.length),
  );
  if (odd)
    throw lineError(odd.line, `has ${odd.cells.length} values under ${head.cells.length} headings. Give one for each.`);
  const cells = columns.map(({ index }) => body.map((row) => ({ line: row.line, text: row.cells[index] ?? '' })));
  const mark = options.decimalMark ?? decimalMarkOf(cells, separator);
  const subfaults = body.map((row, at) => {
    const values = columns.map(({ key, size, text }, column): [Key, number] => {
      const value = size * numberIn(cells[column][at], mark);
      if (RANGES[key].safeParse(value).success) return [key, value];
      const [least, most] = [RANGES[key].minValue!, RANGES[key].maxValue!].map((bound) =>
        Number((bound / size).toPrecision(4)),
      );
      throw lineError(
        row.line,
        `${shown(text)} is ${cells[column][at].text}, but must lie between ${least} and ${most}. Check it, and its unit.`,
      );
    });
    return {
      ...Object.fromEntries(values.slice(2)),
      line: row.line,
      place: [values[0][1], values[1][1]],
    } as unknown as SubfaultRow;
  });
  if (subfaults.every(({ slip }) => slip === 0))
    throw new InputError('has no slip on any subfault. Check the column of slips.');
  return { rows: subfaults, isInDegrees, depthOf: columns[2].point, warnings };
}

export const readSubfaults = (path: string, options: SubfaultOptions): Promise<SubfaultTable> =>
  fromTable(path, options.sheet, (table) => interpretSubfaults(table, options));
