import { between, distance, lengthOf, segmentsOf, type Point } from '../../src-common/geometry.ts';

const MOST_STATIONS = 4000;

export interface Stations {
  /** Along the line, m. */
  distance: number[];
  points: Point[];
}

/** All in m, and NaN where there is none. */
export interface Profile extends Stations {
  ground: Float64Array;
  water: Float64Array;
  greatest: Float64Array;
}

/** Evenly along the line from end to end, at most `spacing` apart unless that would be too many. */
export function stationsAlong(line: readonly Point[], spacing: number): Stations {
  const length = lengthOf(line);
  const legs = segmentsOf(line).filter((leg) => distance(...leg) > 0);
  if (legs.length === 0) return { distance: [], points: [] };
  const count = Math.min(MOST_STATIONS, Math.ceil(length / spacing));
  const along = Array.from({ length: count + 1 }, (_, index) => (length * index) / count);
  let [leg, start] = [0, 0];
  const points = along.map((at) => {
    while (leg < legs.length - 1 && at > start + distance(...legs[leg])) start += distance(...legs[leg++]);
    return between(...legs[leg], (at - start) / distance(...legs[leg]));
  });
  return { distance: along, points };
}
