// How things look on a map. The map and its legend both draw from here.
import type { Point } from '../../../src-common/geometry.ts';
import { INK, type Pen, type Stroke } from '../pdf/pen.ts';

export const STANDING_WATER = '#b5cfcb';
export const BUILDING = '#3d3d3d';

/** Each is drawn from its first stroke to its last, so a wide white one sets it off from any colour. */
export const LINES = {
  boundary: [{ colour: '#0a1a33', width: 0.6 }],
  arrival: [
    { colour: INK.paper, width: 2.6 },
    { colour: '#00753a', width: 1.4 },
  ],
  road: [
    { colour: '#4d4d4d', width: 1.9 },
    { colour: '#f3ead2', width: 0.7 },
  ],
  dam: [
    { colour: INK.paper, width: 5 },
    { colour: '#000000', width: 3.2 },
  ],
  structure: [
    { colour: INK.paper, width: 3.2 },
    { colour: '#7a4a12', width: 2 },
  ],
  flowLine: [
    { colour: INK.paper, width: 2 },
    { colour: '#000000', width: 0.9, dash: [3, 2] },
  ],
  limit: [{ colour: INK.faint, width: 0.7, dash: [6, 3] }],
} satisfies Record<string, Stroke[]>;
export type LineKind = keyof typeof LINES;

export function drawLines(pen: Pen, kind: LineKind, lines: Point[][], close = false): void {
  for (const stroke of LINES[kind]) pen.stroke(lines, stroke, close);
}

export type MarkKind = 'place' | 'facility' | 'cut';
export const MARK_REACH = 4;

export function drawMark(pen: Pen, kind: MarkKind, [x, y]: Point): void {
  const { pdf } = pen;
  pdf.save().lineWidth(0.9);
  if (kind === 'place') pdf.circle(x, y, 2.7).fillAndStroke(INK.paper, '#000000');
  else if (kind === 'facility')
    pdf.polygon([x, y - 4.4], [x + 4.2, y + 3], [x - 4.2, y + 3]).fillAndStroke('#e00000', INK.paper);
  else {
    pdf.circle(x, y, 3.3).fillAndStroke('#e00000', INK.paper);
    pdf.rect(x - 2, y - 0.6, 4, 1.2).fill(INK.paper);
  }
  pdf.restore();
}
