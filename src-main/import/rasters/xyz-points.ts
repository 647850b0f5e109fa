import { fileError } from '../files.ts';
import { parseGridNumber, scanNumbers } from '../scan-numbers.ts';
import { DTOPO } from './geoclaw.ts';
import { checkScan, readPlainBytes } from './text-grid.ts';

const LARGEST_BYTES = 1000e6;
const MOST_TITLE_LINES = 30;
const [LINE_FEED, RETURN, SPACE, QUOTE, HASH] = Buffer.from('\n\r "#');
const NAMES = [
  /^((point_)?x|e$|lon|east)/i,
  /^((point_)?y(?!ear)|n$|lat|north)/i,
  /^((point_)?z(?!one)|h$|height|elev|alt|level|value|depth)/i,
];

export interface Table {
  /** Lines before the first point. */
  titleLines: number;
  separator?: string;
  width: number;
  names: string[];
}

function split(line: string): Pick<Table, 'separator'> & { words: string[] } {
  const bare = line.replaceAll('"', '').trim();
  // Commas between digits, in words that blanks separate, are decimal commas.
  const separator = bare.includes(';') ? ';' : /,\s|\s,/.test(bare) || !/\s/.test(bare) ? ',' : undefined;
  return { separator, words: (separator ? bare.replaceAll(separator, ' ') : bare).trim().split(/\s+/) };
}

/** How a text's first lines are laid out, if they are rows of three or more numbers. */
export function sniffTable(start: string): Table | undefined {
  const lines = start.split(/\r\n?|\n/, MOST_TITLE_LINES);
  const rows = lines.map((line) => split(line.replace(/#.*/, '')));
  const counts = rows.map(({ words }) => words.filter((word) => parseGridNumber(word) !== undefined).length);
  const sound = rows.find(({ words }, line) => counts[line] >= 3 && counts[line] === words.length);
  if (!sound) return undefined;
  const { separator, words } = sound;
  // A first point with a fault in it must not pass for a title.
  const titleLines = rows.findIndex((row, line) => counts[line] >= 2 && 2 * counts[line] >= row.words.length);
  const title = lines.slice(0, titleLines).findLast((line) => /[a-z]/i.test(line)) ?? '';
  const bare = title.replace(/^\W+|"|\s*[([].*?[)\]]/g, '').trim();
  const names = bare.split(/[,;\t]/.test(bare) ? /\s*[,;\t]\s*/ : /\s+/);
  return { titleLines, separator, width: words.length, names };
}

/** Blanks all but the points' numbers, and counts the points. Line feeds stay, for the sake of line numbers. */
function keepNumbers(path: string, bytes: Buffer, { titleLines, separator, width }: Table): number {
  const mark = separator?.charCodeAt(0);
  let [line, words, points, isInWord, isRemark] = [0, 0, 0, false, false];
  for (let at = 0; at <= bytes.length; at++) {
    let byte = at < bytes.length ? bytes[at] : LINE_FEED;
    if (byte === RETURN && bytes[at + 1] !== LINE_FEED) byte = bytes[at] = LINE_FEED;
    if (byte === LINE_FEED) {
      if (words > 0 && words !== width) {
        throw fileError(path, `line ${line + 1} has ${words} values, but others have ${width}. Correct it.`);
      }
      if (words > 0) points++;
      line++;
      words = 0;
      isInWord = isRemark = false;
      continue;
    }
    isRemark ||= byte === HASH || line < titleLines;
    if (isRemark || byte === mark || byte === QUOTE) byte = bytes[at] = SPACE;
    if (byte > SPACE && !isInWord) words++;
    isInWord = byte > SPACE;
  }
  return points;
}

export interface Points {
  /** Row after row, of `width` numbers each. */
  numbers: Float64Array;
  width: number;
  /** Where x, y and z stand in a row. */
  places: number[];
  isDepth: boolean;
}

export async function readPoints(path: string, table: Table): Promise<Points> {
  const { names, width } = table;
  let places = NAMES.map((pattern) => names.findIndex((name) => pattern.test(name)));
  if (places[0] >= 0 && places[1] >= 0 && names.length !== width) {
    throw fileError(
      path,
      `its heading names ${names.length} columns, but its points have ${width}. Keep only x, y and z.`,
    );
  }
  if (places.includes(-1)) {
    if (width > 3) {
      const what = width === 4 && table.titleLines === 0 ? `It may be ${DTOPO}. If it is terrain, name` : 'Name';
      throw fileError(path, `has ${width} columns. ${what} three of them x, y and z in a first line.`);
    }
    places = places[0] === 1 && places[1] === 0 ? [1, 0, 2] : [0, 1, 2];
  }
  const bytes = await readPlainBytes(path, LARGEST_BYTES);
  const numbers = new Float64Array(keepNumbers(path, bytes, table) * width);
  checkScan(path, scanNumbers(bytes, 0, numbers));
  return { numbers, width, places, isDepth: /^depth/i.test(names[places[2]] ?? '') };
}
