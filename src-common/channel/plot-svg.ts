import { scaleLinear, scaleLog } from 'd3-scale';
import { escapeXml } from '../escape-xml.ts';
import type { Curve, Plot } from './plots.ts';

const WIDTH = 720;
const FRAME = { left: 84, right: WIDTH - 24, top: 40, bottom: 340 };
const LEGEND = { top: 400, row: 18, longestBeside: 44 };

interface Axis {
  place(value: number): number;
  ticks: { value: number; text: string }[];
}

/** All in one notation. */
function ticksAt(values: readonly number[]): Axis['ticks'] {
  const isPlain = values.every((value) => value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7));
  return values.map((value) => {
    const rounded = Number(value.toPrecision(12));
    return { value, text: (isPlain || value === 0 ? String(rounded) : rounded.toExponential()).replace(/-/g, '−') };
  });
}

function extentOf(values: readonly number[]): [low: number, high: number] {
  const low = values.reduce((least, value) => Math.min(least, value), values[0] ?? 1);
  return [low, values.reduce((most, value) => Math.max(most, value), low)];
}

/** Rounding must not be blown up into waves. */
const isFlat = (low: number, high: number): boolean => high - low <= Math.max(1e-9 * Math.abs(high), 1e-12);

/** Slight waves would vanish on an axis that reached down to the ground. */
function withoutFarGround(curves: Curve[]): Curve[] {
  const others = curves.filter(({ style }) => style !== 'ground');
  const valuesOf = (some: Curve[]): number[] => some.flatMap(({ y }) => Array.from(y));
  const [[low, high], [lowest]] = [extentOf(valuesOf(others)), extentOf(valuesOf(curves))];
  return !isFlat(low, high) && high - low < 0.05 * (high - lowest) ? others : curves;
}

function logAxis(low: number, high: number, range: number[]): Axis {
  const scale = scaleLog([low / 1.3, high * 1.3], range);
  const decades = Math.log10(high / low);
  const leading = (value: number): number => Number(value.toExponential()[0]);
  const round = scale.ticks(8).filter((value) => (decades > 3 ? [1] : [1, 2, 5]).includes(leading(value)));
  const values = round.length >= 2 ? round : scale.ticks(4);
  return { place: scale, ticks: ticksAt(values) };
}

function axisOver(values: readonly number[], range: number[], isLog: boolean, margin: number): Axis {
  const [low, high] = extentOf(values);
  if (isLog) return logAxis(low, high, range);
  const room = isFlat(low, high) ? 0.05 * (Math.abs(high) > 1e-12 ? Math.abs(high) : 1) : margin * (high - low);
  const scale = scaleLinear([low - room, high + room], range);
  return { place: scale, ticks: ticksAt(scale.ticks(7)) };
}

const text = (words: string, x: number, y: number, more = ''): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}"${more}>${escapeXml(words)}</text>`;

function shapeOf({ colour, style }: Curve, places: readonly (readonly number[])[]): string {
  if (places.length === 0) return '';
  const pairs = places.map((place) => place.map((value) => Number(value.toFixed(1))).join());
  const line = pairs.filter((pair, index) => pair !== pairs[index - 1]).join(' ');
  if (style === 'ground') {
    const [start, end] = [places[0], places.at(-1)!].map(([x]) => `${x.toFixed(1)},${FRAME.bottom}`);
    return `<polygon points="${start} ${line} ${end}" fill="${colour}"/>`;
  }
  const dashes = style === 'dashed' ? ' stroke-dasharray="5 3"' : '';
  const dots = (style === 'points' ? places : []).map(
    ([x, y]) => `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3" fill="${colour}"/>`,
  );
  return `<polyline points="${line}" fill="none" stroke="${colour}" stroke-width="1.5" stroke-linejoin="round"${dashes}/>${dots.join('')}`;
}

/** A picture that stands on its own, with a white ground and a legend. */
export function plotSvg({ title, xLabel, yLabel, isLog = false, curves: all }: Plot): string {
  const curves = withoutFarGround(all);
  const { left, right, top, bottom } = FRAME;
  const canShow = (value: number): boolean => Number.isFinite(value) && (!isLog || value > 0);
  const points = curves.map(({ x, y }) =>
    Array.from(x, (along, index) => [along, y[index]]).filter((point) => point.every(canShow)),
  );
  const [xs, ys] = [0, 1].map((part) => points.flat().map((point) => point[part]));
  const [x, y] = [axisOver(xs, [left, right], isLog, 0), axisOver(ys, [bottom, top], isLog, 0.05)];
  const columns = curves.some(({ label }) => label.length > LEGEND.longestBeside) ? 1 : 2;
  const legend = curves.map((curve, index) => {
    const [start, row] = [left + (index % columns) * 0.5 * (right - left), Math.floor(index / columns)];
    const level = LEGEND.top + row * LEGEND.row;
    const ends = [start, start + 22].map((along) => [along, level - 4]);
    const key = shapeOf({ ...curve, style: curve.style === 'dashed' ? 'dashed' : 'line' }, ends);
    return key + text(curve.label, start + 28, level);
  });
  const height = LEGEND.top + Math.ceil(curves.length / columns) * LEGEND.row;
  const middle = ' text-anchor="middle"';
  const rule = (path: string): string => `<path d="${path}" stroke="#e6e6e6"/>`;
  const drawn = curves.map((curve, index) =>
    shapeOf(
      curve,
      points[index].map(([along, up]) => [x.place(along), y.place(up)]),
    ),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(title, left, 26, ' font-size="14" font-weight="bold"'),
    ...x.ticks.map(
      (tick) =>
        rule(`M${x.place(tick.value).toFixed(1)} ${top}V${bottom}`) +
        text(tick.text, x.place(tick.value), bottom + 16, middle),
    ),
    ...y.ticks.map(
      (tick) =>
        rule(`M${left} ${y.place(tick.value).toFixed(1)}H${right}`) +
        text(tick.text, left - 6, y.place(tick.value) + 4, ' text-anchor="end"'),
    ),
    ...drawn.filter(Boolean),
    `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none" stroke="#888"/>`,
    text(xLabel, 0.5 * (left + right), bottom + 36, middle),
    text(yLabel, -0.5 * (top + bottom), 18, `${middle} transform="rotate(-90)"`),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
