import { sumOf } from '../../../src-common/consequence-tables.ts';
import { SMALL, type Pages } from './pages.ts';
import { cornersOf, INK, lineHeight, type TextStyle } from './pen.ts';

export type Cell = string | { text: string; bold?: boolean; size?: number; colour?: string; swatch?: string };

export interface Table {
  caption?: string;
  /** A heading for each column. A table of names and values has none. */
  head?: string[];
  /** A letter for each column: `l` for words, on the left, and `r` for numbers, on the right. */
  align: string;
  rows: Cell[][];
  size?: number;
  /** A column that must not wrap. */
  unbroken?: number;
  note?: string;
}

/** Longer tables would bury the rest; the run's own files hold every row. */
const MOST_ROWS = 500;
/** In lines, so that a row always fits a page. */
const TALLEST_CELL = 40;
const PAD = { across: 5, down: 3 };
const SWATCH = 11;

export const bold = (text: string): Cell => ({ text, bold: true });

interface Styled {
  text: string;
  style: TextStyle;
  swatch?: string;
  /** The room that a swatch takes, or that parts words from the numbers before them. */
  indent: number;
}

/** Narrow columns get all that they want, and the widest share what is left. Headings wrap before values do. */
function columnWidths(
  { pen, textWidth: total }: Pages,
  head: Styled[] | undefined,
  rows: Styled[][],
  { align, unbroken = -1 }: Table,
): number[] {
  const widest = ({ text, style, indent }: Styled, breaks: RegExp): number =>
    text.split(breaks).reduce((most, part) => Math.max(most, pen.widthOf(part, style)), 0) + 2 * PAD.across + indent;
  const wanted = [...align].map((_, column) =>
    Math.max(head ? widest(head[column], /[ \n]/) : 0, ...rows.map((row) => widest(row[column], /\n/))),
  );
  if (sumOf(wanted) > total) {
    const others = wanted.filter((_, column) => column !== unbroken);
    let [left, count] = [total - (wanted[unbroken] ?? 0), others.length];
    for (const width of others.toSorted((one, other) => one - other)) {
      if (width > left / count) break;
      [left, count] = [left - width, count - 1];
    }
    return wanted.map((width, column) => (column === unbroken ? width : Math.min(width, left / count)));
  }
  const short = wanted.map((width, column) => (head ? Math.max(0, widest(head[column], /\n/) - width) : 0));
  const share = Math.min(1, (total - sumOf(wanted)) / (sumOf(short) || 1));
  const spare = total - sumOf(wanted) - share * sumOf(short);
  return wanted.map(
    (width, column) =>
      width + share * short[column] + spare * (head ? 1 / wanted.length : column ? 1 / (wanted.length - 1) : 0),
  );
}

/** Breaks between rows, and repeats its headings on each page. */
export function writeTable(pages: Pages, table: Table): void {
  const { caption, head, align, rows, size = 8.5, note } = table;
  const { pen } = pages;
  const styled = (cells: Cell[]): Styled[] =>
    cells.map((cell, column) => {
      const { text, swatch, ...look } = typeof cell === 'string' ? { text: cell, swatch: undefined } : cell;
      const isNumber = align[column] === 'r';
      const indent = (swatch ? SWATCH : 0) + (!isNumber && align[column - 1] === 'r' ? 2 * PAD.across : 0);
      return { text, swatch, indent, style: { size, align: isNumber ? 'right' : 'left', tabular: isNumber, ...look } };
    });
  const heads = head && styled(head.map(bold)).map((cell) => ({ ...cell, style: { ...cell.style, tabular: false } }));
  const cells = rows.slice(0, MOST_ROWS).map(styled);
  const widths = columnWidths(pages, heads, cells, table);

  const lay = (row: Styled[]): { height: number; draw(isHead?: boolean): void } => {
    const lines = row.map(({ text, style, indent }, column) =>
      pen.wrap(text, widths[column] - 2 * PAD.across - indent, style, TALLEST_CELL),
    );
    const height = Math.max(...lines.map(({ length }) => length)) * lineHeight({ size }) + 2 * PAD.down;
    const draw = (isHead = false): void => {
      const { body, y } = pages;
      if (isHead) pen.fill([cornersOf({ ...body, y, height })], INK.tint);
      row.forEach(({ style, swatch, indent }, column) => {
        const left = body.x + sumOf(widths.slice(0, column)) + PAD.across;
        if (swatch)
          pen.fill([cornersOf({ x: left + indent - SWATCH, y: y + PAD.down + 2, width: 7.5, height: 7.5 })], swatch);
        const x = style.align === 'right' ? left + widths[column] - 2 * PAD.across : left + indent;
        // Smaller type shares the row's baseline.
        pen.lines(lines[column], x, y + PAD.down + size - style.size, style);
      });
      pages.y += height;
      pen.rule([body.x, pages.y], [body.x + body.width, pages.y], isHead ? INK.faint : INK.rule);
    };
    return { height, draw };
  };

  const [top, laid] = [heads && lay(heads), cells.map(lay)];
  const heights = laid.map(({ height }) => height);
  const repeatCaption = caption ? pages.caption('Table', caption) : undefined;
  // A short table stays whole.
  pages.need(
    (top?.height ?? 0) + (sumOf(heights) < 200 ? sumOf(heights) + (note ? 30 : 0) : sumOf(heights.slice(0, 2))),
  );
  top?.draw(true);
  for (const row of laid) {
    if (row.height > pages.room) {
      pages.newPage();
      repeatCaption?.();
      top?.draw(true);
    }
    row.draw();
  }
  pages.y += 5;
  const cut = rows.length > MOST_ROWS && `Only the first ${MOST_ROWS} of ${rows.length} rows are printed.`;
  if (note || cut) pages.paragraph([cut, note].filter(Boolean).join(' '), SMALL);
  pages.y += 4;
}
