import { InputError } from '../../src-common/input-error.ts';
import { HEIGHT_RANGE, LARGEST } from '../../src-common/project/values.ts';
import type { Series } from '../../src-common/series.ts';
import { fileError, readText } from './files.ts';
import { parseTable, type Row } from './series-table.ts';
import { conflictingUnit, unitInHeading, USUAL_UNITS, type Quantity } from './series-units.ts';

const LARGEST_BYTES = 50e6;

/** The sizes of the two columns' units. The last rows of two cells are headings; what lies above is a title. */
function unitsOf(head: readonly Row[], quantity: Quantity, unstatedUnit: number): number[] {
  const last = head.filter(({ cells }) => cells.length === 2).at(-1);
  return (['time', quantity] as const).map((kind, column) => {
    const heading = last?.cells[column].slice(0, 200) ?? '';
    const unstated = kind === 'time' ? 1 : unstatedUnit;
    const size = unitInHeading(heading, kind, unstated);
    const cure = `Head the column with its unit in brackets, such as "${kind} (${USUAL_UNITS[kind].split(/,| or /)[0]})"`;
    if (size === undefined) {
      throw new InputError(
        `line ${last?.line}: the heading ${JSON.stringify(heading)} gives no unit of ${kind} that Freshet knows (${USUAL_UNITS[kind]}). ${cure}.`,
      );
    }
    // A heading's own unit outranks a title's words.
    const statesUnit = size !== unstated || /[([/_]/.test(heading);
    for (const { line, cells } of statesUnit ? [] : head.filter((row) => row !== last)) {
      const other = conflictingUnit(cells.join(' '), kind, size);
      if (other) throw new InputError(`line ${line} mentions "${other}", but no heading gives a unit. ${cure}.`);
    }
    return size;
  });
}

/** Seconds, and values in the project file's unit for the quantity. `unstatedUnit` is that of values under no unit. */
export function parseSeries(text: string, quantity: Quantity, unstatedUnit = 1): Series {
  const { head, body } = parseTable(text);
  const [timeUnit, valueUnit] = unitsOf(head, quantity, unstatedUnit);
  return body.map(({ line, numbers: [time, value] }, index) => {
    const fail = (message: string): InputError => new InputError(`line ${line}: ${message}`);
    const before = body[index - 1]?.numbers[0] ?? -Infinity;
    const point = [time * timeUnit, value * valueUnit] as const;
    if (!point.every(Number.isFinite)) throw fail('a number is too large. Correct it.');
    if (time <= before) throw fail(`times must rise, but ${time} follows ${before}. Put them in order, each once.`);
    if (quantity !== 'level' && value < 0) throw fail(`the ${quantity} is ${value}. It must be 0 or more.`);
    if ((quantity === 'discharge' || quantity === 'rain') && point[1] > LARGEST[quantity]) {
      throw fail(`the ${quantity} is ${value}, which is impossibly large. If it marks a gap, remove the row.`);
    }
    if (quantity === 'level' && (point[1] <= -9999 || point[1] > HEIGHT_RANGE.highest)) {
      throw fail(`${value} is not a water level. If it marks a gap, remove the row.`);
    }
    return point;
  });
}

export async function readSeriesFile(path: string, quantity: Quantity, unstatedUnit = 1): Promise<Series> {
  const text = await readText(path, LARGEST_BYTES);
  try {
    return parseSeries(text, quantity, unstatedUnit);
  } catch (error) {
    throw error instanceof InputError ? fileError(path, error.message) : error;
  }
}
