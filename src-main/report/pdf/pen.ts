// Text and lines at given places. Lengths are in points, from the page's top left corner.
import type { Point } from '../../../src-common/geometry.ts';
import { fontBytes, Typeface } from './typeface.ts';

export const INK = {
  text: '#1b2430',
  faint: '#566170',
  rule: '#c9cfd6',
  tint: '#eef2f6',
  accent: '#14507d',
  good: '#1d6b3a',
  caution: '#9a5200',
  alarm: '#b3261e',
  paper: '#ffffff',
};

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size: number;
  bold?: boolean;
  colour?: string;
  /** Which part of the text lies at its x. */
  align?: 'left' | 'centre' | 'right';
  /** Digits of one width, for columns. */
  tabular?: boolean;
}

export interface Stroke {
  colour: string;
  width: number;
  dash?: [on: number, off: number];
}

const LEADING = 1.38;
/** From the middle of a line down to its baseline, as a share of the size: half the height of Inter's capitals. */
const BASELINE = 0.364;
const NO_BREAK = /\u00a0/g;
const graphemes = new Intl.Segmenter('en');

export const lineHeight = ({ size }: TextStyle): number => size * LEADING;

export class Pen {
  readonly typeface = new Typeface();
  private readonly widths = new Map<string, number>();

  constructor(readonly pdf: PDFKit.PDFDocument) {
    pdf.registerFont('regular', fontBytes('regular')).registerFont('bold', fontBytes('bold'));
  }

  /** Contextual forms are off, as they would print a name's "->" as an arrow. */
  private choose({ size, bold, tabular = false }: TextStyle): PDFKit.Mixins.TextOptions {
    this.pdf.font(bold ? 'bold' : 'regular').fontSize(size);
    return { features: { calt: false, tnum: tabular } as never, lineBreak: false, baseline: 'alphabetic' };
  }

  /** Word by word, which leaves out only the kerning of spaces, and lets widths be kept. */
  widthOf(text: string, style: TextStyle): number {
    const words = this.typeface.printable(text).replace(NO_BREAK, ' ').split(/( )/);
    return words.reduce((sum, word) => {
      const key = `${style.bold} ${style.tabular} ${word}`;
      if (!this.widths.has(key)) this.widths.set(key, this.pdf.widthOfString(word, this.choose({ ...style, size: 1 })));
      return sum + this.widths.get(key)! * style.size;
    }, 0);
  }

  /** Breaks at spaces, and within a word only if it is too long for a line. What exceeds `most` lines becomes "…". */
  wrap(text: string, width: number, style: TextStyle, most = Infinity): string[] {
    const fits = (line: string): boolean => this.widthOf(line, style) <= width + 0.01;
    const lines: string[] = [];
    for (const paragraph of text.split('\n')) {
      let line = '';
      for (const word of this.typeface.printable(paragraph).split(' ').filter(Boolean)) {
        if (lines.length > most) break;
        if (line && fits(`${line} ${word}`)) {
          line += ` ${word}`;
          continue;
        }
        if (line) lines.push(line);
        const pieces = fits(word) ? [word] : this.breakWord(word, width, style);
        line = pieces.pop()!;
        lines.push(...pieces);
      }
      lines.push(line);
    }
    if (lines.length <= most) return lines;
    const last = [...lines[most - 1]];
    while (last.length > 0 && !fits(`${last.join('')}…`)) last.pop();
    return [...lines.slice(0, most - 1), `${last.join('')}…`];
  }

  private breakWord(word: string, width: number, style: TextStyle): string[] {
    const pieces = [''];
    let used = 0;
    for (const { segment } of graphemes.segment(word)) {
      const step = this.widthOf(segment, style);
      // Kerning can widen a piece a little.
      if (used > 0 && used + step > 0.98 * width) [used, pieces[pieces.length]] = [0, ''];
      pieces[pieces.length - 1] += segment;
      used += step;
    }
    return pieces;
  }

  /** One line, whose top is at `y`. */
  text(text: string, x: number, y: number, style: TextStyle): void {
    const shift = { left: 0, centre: 0.5, right: 1 }[style.align ?? 'left'];
    const left = shift ? x - shift * this.widthOf(text, style) : x;
    const baseline = y + lineHeight(style) / 2 + BASELINE * style.size;
    const line = this.typeface.printable(text).replace(NO_BREAK, ' ');
    this.pdf.fillColor(style.colour ?? INK.text).text(line, left, baseline, this.choose(style));
  }

  /** Gives the y below them. */
  lines(lines: string[], x: number, y: number, style: TextStyle): number {
    lines.forEach((line, index) => this.text(line, x, y + index * lineHeight(style), style));
    return y + lines.length * lineHeight(style);
  }

  /** One line that reads upwards, centred on a point. */
  upright(text: string, [x, y]: Point, style: TextStyle): void {
    this.pdf.save().rotate(-90, { origin: [x, y] });
    this.text(text, x, y - lineHeight(style) / 2, { ...style, align: 'centre' });
    this.pdf.restore();
  }

  /** Adds lines to the current path, to a hundredth of a point. */
  private trace(lines: readonly (readonly Point[])[], close: boolean): void {
    const step = ([x, y]: Point, index: number): string => `${+x.toFixed(2)} ${+y.toFixed(2)} ${index ? 'l' : 'm'}`;
    this.pdf.addContent(lines.map((line) => line.map(step).join('\n') + (close ? ' h' : '')).join('\n'));
  }

  stroke(lines: readonly (readonly Point[])[], { colour, width, dash }: Stroke, close = false): void {
    if (lines.length === 0) return;
    this.pdf.save().strokeColor(colour).lineWidth(width).lineJoin('round');
    if (dash) this.pdf.dash(dash[0], { space: dash[1] });
    this.trace(lines, close);
    this.pdf.stroke().restore();
  }

  fill(rings: readonly (readonly Point[])[], colour: string, opacity = 1): void {
    if (rings.length === 0) return;
    this.pdf.save().fillColor(colour, opacity);
    this.trace(rings, true);
    this.pdf.fill('even-odd').restore();
  }

  rule(from: Point, to: Point, colour = INK.rule, width = 0.5): void {
    this.stroke([[from, to]], { colour, width });
  }

  /** Draws only what falls in a box. */
  within({ x, y, width, height }: Box, draw: () => void): void {
    this.pdf.save().rect(x, y, width, height).clip();
    draw();
    this.pdf.restore();
  }
}

export const cornersOf = ({ x, y, width, height }: Box): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
