import type { LevelTable } from '../../../src-common/structures.ts';
import { UNITS, type Unit, type UnitSystem } from '../../../src-common/units.ts';
import { readNumber } from '../../ui/number-text.ts';

export type LevelMeasure = 'volume' | 'discharge';
type ColumnMeasure = 'length' | 'distance' | 'bed' | LevelMeasure;

const MOST_ROWS = 10_000;

const LENGTHS: [RegExp, Unit][] = [
  [/^(m|metres|meters)$/, UNITS.length.si],
  [/^(ft|feet)$/, UNITS.length.us],
];

/** What a heading may call its column, and its unit, in lower case and without spaces or stops. */
const HEADINGS: Record<ColumnMeasure, { words: RegExp; units: [RegExp, Unit][] }> = {
  length: {
    words: /elevation|elev|level|stage|water|surface|reservoir|pool|wse/g,
    units: LENGTHS,
  },
  distance: {
    words: /distance|chainage|station|^x/g,
    units: [...LENGTHS, [/^km$/, { symbol: 'km', size: 1e3 }]],
  },
  bed: { words: /elevation|elev|level|height|bed|ground|invert|^z/g, units: LENGTHS },
  volume: {
    words: /storage|volume|capacity|cumulative|total/g,
    units: [
      [/^(m3|cubicmet(re|er)s)$/, UNITS.volume.si],
      [/^(1000|thousand)m3$/, { symbol: 'thousand m³', size: 1e3 }],
      [/^(hm3|mcm|mm3|millionm3|106m3)$/, { symbol: 'million m³', size: 1e6 }],
      [/^(ml|megalit(re|er)s)$/, { symbol: 'ML', size: 1e3 }],
      [/^(af|ac(re)?(ft|feet))$/, UNITS.volume.us],
    ],
  },
  discharge: {
    words: /discharge|outflow|flow|spillway|^q/g,
    units: [
      [/^(m3\/?s|cms|cumecs)$/, UNITS.discharge.si],
      [/^(cfs|ft3\/?s)$/, UNITS.discharge.us],
    ],
  },
};

const nounOf = (measure: ColumnMeasure): string => (measure === 'length' || measure === 'bed' ? 'level' : measure);

/** A heading that is not understood is refused, since a wrong unit would give a plausible wrong flood. */
function unitOf(heading: string, measure: ColumnMeasure, shown: Unit, first: ColumnMeasure): Unit {
  const { words, units } = HEADINGS[measure];
  const rest = heading
    .toLowerCase()
    .replace(/[\s()[\]_.,^-]/g, '')
    .replace(words, '');
  const unit = rest ? units.find(([pattern]) => pattern.test(rest))?.[1] : shown;
  if (unit) return unit;
  const known = units.map(([, { symbol }]) => symbol).join(', ');
  throw new Error(
    `the heading “${heading}” is not a ${nounOf(measure)} in one of ${known}. Put the ${nounOf(first)} first, or paste bare numbers in ${shown.symbol}.`,
  );
}

const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const DOTTED = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const SPACED = /^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d*)?$/;
/** "1,250" could be either, unless another cell of its column is like these. */
const SHOWS_GROUPING = /,\d{3}[,.]/;
const SHOWS_DECIMAL_COMMA = /,(\d{1,2}|\d{4,})$/;

/** Where any cell of the table has a decimal comma, the point in "1.400" marks thousands. */
function plainNumbers(cells: string[], pointsGroup: boolean): string[] {
  const groups = cells.some((cell) => SHOWS_GROUPING.test(cell));
  const hasDecimalComma = cells.some((cell) => SHOWS_DECIMAL_COMMA.test(cell));
  return cells.map((cell) => {
    if (SPACED.test(cell)) return cell.replaceAll(' ', '');
    if (pointsGroup && DOTTED.test(cell)) return cell.replaceAll('.', '');
    if (!GROUPED.test(cell) || groups === hasDecimalComma) return cell;
    return cell.replaceAll(',', groups ? '' : '.');
  });
}

function linesOf(text: string): { number: number; cells: string[] }[] {
  const separator = [/\t/, /;/].find((mark) => mark.test(text)) ?? (/\d +[-\d]/.test(text) ? /(?<=\S) +/ : /,/);
  return text
    .normalize('NFKC')
    .split(/\r\n?|\n/)
    .map((line, index) => ({
      number: index + 1,
      cells: line
        .split(separator)
        .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'))
        .filter(Boolean),
    }))
    .filter(({ cells }) => cells.length > 0);
}

interface Pasted {
  rows: LevelTable;
  units: Unit[];
}

/** Two pasted columns, in SI units and in order of the first. Bare numbers are in the units on show. */
function readColumns(text: string, measures: [ColumnMeasure, ColumnMeasure], system: UnitSystem): Pasted {
  const [key, measure] = measures;
  const lines = linesOf(text);
  if (lines.length > MOST_ROWS) throw new Error(`that is more than ${MOST_ROWS.toLocaleString('en')} rows.`);
  const odd = lines.find(({ cells }) => cells.length !== 2);
  if (odd)
    throw new Error(
      `line ${odd.number} does not have two columns. Copy the ${nounOf(key)}s and the ${nounOf(measure)}s alone.`,
    );
  const first = lines.findIndex(({ cells }) => cells.some((cell) => !/^\P{L}*\p{L}/u.test(cell.replace(/\de/i, ''))));
  if (first < 0) throw new Error('there are no rows of numbers.');
  const [headings, body] = [lines.slice(0, first), lines.slice(first)];
  const units = measures.map((each, column) => {
    const shown = UNITS[each === 'distance' || each === 'bed' ? 'length' : each][system];
    return unitOf(headings.map(({ cells }) => cells[column]).join(' '), each, shown, key);
  });
  const pointsGroup = body.some(({ cells }) => cells.some((cell) => SHOWS_DECIMAL_COMMA.test(cell)));
  const [levels, values] = units.map(({ size }, column) =>
    plainNumbers(
      body.map(({ cells }) => cells[column]),
      pointsGroup,
    ).map((cell, row) => {
      const read = readNumber(cell, size);
      if ('fault' in read) throw new Error(`line ${body[row].number} has “${cell}”. ${read.fault}`);
      if (column === 1 && measure !== 'bed' && read.value < 0)
        throw new Error(`line ${body[row].number} has a negative ${measure}.`);
      return read.value;
    }),
  );
  return { rows: levels.map((level, row) => [level, values[row]] as const).sort(([a], [b]) => a - b), units };
}

export const readPastedLevels = (text: string, measure: LevelMeasure, system: UnitSystem): Pasted =>
  readColumns(text, ['length', measure], system);

export const readPastedBed = (text: string, system: UnitSystem): Pasted =>
  readColumns(text, ['distance', 'bed'], system);
