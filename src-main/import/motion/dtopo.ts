// GeoClaw's dtopo files. Type 1 has a line of t, x, y and lift for each node. Types 2 and 3 have nine lines of header,
// and then the lifts for each time, row by row from the north.
import type { GroundMotion } from '../../../src-common/ground-motion.ts';
import { fileError } from '../files.ts';
import { checkScan, readPlainBytes } from '../rasters/text-grid.ts';
import { parseGridNumber, scanNumbers } from '../scan-numbers.ts';

const LARGEST_BYTES = 500e6;
const MOST_VALUES = 40e6;
const MOST_TIMES = 2000;
/** m. More is a mark for missing data. */
const LARGEST_LIFT = 2000;
const HEADER = ['mx', 'my', 'mt', 'xlower', 'ylower', 't0', 'dx', 'dy', 'dt'];
/** Of a spacing: how far printing may have rounded a node's place. */
const ROUNDING = 0.05;

export interface Dtopo {
  type: 1 | 3;
  /** In the file's own coordinates and times. */
  motion: GroundMotion;
  /** Each starts with a verb. */
  warnings: string[];
}

const wordsOf = (line: string): string[] => line.split(/\s+/).filter(Boolean);
const linesOf = (start: string): string[][] =>
  start
    .split(/[\r\n]+/, 200)
    .map(wordsOf)
    .filter(({ length }) => length > 0);
const numbersIn = (words: string[]): number[] => words.flatMap((word) => parseGridNumber(word) ?? []);

/** Whether the start of a file is that of a dtopo file. Four columns might be a series, but its times would differ. */
export function looksLikeDtopo(start: string): boolean {
  const lines = linesOf(start);
  if (lines[2]?.some((word) => /^\W*mt\W*$/i.test(word))) return true;
  const [first, second] = lines.map(numbersIn);
  const hasFour = lines.slice(0, 4).every((words) => words.length === 4 && numbersIn(words).length === 4);
  return lines.length >= 4 && hasFour && first[0] === second[0] && first[1] < second[1] && first[2] === second[2];
}

function checkSize(path: string, columns: number, rows: number, times: number): void {
  if (![columns, rows, times].every(Number.isInteger) || Math.min(columns, rows) < 2 || times < 1) {
    throw fileError(
      path,
      `has ${columns} × ${rows} nodes at ${times} times, and needs at least 2 × 2 at one. Check that it is a dtopo file.`,
    );
  }
  if (columns * rows * times > MOST_VALUES || times > MOST_TIMES) {
    throw fileError(
      path,
      `has more than ${MOST_VALUES / 1e6} million values or ${MOST_TIMES} times, the limits. Coarsen it.`,
    );
  }
}

function withHeader(path: string, bytes: Buffer, lines: string[][]): Dtopo {
  const [columns, rows, count, west, south, first, spacingX, spacingY, interval] = HEADER.map((key, index) => {
    const words = lines[index] ?? [];
    const other = words.map((word) => word.toLowerCase()).find((word) => word !== key && HEADER.includes(word));
    const numbers = numbersIn(words);
    if (numbers.length === 1 && Number.isFinite(numbers[0]) && !other) return numbers[0];
    throw fileError(
      path,
      `line ${index + 1} of a dtopo header must give ${key}. Correct it, or choose a dtopo file of type 1, 2 or 3.`,
    );
  });
  checkSize(path, columns, rows, count);
  if (!(spacingX > 0 && spacingY > 0 && (interval > 0 || count === 1))) {
    throw fileError(path, 'must have a dx, a dy and, for several times, a dt above 0. Correct its header.');
  }
  const nodes = columns * rows;
  const values = new Float64Array(Math.min(nodes * count, bytes.length));
  const found = checkScan(path, scanNumbers(bytes, lines.slice(0, HEADER.length).flat().length, values));
  if (found !== nodes * count) {
    throw fileError(
      path,
      `has ${found} values, but its header promises ${columns} × ${rows} × ${count}. Copy or write it again.`,
    );
  }
  const times = Array.from({ length: count }, (_, index) => first + index * interval);
  const lifts = times.map((_, index) => {
    const lift = new Float32Array(nodes);
    for (let row = 0, at = index * nodes; row < rows; row++, at += columns) {
      lift.set(values.subarray(at, at + columns), (rows - 1 - row) * columns);
    }
    return lift;
  });
  return { type: 3, motion: { west, south, spacingX, spacingY, columns, rows, times, lifts }, warnings: [] };
}

function inColumns(path: string, bytes: Buffer): Dtopo {
  const words = checkScan(path, scanNumbers(bytes, 0, new Float64Array(0)));
  if (words > MOST_VALUES)
    throw fileError(path, `has more than ${MOST_VALUES / 4e6} million lines, the limit. Write it as type 3.`);
  const values = new Float64Array(words);
  scanNumbers(bytes, 0, values);
  const count = words / 4;
  const [time, x, y, lift] = [0, 1, 2, 3].map((column) => (line: number) => values[4 * line + column]);
  let [columns, rows] = [1, 1];
  while (columns < count && y(columns) === y(0)) columns++;
  while (rows * columns < count && y(rows * columns) !== y(0)) rows++;
  const nodes = columns * rows;
  if (count % nodes !== 0) {
    throw fileError(
      path,
      `does not give t, x, y and a lift for ${columns} × ${rows} nodes at every time. Copy or write it again.`,
    );
  }
  checkSize(path, columns, rows, count / nodes);
  const [stepX, stepY] = [(x(columns - 1) - x(0)) / (columns - 1), (y(nodes - 1) - y(0)) / (rows - 1)];
  let times = Array.from({ length: count / nodes }, (_, index) => time(index * nodes));
  const lifts = times.map(() => new Float32Array(nodes));
  for (let line = 0; line < count; line++) {
    const [index, row, column] = [Math.floor(line / nodes), Math.floor(line / columns) % rows, line % columns];
    const off = Math.max(Math.abs((x(line) - x(0)) / stepX - column), Math.abs((y(line) - y(0)) / stepY - row));
    if (!(off < ROUNDING && stepX > 0 && time(line) === times[index] && !(times[index] < times[index - 1]))) {
      throw fileError(
        path,
        `node ${line + 1} is out of place. Nodes must be evenly spaced, and go from west to east, row by row, in order of time.`,
      );
    }
    lifts[index][(stepY < 0 ? rows - 1 - row : row) * columns + column] = lift(line);
  }
  const warnings = [];
  if (new Set(times).size < times.length) {
    const [first, last] = [times[0], times.at(-1)!];
    if (first === last)
      throw fileError(path, `gives all its ${times.length} sets of lifts the same time. Correct the times.`);
    times = times.map((_, index) => first + ((last - first) * index) / (lifts.length - 1));
    warnings.push(
      `repeats a time, so its ${times.length} times are spread evenly from ${first} to ${last} s, as GeoClaw does.`,
    );
  }
  const place = { west: x(0), south: Math.min(y(0), y(nodes - 1)), spacingX: stepX, spacingY: Math.abs(stepY) };
  return { type: 1, motion: { ...place, columns, rows, times, lifts }, warnings };
}

export async function readDtopo(path: string): Promise<Dtopo> {
  const bytes = await readPlainBytes(path, LARGEST_BYTES);
  const lines = linesOf(bytes.toString('latin1', 0, 4096));
  const dtopo = numbersIn(lines[0] ?? []).length === 4 ? inColumns(path, bytes) : withHeader(path, bytes, lines);
  const { times, lifts } = dtopo.motion;
  lifts.forEach((lift, index) => {
    const bad = lift.find((value) => !(Math.abs(value) <= LARGEST_LIFT));
    if (bad === undefined) return;
    throw fileError(path, `has a lift of ${bad} m at ${times[index]} s. If it marks missing data, write 0 there.`);
  });
  return dtopo;
}
