import { MOST_BED_POINTS } from '../../src-common/channel/reach.ts';
import { InputError } from '../../src-common/input-error.ts';
import { HEIGHT_RANGE } from '../../src-common/project/values.ts';
import { FOOT } from '../../src-common/units.ts';
import { fromTable, GAP_MARKS } from '../import/series-file.ts';
import { statedUnit } from '../import/series-headings.ts';
import { layoutOf, type Column, type Layout } from '../import/series-layout.ts';
import { decimalMarkOf, numberIn } from '../import/series-numbers.ts';
import { AmbiguousSeries, lineError, shown } from '../import/series-question.ts';
import { holdsData, type Table } from '../import/series-table.ts';
import { cellsOf } from '../import/series-times.ts';
import { conflictingUnit } from '../import/series-units.ts';

/** `[distance, level]` in metres, the distances rising. */
export type Bed = [number, number][];

/** The surer names come first. */
const DISTANCE = [/dist|chainage|station|\bsta\b/i, /^x\b/i];
const LEVEL = [/bed|ground|invert|thalweg|bottom|terrain/i, /level|elev|height|^[bz]\b/i];
const LONG_UNITS: [RegExp, number][] = [
  [/\b(km|kilomet(er|re)s?)\b/i, 1000],
  [/\b(mi|miles?)\b/i, 5280 * FOOT],
];
const FARTHEST = 1e9;

const wordsOf = ({ name }: Column): string => name.replaceAll('_', ' ');

function chooseColumns(columns: readonly Column[]): Pick<Layout, 'time' | 'value'> {
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const named = (names: RegExp[], among: Column[]): Column | undefined => {
    const found = names.map((name) => among.filter((one) => name.test(wordsOf(one)))).find(({ length }) => length > 0);
    return found?.length === 1 ? found[0] : undefined;
  };
  let distance = named(DISTANCE, numbers);
  let level = named(
    LEVEL,
    numbers.filter((column) => column !== distance),
  );
  if (numbers.length === 2) {
    distance ??= numbers.find((column) => column !== level);
    level ??= numbers.find((column) => column !== distance);
  }
  // Beside a y, an x is an easting.
  const isEasting = distance && /^x\b/i.test(wordsOf(distance)) && numbers.length > 2 && named([/^y\b/i], numbers);
  if (distance && level && !isEasting) return { time: [distance], value: level };
  throw new InputError(
    `has ${numbers.length} column${numbers.length === 1 ? '' : 's'} of numbers. Keep two, or head them "distance" and "bed".`,
  );
}

/** Metres in one of a column's units, if it states one. */
function statedSize(column: Column): number | undefined {
  const size = LONG_UNITS.find(([name]) => name.test(wordsOf(column)))?.[1] ?? statedUnit(column, 'level');
  if (size !== undefined || !/[([]|\b(in|inch|ft|feet|yd|yards?|cm|mm)\b/i.test(wordsOf(column))) return size;
  const cause = `the heading ${shown(column.name)} gives no length that Freshet knows`;
  throw lineError(column.headings.at(-1)!.line, `${cause}. Use (m), (km), (ft) or (mi).`);
}

function sizesOf({ head, time: [distance], value }: Layout): number[] {
  const sizes = [distance, value].map(statedSize);
  const cure = 'Give each column its unit, such as "distance (ft)" and "bed (ft)".';
  if (!sizes.includes(undefined)) return sizes as number[];
  for (const { line, cells } of head) {
    const words = cells.join(' ').replaceAll('_', ' ');
    const other = conflictingUnit(words, 'level', 1) ?? (sizes[0] ? undefined : LONG_UNITS[0][0].exec(words)?.[0]);
    if (other) throw lineError(line, `${shown(other)} is mentioned, but a column has no unit. ${cure}`);
  }
  return sizes.map((size) => size ?? 1);
}

function markOf(...given: Parameters<typeof decimalMarkOf>): ReturnType<typeof decimalMarkOf> {
  try {
    return decimalMarkOf(...given);
  } catch (error) {
    if (!(error instanceof AmbiguousSeries)) throw error;
    throw new InputError(`${error.question.text} Save the table with commas between columns and no thousands marks.`);
  }
}

function bedIn(table: Table): Bed {
  const TOO_FEW = 'needs at least two rows of numbers, each with a distance and a bed level.';
  if (!table.rows.some((row) => !row.isComment && holdsData(row))) throw new InputError(TOO_FEW);
  const layout = layoutOf(table, 'level', {}, [], chooseColumns);
  if (layout.body.length < 2) throw new InputError(TOO_FEW);
  if (layout.body.length > MOST_BED_POINTS) {
    throw new InputError(`has more than ${MOST_BED_POINTS.toLocaleString('en')} rows, the limit. Thin it out.`);
  }
  const [distances, levels] = [layout.time[0], layout.value].map((column) => cellsOf(layout, column));
  const mark = markOf([distances, levels], table.separator);
  const [along, up] = sizesOf(layout);
  let before = -Infinity;
  return distances.map((cell, row) => {
    const [distance, written] = [numberIn(cell, mark) * along, numberIn(levels[row], mark)];
    const level = written * up;
    if (!(Math.abs(distance) <= FARTHEST))
      throw lineError(cell.line, `${cell.text} is too far for a distance. Correct it.`);
    if ([...GAP_MARKS, -9999].includes(written) || !(level >= HEIGHT_RANGE.lowest && level <= HEIGHT_RANGE.highest)) {
      throw lineError(cell.line, `${written} is not a bed level. If it marks a gap, remove the row.`);
    }
    if (distance <= before) {
      const cause = `distances must rise, but ${cell.text} follows ${distances[row - 1].text}`;
      throw lineError(cell.line, `${cause}. Put them in order downstream, each once.`);
    }
    before = distance;
    return [distance, level];
  });
}

export const readBedTable = (path: string): Promise<Bed> => fromTable(path, undefined, bedIn);
