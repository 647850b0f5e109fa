import { InputError } from '../../src-common/input-error.ts';
import type { SeriesAnswers, SeriesQuestion, SeriesReading } from '../../src-common/project/series-answers.ts';
import { HEIGHT_RANGE, LARGEST } from '../../src-common/project/values.ts';
import type { Series } from '../../src-common/series.ts';
import { fileError, readStart, readText } from './files.ts';
import { answeredUnit, quantityOf, rainDepthUnit, unitOf } from './series-headings.ts';
import { layoutOf, type Layout } from './series-layout.ts';
import { decimalMarkOf, numberIn } from './series-numbers.ts';
import { AmbiguousSeries, lineError, shown } from './series-question.ts';
import { intensitiesOf } from './series-rain.ts';
import { parseTable, type Table } from './series-table.ts';
import { cellsOf, timesOf } from './series-times.ts';
import { quantityOfUnit, sizeOfUnit, USUAL_UNITS, type Quantity } from './series-units.ts';
import { looksLikeZip } from './zip.ts';

const LARGEST_BYTES = 50e6;
const MM_IN_M = 1000;
/** What HEC-DSS and loggers write for a gap. */
export const GAP_MARKS = [-901, -902, -999, -999.9, -999.99, -999.999];

export interface SeriesOptions extends SeriesAnswers {
  /** Without one, the heading says what the values are. */
  quantity?: Quantity;
  /** The size of the unit of values whose heading gives none. */
  unstatedUnit?: number;
}

/** The size of the values' unit. Rain that is given as depths is brought to mm. */
function valueUnitOf(
  { value, head }: Layout,
  { quantity: asked, unit, rainDepths, unstatedUnit = 1 }: SeriesOptions,
  notes: string[],
): { size: number; isRainDepth?: boolean } {
  if (asked === 'rain') {
    const depth = unit === undefined ? rainDepthUnit(value) : sizeOfUnit(unit, 'depth');
    if (depth !== undefined) return { size: depth * MM_IN_M, isRainDepth: true };
    if (rainDepths) throw new InputError('"rainDepths" needs rain in a unit of depth. Give "unit": "mm" or "in".');
  }
  const titles = head.flatMap(({ cells }) => cells.join(' ').split(/[\s,;()[\]]+/)).filter(({ length }) => length > 2);
  const quantity =
    asked ??
    (unit === undefined ? (quantityOf(value) ?? titles.map(quantityOfUnit).find(Boolean)) : quantityOfUnit(unit));
  if (!quantity) {
    const unknown = unit ?? /[([]([^)\]]+)[)\]]/.exec(value.name)?.[1];
    if (unknown)
      throw new InputError(
        `${shown(unknown)} is no unit that Freshet knows. Use one such as m3/s, cfs, m, ft or mm/h.`,
      );
    notes.push('The values have no unit, and are taken as they are.');
    return { size: 1 };
  }
  const size = unit === undefined ? unitOf(value, head, quantity, unstatedUnit) : answeredUnit(unit, quantity);
  const stored = USUAL_UNITS[quantity][0];
  const factor = Number((size ?? unstatedUnit).toPrecision(7));
  if (size === undefined)
    notes.push(`The values have no unit, and are taken as ${factor === 1 ? '' : `${factor} `}${stored}.`);
  else
    notes.push(
      factor === 1 ? `The values are in ${stored}.` : `The values are multiplied by ${factor} to give ${stored}.`,
    );
  return { size: size ?? unstatedUnit };
}

function faultIn(value: number, converted: number, quantity: Quantity | undefined): string | undefined {
  const cure = 'If it marks a gap, remove the row.';
  if (!Number.isFinite(converted)) return 'a number is too large. Correct it.';
  if (quantity && quantity !== 'level' && quantity !== 'position' && value < 0)
    return `the ${quantity} is ${value}. It must be 0 or more. ${cure}`;
  if ((quantity === 'discharge' || quantity === 'rain') && converted > LARGEST[quantity]) {
    return `the ${quantity} is ${value}, which is impossibly large. ${cure}`;
  }
  if (GAP_MARKS.includes(value) || value <= -9999 || (quantity === 'level' && converted > HEIGHT_RANGE.highest)) {
    return `${value} is not a ${quantity === 'level' ? 'water level' : 'likely value'}. ${cure}`;
  }
  return undefined;
}

function interpret(table: Table, options: SeriesOptions, notes: string[]): SeriesReading {
  const layout = layoutOf(table, options.quantity, options, notes);
  const valueCells = cellsOf(layout, layout.value);
  const timeCells = layout.time[0].kind === 'number' ? [cellsOf(layout, layout.time[0])] : [];
  const mark = options.decimalMark ?? decimalMarkOf([...timeCells, valueCells], table.separator);
  if (mark === 'comma' || valueCells.some(({ text }) => text.includes(',')))
    notes.push(`The decimal mark is a ${mark}.`);
  const { seconds, cells, isDated } = timesOf(layout, options, (cell) => numberIn(cell, mark), notes);
  const { size, isRainDepth } = valueUnitOf(layout, options, notes);
  const points = valueCells.map((cell, row): [number, number] => {
    const value = numberIn(cell, mark);
    const fault = faultIn(value, Number.isFinite(seconds[row]) ? value * size : NaN, options.quantity);
    if (fault) throw lineError(cell.line, fault);
    if (row > 0 && seconds[row] <= seconds[row - 1]) {
      const cure = `Put them in order, each once${isDated ? ', with their dates, and their zones if the clocks changed' : ''}`;
      throw lineError(cell.line, `times must rise, but ${cells[row].text} follows ${cells[row - 1].text}. ${cure}.`);
    }
    return [seconds[row], value * size];
  });
  const lines = valueCells.map(({ line }) => line);
  return { points: isRainDepth ? intensitiesOf(points, lines, options.rainDepths, notes) : points, isDated, notes };
}

async function tableIn(path: string, sheet: string | undefined, notes: string[]): Promise<Table> {
  const start = await readStart(path, 8);
  if (looksLikeZip(start)) return (await import('./series-workbook.ts')).readWorkbook(path, sheet, notes);
  if (start.toString('hex').startsWith('d0cf11e0')) {
    throw fileError(path, 'is an old xls workbook, or has a password. Save it as xlsx or CSV, without one.');
  }
  return parseTable(await readText(path, LARGEST_BYTES));
}

/** Reads a file of text or a workbook, and puts its path in the errors of `read`. */
export async function fromTable<Reading>(
  path: string,
  sheet: string | undefined,
  read: (table: Table, notes: string[]) => Reading,
): Promise<Reading> {
  const notes: string[] = [];
  try {
    return read(await tableIn(path, sheet, notes), notes);
  } catch (error) {
    if (error instanceof AmbiguousSeries) throw new AmbiguousSeries(error.question, path);
    throw error instanceof InputError && !error.message.startsWith(path) ? fileError(path, error.message) : error;
  }
}

/** Seconds, and values in the project file's unit for the quantity. Throws `AmbiguousSeries` rather than guess. */
export const readSeries = (path: string, options: SeriesOptions): Promise<SeriesReading> =>
  fromTable(path, options.sheet, (table, notes) => interpret(table, options, notes));

export function parseSeries(text: string, quantity?: Quantity, unstatedUnit = 1, answers: SeriesAnswers = {}): Series {
  return interpret(parseTable(text), { ...answers, quantity, unstatedUnit }, []).points;
}

export async function readSeriesFile(
  path: string,
  quantity: Quantity,
  unstatedUnit = 1,
  answers: SeriesAnswers = {},
): Promise<Series> {
  return (await readSeries(path, { ...answers, quantity, unstatedUnit })).points;
}

/** For the window, which can ask. */
export async function examineSeries(
  source: { path: string } | { text: string },
  options: SeriesOptions,
): Promise<SeriesReading | { question: SeriesQuestion }> {
  try {
    return 'text' in source ? interpret(parseTable(source.text), options, []) : await readSeries(source.path, options);
  } catch (error) {
    if (error instanceof AmbiguousSeries) return { question: error.question };
    throw error;
  }
}
