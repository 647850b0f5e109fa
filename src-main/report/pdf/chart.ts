import { scaleLinear } from 'd3-scale';
import type { Point } from '../../../src-common/geometry.ts';
import { SMALL, type Pages } from './pages.ts';
import { INK, lineHeight, type Box, type Pen, type Stroke, type TextStyle } from './pen.ts';

export interface Curve {
  name: string;
  /** Its place among the strokes, which keeps a scenario's look the same from chart to chart. */
  look: number;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** The area between two curves. Later bands lie over earlier ones, and darken them. */
export interface Band {
  x: ArrayLike<number>;
  low: ArrayLike<number>;
  high: ArrayLike<number>;
}

export interface Chart {
  title: string;
  xLabel: string;
  yLabel: string;
  curves: Curve[];
  bands?: Band[];
  fromZero: boolean;
  /** A smaller range of y is rounding error. Default: 0.001. */
  noise?: number;
}

/** Okabe and Ito's colours, with dashes that tell them apart in grey print. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#1b2430', '#56b4e9'];
const DASHES: Stroke['dash'][] = [undefined, [5, 2], [1.5, 1.5]];
const strokeOf = (look: number): Stroke => ({
  colour: COLOURS[look % COLOURS.length],
  width: 1.1,
  dash: DASHES[look % DASHES.length],
});

const BAND_OPACITY = 0.2;
export const CHART_HEIGHT = 158;
const GAP = 18;
const TITLE: TextStyle = { size: 8.5, bold: true };
const TICK: TextStyle = { ...SMALL, size: 7 };

/** The lowest and highest point in each half point of width, so that no peak is lost however long the record. */
export function thinned(points: Point[]): Point[] {
  const kept: Point[] = [];
  for (let start = 0, end = 0; start < points.length; start = end) {
    let [low, high] = [start, start];
    for (; end < points.length && points[end][0] - points[start][0] < 0.5; end++) {
      if (points[end][1] < points[low][1]) low = end;
      if (points[end][1] > points[high][1]) high = end;
    }
    kept.push(...[...new Set([Math.min(low, high), Math.max(low, high)])].map((index) => points[index]));
  }
  return kept;
}

function rangeOf(lists: ArrayLike<number>[], fromZero: boolean, noise = 1e-3): [number, number] {
  let [low, high] = fromZero ? [0, 0] : [Infinity, -Infinity];
  for (const list of lists) {
    for (const value of Array.from(list).filter(Number.isFinite))
      [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  // A level line still needs an axis, and rounding errors must not fill one.
  return high - low < noise ? [fromZero ? 0 : low - 1, high + 1] : [low, high];
}

function drawChart(pen: Pen, box: Box, { title, xLabel, yLabel, curves, bands = [], fromZero, noise }: Chart): void {
  const top = pen.lines(pen.wrap(title, box.width, TITLE, 2), box.x, box.y, TITLE) + 7;
  const bottom = box.y + box.height - 34;
  const y = scaleLinear(
    rangeOf([...curves.map((curve) => curve.y), ...bands.flatMap(({ low, high }) => [low, high])], fromZero, noise),
    [bottom, top],
  ).nice(5);
  const yText = y.tickFormat(5);
  const left = box.x + 16 + Math.max(18, ...y.ticks(5).map((tick) => pen.widthOf(yText(tick), TICK)));
  const right = box.x + box.width - 6;
  const x = scaleLinear(
    rangeOf(
      curves.map((curve) => curve.x),
      true,
    ),
    [left, right],
  );
  for (const tick of y.ticks(5)) {
    pen.rule([left, y(tick)], [right, y(tick)], INK.rule, 0.3);
    pen.text(yText(tick), left - 4, y(tick) - lineHeight(TICK) / 2, { ...TICK, align: 'right' });
  }
  for (const tick of x.ticks(6)) {
    pen.rule([x(tick), bottom], [x(tick), bottom + 3], INK.faint);
    pen.text(x.tickFormat(6)(tick), x(tick), bottom + 3, { ...TICK, align: 'centre' });
  }
  pen.rule([left, top], [left, bottom], INK.faint);
  pen.rule([left, bottom], [right, bottom], INK.faint);
  pen.text(xLabel, (left + right) / 2, bottom + 13, { ...TICK, align: 'centre' });
  pen.upright(yLabel, [box.x + 4, (top + bottom) / 2], TICK);
  const lineOf = (xs: ArrayLike<number>, ys: ArrayLike<number>): Point[] => {
    const points = Array.from(xs, (value, index): Point => [x(value), y(ys[index])]);
    return thinned(points.filter(([across, down]) => Number.isFinite(across + down)));
  };
  for (const band of bands) {
    const ring = [...lineOf(band.x, band.high), ...lineOf(band.x, band.low).reverse()];
    if (ring.length > 2) pen.fill([ring], COLOURS[0], BAND_OPACITY);
  }
  for (const curve of curves) {
    const line = lineOf(curve.x, curve.y);
    if (line.length > 1) pen.stroke([line], strokeOf(curve.look));
  }
}

function writeKey(pages: Pages, charts: Chart[]): void {
  const names = new Map(charts.flatMap(({ curves }) => curves.map(({ look, name }) => [look, name])));
  const { pen, body } = pages;
  const style = { size: 7.5 };
  let x = body.x;
  for (const [look, name] of names) {
    const [text] = pen.wrap(name, body.width - 40, style, 1);
    const width = pen.widthOf(text, style) + 38;
    if (x + width > body.x + body.width) [x, pages.y] = [body.x, pages.y + lineHeight(style)];
    const middle = pages.y + lineHeight(style) / 2;
    pen.stroke(
      [
        [
          [x, middle],
          [x + 20, middle],
        ],
      ],
      strokeOf(look),
    );
    pen.text(text, x + 24, pages.y, style);
    x += width;
  }
  pages.y += lineHeight(style) + 6;
}

/** Two charts to a row. With `hasKey`, the curves are named at the start and again on each new page. */
export function writeCharts(pages: Pages, caption: string, charts: Chart[], hasKey: boolean): void {
  if (charts.length === 0) return;
  pages.caption('Figure', caption);
  const keyHeight = hasKey ? 16 + 4 * Math.max(...charts.map(({ curves }) => curves.length)) : 0;
  let keyed = -1;
  for (let index = 0; index < charts.length; index += 2) {
    pages.need(CHART_HEIGHT + (keyed === pages.page ? 0 : keyHeight));
    if (hasKey && keyed !== pages.page) writeKey(pages, charts);
    keyed = pages.page;
    const { x, width } = pages.body;
    const half = (width - GAP) / 2;
    charts.slice(index, index + 2).forEach((chart, column) => {
      drawChart(pages.pen, { x: x + column * (half + GAP), y: pages.y, width: half, height: CHART_HEIGHT }, chart);
    });
    pages.y += CHART_HEIGHT;
  }
}
