import { parse } from 'csv-parse/sync';
import { InputError } from '../../src-common/input-error.ts';
import { occursOver } from './count-marks.ts';
import { isClock, isDate } from './series-dates.ts';
import { isNumber } from './series-numbers.ts';

export interface Row {
  line: number;
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  isComment?: boolean;
  /** Where spaces separate: split only at wide gaps and after units, as headings of several words must be. */
  phrases?: string[];
}

/** The rows that are not blank. A workbook's have no separator. */
export interface Table {
  rows: Row[];
  separator?: string;
}

export type Kind = 'number' | 'date' | 'clock' | 'text';

const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_ROWS = 300;
const MOST_LINES = 1e6;
const LONGEST_LINE = 20_000;

/** Where spaces separate: a quotation, a date with its month's name, or a word with the unit or "PM" that follows it. */
const SPACED =
  /"[^"]*"|(?<!\S)(\d\d?\.? \p{L}{3,9}\.?|\p{L}{3,9}\.? \d\d?,?) \d{4}(?!\S)|\S+(\s+([([][^)\]]*[)\]]|[AaPp][Mm](?!\S)))?/gu;

export const kindOf = (text: string): Kind =>
  isNumber(text) ? 'number' : isDate(text) ? 'date' : isClock(text) ? 'clock' : 'text';

/** Whether a row has a number and something that may be its time. */
export function holdsData({ cells }: Pick<Row, 'cells'>): boolean {
  const kinds = cells.map(kindOf).filter((kind) => kind !== 'text');
  return kinds.length >= 2 && kinds.includes('number');
}

export function tidy(cells: readonly string[]): string[] {
  const tidied = cells.map((cell) =>
    cell
      .replace(/[\u200b\ufeff]/g, '')
      .trim()
      .replace(/^=?"(.*)"$|^'(.*)'$/, '$1$2')
      .replace(/\s+/g, ' ')
      .replace(/^[−–]/, '-')
      .trim(),
  );
  while (tidied.at(-1) === '') tidied.pop();
  return tidied;
}

function splitQuoted(text: string, separator: string): string[] {
  // The parser is slow to start, and most lines have no separator or quote within their quotes.
  const plain = text.split(separator);
  if (plain.every((cell) => /^\s*("[^"]*"|[^"]*)\s*$/.test(cell.trim()))) return plain;
  try {
    return parse(text, { delimiter: separator, relax_quotes: true, ltrim: separator !== '\t' })[0] ?? [];
  } catch {
    return [text];
  }
}

function split(text: string, separator: string): string[] {
  if (text.length > LONGEST_LINE) return [text.slice(0, 100)];
  if (separator === ' ') return tidy(text.match(SPACED) ?? []);
  return tidy(text.includes('"') ? splitQuoted(text, separator) : text.split(separator));
}

const phrasesOf = (text: string): string[] =>
  tidy(
    text
      .slice(0, LONGEST_LINE)
      .trim()
      .split(/\s{2,}|(?<=[)\]])\s/),
  );

/** The one that makes most sense of the lines: "0, 5" is split at its comma, and "0,5 2" at its space. */
function separatorOf(lines: readonly string[]): string {
  const sample = lines.filter((text) => /\d/.test(text)).slice(0, SAMPLE_ROWS);
  const rows = (separator: string): string[][] =>
    sample.map((text) => split(text, separator)).filter((cells) => holdsData({ cells }));
  // A cell that still has a separator between its figures was split in the wrong place.
  const isSound = (cell: string): boolean => kindOf(cell) !== 'text' || !/\d[,;|\s]+[-\d]/.test(cell);
  const scores = SEPARATORS.map((separator) =>
    rows(separator).reduce((sum, cells) => sum + (cells.every(isSound) ? 1 : 0.6), 0),
  );
  const best = Math.max(...scores);
  // Tabs and semicolons are not there by chance, though spaces would split the same lines.
  const found = SEPARATORS.find((_, index) => scores[index] > 0 && scores[index] >= (index < 3 ? 0.55 : 1) * best);
  return found ?? SEPARATORS.find((separator) => sample[0]?.includes(separator)) ?? ' ';
}

/** A heading in quotes may hold a line break, as between a name and its unit. */
function linesOf(text: string): { text: string; line: number }[] {
  const lines = text.split(/\r\n|\r|\n/).map((text, index) => ({ text, line: index + 1 }));
  for (const [index, line] of lines.slice(0, -1).entries()) {
    const next = lines[index + 1];
    if (!/(^|[,;\t])"[^"]*$/.test(line.text) || line.text.split('"').length % 2 === 1) continue;
    if (/^[^"]*"([,;\t]|$)/.test(next.text)) [line.text, next.text] = ['', `${line.text} ${next.text}`];
  }
  return lines;
}

export function parseTable(text: string): Table {
  if (['\n', '\r'].some((end) => occursOver(text, end, MOST_LINES))) {
    throw new InputError('has more than a million lines, the limit. Keep only the period of the run.');
  }
  const lines = linesOf(text).filter(({ text }) => /[^\s,;|"=_-]/.test(text) && !/^("?sep=."?$|```)/i.test(text));
  const COMMENT = /^\s*(#(?![,;\t]|N\/A|[A-Z/0]+[!?])|\/\/|%|!|\*)/;
  const separator = separatorOf(lines.map(({ text }) => text).filter((text) => !COMMENT.test(text)));
  const rows = lines.map(({ text, line }) => ({
    line,
    cells: split(text.replace(COMMENT, ''), separator),
    isComment: COMMENT.test(text),
    ...(separator === ' ' && /\p{L}{2}/u.test(text) && { phrases: phrasesOf(text.replace(COMMENT, '')) }),
  }));
  return { rows, separator };
}
