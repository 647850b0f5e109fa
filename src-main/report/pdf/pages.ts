import PDFDocument from 'pdfkit';
import type { Paper } from '../../../src-common/project/report.ts';
import { cornersOf, INK, lineHeight, Pen, type Box, type TextStyle } from './pen.ts';

const SIZES: Record<Paper, number[]> = { a4: [595.28, 841.89], letter: [612, 792] };
const MARGINS = {
  portrait: { side: 54, top: 62, bottom: 56 },
  landscape: { side: 32, top: 44, bottom: 42 },
};
type Layout = keyof typeof MARGINS;

export const BODY: TextStyle = { size: 9.5 };
export const SMALL: TextStyle = { size: 7.5, colour: INK.faint };
const HEADING: TextStyle = { size: 15, bold: true, colour: INK.accent };
const SUBHEADING: TextStyle = { size: 10.5, bold: true };
const CAPTION: TextStyle = { size: 8.5, bold: true };
export const CAPTION_HEIGHT = lineHeight(CAPTION) + 8;
/** A heading needs this much room beneath it, or it starts a page. */
const ROOM_UNDER_HEADING = 110;
/** Lines. A paragraph of no more is never split between pages. */
const WHOLE_PARAGRAPH = 7;

export interface ContentsEntry {
  number?: number;
  title: string;
  /** From 0. */
  page: number;
}

export interface RunningText {
  title: string;
  note?: string;
  footer: string;
}

/** A document that is written from top to bottom, and starts pages as it needs them. */
export class Pages {
  readonly pen: Pen;
  readonly contents: ContentsEntry[] = [];
  /** Where the next thing goes. */
  y = 0;
  /** Ends each caption, since a table may be a page away from its scenario's heading. */
  scenario = '';
  private readonly layouts: Layout[] = [];
  private readonly counts = { section: 0, Table: 0, Figure: 0 };
  private current = -1;
  private bookmark?: PDFKit.PDFOutline;
  /** Headings wait for what follows them, so that they never end a page. */
  private waiting: { height: number; write(): void }[] = [];

  constructor(
    private readonly paper: Paper,
    info: PDFKit.DocumentInfo,
  ) {
    const options = { autoFirstPage: false, bufferPages: true, displayTitle: true, lang: 'en', pdfVersion: '1.5' };
    this.pen = new Pen(new PDFDocument({ ...options, info } as PDFKit.PDFDocumentOptions));
  }

  /** The part of a page inside its margins. */
  bodyOf(layout: Layout): Box {
    const { side, top, bottom } = MARGINS[layout];
    const [width, height] = layout === 'portrait' ? SIZES[this.paper] : SIZES[this.paper].toReversed();
    return { x: side, y: top, width: width - 2 * side, height: height - top - bottom };
  }

  get body(): Box {
    return this.bodyOf(this.layouts[this.current]);
  }

  /** The height that is left on this page. */
  get room(): number {
    return this.body.y + this.body.height - this.y;
  }

  get page(): number {
    return this.current;
  }

  newPage(layout: Layout = 'portrait'): void {
    this.pen.pdf.addPage({ size: SIZES[this.paper], layout, margin: 0 });
    this.current = this.layouts.push(layout) - 1;
    this.y = this.body.y;
  }

  /** Goes back to a page, to fill in what was not known when it was made. */
  turnTo(page: number): void {
    this.pen.pdf.switchToPage(page);
    this.current = page;
  }

  /** Makes sure of this much height, on an upright page. */
  need(height: number): void {
    const waiting = this.waiting.splice(0);
    const all = waiting.reduce((sum, each) => sum + each.height, height);
    if (this.layouts[this.current] !== 'portrait' || (all > this.room && this.y > this.body.y)) this.newPage();
    for (const { write } of waiting) write();
  }

  /** Lists this page in the contents, under the last section. */
  listPage(title: string): void {
    this.contents.push({ title, page: this.current });
    this.bookmark?.addItem(title);
  }

  /** Of an upright page. */
  get textWidth(): number {
    return this.bodyOf('portrait').width;
  }

  private hold(text: string, style: TextStyle, [above, below]: number[], then?: () => void): void {
    const lines = this.pen.wrap(text, this.textWidth, style, 4);
    const write = (): void => {
      if (this.y > this.body.y) this.y += above;
      this.y = this.pen.lines(lines, this.body.x, this.y, style) + below;
      then?.();
    };
    this.waiting.push({ height: above + lines.length * lineHeight(style) + below, write });
  }

  section(title: string): void {
    const number = ++this.counts.section;
    if (this.room < 1.5 * ROOM_UNDER_HEADING) this.y += this.room;
    this.hold(`${number}\u00a0\u00a0${title}`, HEADING, [16, 6], () => {
      this.contents.push({ number, title, page: this.current });
      this.bookmark = this.pen.pdf.outline.addItem(`${number} ${title}`);
    });
  }

  /** A heading that has no number, and is not in the contents. */
  heading(title: string): void {
    this.hold(title, HEADING, [16, 6]);
  }

  subheading(title: string): void {
    this.hold(title, SUBHEADING, [8, 4]);
  }

  /** A subheading and its opening words, on the same page as the captioned figure of this height that follows. */
  introduce(title: string, text: string, height: number): void {
    this.subheading(title);
    this.need(this.pen.wrap(text, this.textWidth, BODY).length * lineHeight(BODY) + 6 + CAPTION_HEIGHT + height);
    this.paragraph(text);
  }

  /** Gives what repeats it on a later page. */
  caption(kind: 'Table' | 'Figure', text: string): () => void {
    const caption = `${kind}\u00a0${++this.counts[kind]}. ${text}${this.scenario && `: ${this.scenario}`}`;
    this.hold(caption, CAPTION, [4, 4]);
    return () => {
      this.hold(`${caption} (continued)`, CAPTION, [4, 4]);
      this.need(0);
    };
  }

  paragraph(text: string, style = BODY, mark = ''): void {
    const indent = mark ? 11 : 0;
    const lines = this.pen.wrap(text, this.textWidth - indent, style);
    this.need(Math.min(lines.length, WHOLE_PARAGRAPH) * lineHeight(style));
    if (mark) this.pen.text(mark, this.body.x, this.y, { ...style, colour: INK.accent });
    for (const line of lines) {
      this.need(lineHeight(style));
      this.y = this.pen.lines([line], this.body.x + indent, this.y, style);
    }
    this.y += mark ? 3 : 6;
  }

  bullets(items: string[], style = BODY): void {
    for (const item of items) this.paragraph(item, style, '•');
    this.y += 3;
  }

  /** What the reader must not miss. */
  alert(text: string): void {
    const style = { size: 9.5, bold: true, colour: INK.alarm };
    const lines = this.pen.wrap(text, this.textWidth - 18, style, 12);
    const height = lines.length * lineHeight(style) + 10;
    this.need(height);
    const box = { ...this.body, y: this.y, height };
    this.pen.fill([cornersOf(box)], INK.alarm, 0.07);
    this.pen.fill([cornersOf({ ...box, width: 2.5 })], INK.alarm);
    this.pen.lines(lines, box.x + 10, box.y + 5, style);
    this.y += height + 8;
  }

  private stamp({ title, note, footer }: RunningText): void {
    const { pen, body, current } = this;
    const [right, top, bottom] = [body.x + body.width, body.y - 12, body.y + body.height + 10];
    const noteStyle: TextStyle = { size: 7.5, bold: true, colour: INK.alarm, align: 'right' };
    const notes = note ? pen.wrap(note, 0.68 * body.width, noteStyle, 2) : [];
    pen.lines(notes, right, top - 2 - notes.length * lineHeight(noteStyle), noteStyle);
    const taken = Math.max(0, ...notes.map((line) => pen.widthOf(line, noteStyle) + 16));
    if (current > 0)
      pen.lines(pen.wrap(title, body.width - taken, SMALL, 1), body.x, top - 2 - lineHeight(SMALL), SMALL);
    pen.rule([body.x, top], [right, top]);
    pen.rule([body.x, bottom], [right, bottom]);
    pen.lines(pen.wrap(footer, body.width - 80, SMALL, 1), body.x, bottom + 3, SMALL);
    pen.text(`Page ${current + 1} of ${this.layouts.length}`, right, bottom + 3, { ...SMALL, align: 'right' });
  }

  /** Adds each page's head and foot, and gives the file. */
  async finish(running: RunningText): Promise<Buffer> {
    for (const page of this.layouts.keys()) {
      this.turnTo(page);
      this.stamp(running);
    }
    const { pdf } = this.pen;
    pdf.end();
    const chunks: Buffer[] = [];
    for await (const chunk of pdf) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  }
}
