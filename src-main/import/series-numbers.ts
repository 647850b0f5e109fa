import type { SeriesAnswers } from '../../src-common/project/series-answers.ts';
import { ask, lineError, shown } from './series-question.ts';

type Mark = NonNullable<SeriesAnswers['decimalMark']>;

export interface Cell {
  line: number;
  text: string;
}

/** Groups of two before the last are India's. */
function numberPattern(decimal: string, thousands: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${thousands} '’])(\\d{3}\\2)*\\d{3}|[1-9]\\d?(,\\d\\d)+,\\d{3}`;
  const whole = decimal === ',' ? grouped.split('|')[0] : grouped;
  return new RegExp(`^[+-]?(?:(\\d+|${whole})([${decimal}]\\d*)?|[${decimal}]\\d+)([ed][+-]?\\d+)?$`, 'i');
}

const PATTERNS: Record<Mark, RegExp> = { point: numberPattern('.', ','), comma: numberPattern(',', '.') };

export const isNumber = (text: string): boolean => PATTERNS.point.test(text) || PATTERNS.comma.test(text);

function valueOf(text: string, mark: Mark): number {
  const bare = text.replace(mark === 'point' ? /[, '’]/g : /[. '’]/g, '');
  return Number(bare.replace(',', '.').replace(/d/i, 'e'));
}

export function numberIn({ line, text }: Cell, mark: Mark): number {
  if (PATTERNS[mark].test(text)) return valueOf(text, mark);
  if (text === '') throw lineError(line, 'a number is missing. Fill it in, or remove the row.');
  if (isNumber(text))
    throw lineError(line, `${shown(text)} has no decimal ${mark}, as was said. Correct one or the other.`);
  throw lineError(line, `${shown(text)} is not a plain number. Write it like 1234.5, or remove the row.`);
}

/** A point or a comma may be the decimal mark or a thousands mark. The numbers as a whole have to settle which. */
export function decimalMarkOf(columns: readonly Cell[][], separator: string | undefined): Mark {
  const marked = columns.flat().filter(({ text }) => /[.,]/.test(text) && isNumber(text));
  const point = marked.find(({ text }) => !PATTERNS.comma.test(text));
  const comma = marked.find(({ text }) => !PATTERNS.point.test(text));
  if (point && comma) {
    const cause = `${shown(comma.text)} has a decimal comma, but ${shown(point.text)} on line ${point.line} has a decimal point`;
    throw lineError(comma.line, `${cause}. Use one of them throughout.`);
  }
  if (point || comma || marked.length === 0) return comma ? 'comma' : 'point';
  // Three decimals throughout are what programs write. Thousands would stand among smaller whole numbers.
  const isMixed = (cells: Cell[]): boolean =>
    cells.some(({ text }) => text.includes('.')) && cells.some(({ text }) => /^-?[1-9]\d{0,2}$/.test(text));
  const arePointsSure = separator === undefined || separator === ',' || (separator !== ';' && !columns.some(isMixed));
  const doubtful = marked.find(({ text }) => text.includes(',') || !arePointsSure);
  if (!doubtful) return 'point';
  const { line, text } = doubtful;
  const label = (mark: Mark): [Mark, string] => [mark, `${valueOf(text, mark)}: the decimal mark is a ${mark}`];
  throw ask('decimalMark', `line ${line}: ${shown(text)} may be a decimal or thousands. Which is the decimal mark?`, [
    label('point'),
    label('comma'),
  ]);
}
