import { between, segmentsOf, type Point } from '../../src-common/geometry.ts';
import { groundDistance, groundLength, inShortPieces, type Globe } from '../../src-common/globe.ts';

const MOST_STATIONS = 4000;

export interface Stations {
  /** Along the line, m. */
  distance: number[];
  points: Point[];
  inDegrees?: boolean;
}

/** All in m, and NaN where there is none. */
export interface Profile extends Stations {
  ground: Float64Array;
  water: Float64Array;
  greatest: Float64Array;
}

/** Evenly along the line from end to end, at most `spacing` metres apart unless that would be too many. */
export function stationsAlong(line: readonly Point[], spacing: number, globe: Globe = {}): Stations {
  const distance = (from: Point, to: Point): number => groundDistance(globe, from, to);
  const length = groundLength(globe, line);
  const legs = segmentsOf(inShortPieces(globe, line)).filter((leg) => distance(...leg) > 0);
  if (legs.length === 0) return { distance: [], points: [] };
  const count = Math.min(MOST_STATIONS, Math.ceil(length / spacing));
  const along = Array.from({ length: count + 1 }, (_, index) => (length * index) / count);
  let [leg, start] = [0, 0];
  const points = along.map((at) => {
    while (leg < legs.length - 1 && at > start + distance(...legs[leg])) start += distance(...legs[leg++]);
    return between(...legs[leg], (at - start) / distance(...legs[leg]));
  });
  return { distance: along, points, ...(globe.radius && { inDegrees: true }) };
}
