import { parse } from 'csv-parse/sync';
import { InputError } from '../../src-common/input-error.ts';

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  /** The titles and headings above the numbers. */
  head: Row[];
  body: { line: number; numbers: [number, number] }[];
}

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const STARTS_WITH_NUMBER = /^["'\s]*[+\-−]?[.,]?\d/;
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

function lineError(line: number, message: string): InputError {
  return new InputError(`line ${line}: ${message}`);
}

function splitQuoted(text: string, separator: string): string[] {
  try {
    return parse(text, { delimiter: separator, relax_quotes: true, ltrim: separator !== '\t' })[0] ?? [];
  } catch {
    return [text];
  }
}

function split(text: string, separator: string): string[] {
  const cells =
    separator === ' '
      ? (text.match(/"[^"]*"|\S+(\s+[([][^)\]]*[)\]])?/g) ?? [])
      : text.includes('"')
        ? splitQuoted(text, separator)
        : text.split(separator);
  const trimmed = cells.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replace('−', '-'),
  );
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

function separatorOf(lines: readonly string[]): string {
  const sample = lines.slice(0, 100);
  const fits = (separator: string): number =>
    sample
      .map((text) => split(text, separator))
      .filter((cells) => cells.length === 2 && cells.every((cell) => NUMBER.test(cell))).length;
  // "0, 5" is split at its comma, and "0,5 2" at its space.
  const best = ['\t', ';', '|', ',', ' '].reduce((best, separator) =>
    fits(separator) > fits(best) ? separator : best,
  );
  return fits(best) > 0 ? best : (['\t', ';', '|', ','].find((separator) => sample[0].includes(separator)) ?? ' ');
}

/** A point or a comma may be the decimal mark or a thousands mark. The file as a whole has to settle which. */
function refuseAmbiguousMarks(rows: readonly Row[], separator: string): void {
  const having = (mark: string): { line: number; cell: string }[] =>
    rows.flatMap(({ line, cells }) => cells.filter((cell) => cell.includes(mark)).map((cell) => ({ line, cell })));
  const [points, commas] = [having('.'), having(',')];
  const cure = 'Save the file with decimal points and no thousands marks';
  if (points.length > 0 && commas.length > 0) {
    throw lineError(commas[0].line, `"${commas[0].cell}" has a comma, but "${points[0].cell}" has a point. ${cure}.`);
  }
  const suspects = separator === ';' ? [...points, ...commas] : commas;
  if (suspects.length > 0 && suspects.every(({ cell }) => MAY_BE_THOUSANDS.test(cell))) {
    throw lineError(
      suspects[0].line,
      `"${suspects[0].cell}" may be a decimal or thousands. ${cure}, separated by commas.`,
    );
  }
}

/** Two columns of numbers under any titles and headings. Blank lines and `#` comments among them are passed over. */
export function parseTable(text: string): Table {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => /[^\s,;|"]/.test(text) && !/^sep=.$/i.test(text));
  const first = lines.findIndex(({ text }) => STARTS_WITH_NUMBER.test(text) && !/^\W*\d+[ -]\p{L}{3}/u.test(text));
  if (first < 0) throw new InputError('has no rows of numbers. It needs two columns: elapsed time, and the value.');
  const numeric = lines.slice(first).filter(({ text }) => !text.trimStart().startsWith('#'));
  const separator = separatorOf(numeric.map(({ text }) => text));
  const toRow = ({ text, line }: { text: string; line: number }): Row => ({ line, cells: split(text, separator) });
  const head = lines.slice(0, first).map(({ text, line }) => toRow({ line, text: text.replace(/^\s*#/, '') }));
  const rows = numeric.map(toRow);
  // A first row with a spoilt time looks like a title or a heading, but for its value.
  const lost = head.find(
    ({ cells }, index) =>
      cells.length === 2 && NUMBER.test(cells[1]) && (index === head.length - 1 || !/\p{L}{2}/u.test(cells[0])),
  );
  for (const { line, cells } of lost && !NUMBER.test(lost.cells[0]) ? [lost] : rows) {
    if (/\d[:/]\d|\d[-.]\w+[-.]\d|\d[a-z]{3}\d/i.test(cells[0]) && !NUMBER.test(cells[0])) {
      throw lineError(line, `"${cells[0]}" is a date or a clock time. Give the time elapsed since the start.`);
    }
    if (cells.length !== 2) {
      throw lineError(
        line,
        `has ${cells.length} ${cells.length === 1 ? 'column' : 'columns'}, but needs two: the time and the value.`,
      );
    }
    const bad = cells.find((cell) => !NUMBER.test(cell));
    if (bad !== undefined) {
      throw lineError(
        line,
        `${JSON.stringify(bad.slice(0, 40))} is not a plain number. Write it like 1234.5, or remove the row.`,
      );
    }
  }
  refuseAmbiguousMarks(rows, separator);
  const toNumber = (cell: string): number => Number(cell.replace(',', '.'));
  return { head, body: rows.map(({ line, cells }) => ({ line, numbers: [toNumber(cells[0]), toNumber(cells[1])] })) };
}
