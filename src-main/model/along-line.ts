// Places on a line by their station: the distance along it from its first point, m.
import { between, distance, segmentsOf, type Point } from '../../src-common/geometry.ts';

export interface Foot {
  station: number;
  /** From the line to the point, m: positive on the left. */
  offset: number;
}

/** The place on a line that is nearest to a point. */
export function footOf(line: readonly Point[], point: Point): Foot {
  let [start, best] = [0, { station: 0, away: Infinity, across: 0 }];
  for (const [from, to] of segmentsOf(line)) {
    const length = distance(from, to);
    if (length === 0) continue;
    const [east, north] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const [x, y] = [point[0] - from[0], point[1] - from[1]];
    const along = Math.max(0, Math.min(length, x * east + y * north));
    const [away, across] = [distance(between(from, to, along / length), point), y * east - x * north];
    // At a sharp corner, the side is told by the segment that the point lies more squarely to.
    const isTied = Math.abs(away - best.away) < 1e-6;
    if (isTied ? Math.abs(across) > Math.abs(best.across) : away < best.away) {
      best = { station: start + along, away, across };
    }
    start += length;
  }
  return { station: best.station, offset: best.across < 0 ? -best.away : best.away };
}

export function stationsOf(line: readonly Point[]): number[] {
  let station = 0;
  return line.map((point, index) => (station += distance(line[index - 1] ?? point, point)));
}
