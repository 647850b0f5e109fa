// -170° and 190° are one meridian. Here shapes get the longitudes by which a grid counts.
import type { Point } from './geometry.ts';
import { longitudeNear } from './globe.ts';

/** Degrees of longitude, with east beyond west. */
export interface Span {
  west: number;
  east: number;
}

/** A greater x is no longitude but a mistake, such as metres, and must not be wound onto the grid. */
const MOST_LONGITUDE = 720;
/** Degrees. Ends that are written further apart than this lie on either side of a seam. */
const SEAM_JUMP = 270;

const middleOf = ({ west, east }: Span): number => (west + east) / 2;

export const pointNear = (span: Span, [x, y]: Point): Point => [
  Math.abs(x) > MOST_LONGITUDE ? x : longitudeNear(x, middleOf(span)),
  y,
];

/** A side goes the shorter way round, unless as written it is a wide one across the middle of the span. */
function joined(span: Span, points: readonly Point[], keepsWholeTurns: boolean): Point[] {
  let turns = 0;
  return points.map(([x, y], index) => {
    const from = points[Math.max(index - 1, 0)][0];
    const [width, middle] = [Math.abs(x - from), (x + from) / 2];
    const isWide = width <= SEAM_JUMP && Math.abs(longitudeNear(middleOf(span), middle) - middle) < width / 2;
    if (!isWide && !(keepsWholeTurns && width >= 360)) turns += Math.round((longitudeNear(x, from) - x) / 360);
    return [x + 360 * turns, y];
  });
}

function spanOf(points: readonly Point[]): Span {
  return points.reduce(({ west, east }, [x]) => ({ west: Math.min(west, x), east: Math.max(east, x) }), {
    west: Infinity,
    east: -Infinity,
  });
}

/** What to add to the longitudes of `own` for each time that it meets a span. The nearest comes first, even if it misses. */
export function turnsOnto(span: Span, own: Span): number[] {
  const nearest = 360 * Math.round((middleOf(span) - middleOf(own)) / 360);
  const others = [nearest - 360, nearest + 360];
  return [nearest, ...others.filter((turn) => own.west + turn < span.east && own.east + turn > span.west)];
}

/** A line or a closed ring without jumps, once for each time that it meets a span. The nearest comes first. */
export function copiesOver(span: Span, points: readonly Point[]): (readonly Point[])[] {
  if (points.length === 0 || points.some(([x]) => Math.abs(x) > MOST_LONGITUDE)) return [points];
  let line = joined(span, points, false);
  const { west, east } = spanOf(line);
  // A box from -180° to 180° would have no width, and a cap round a pole would not close.
  const isOpened = points[0][0] === points.at(-1)![0] && line[0][0] !== line.at(-1)![0];
  if (west === east || isOpened) line = joined(span, points, true);
  return turnsOnto(span, spanOf(line)).map((turn) => line.map(([x, y]): Point => [x + turn, y]));
}
