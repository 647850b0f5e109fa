import { between, distance, segmentsOf, type Point } from '../../../src-common/geometry.ts';

function distanceToSegment(at: Point, from: Point, to: Point): number {
  const along = (at[0] - from[0]) * (to[0] - from[0]) + (at[1] - from[1]) * (to[1] - from[1]);
  const fraction = along / distance(from, to) ** 2 || 0;
  return distance(at, between(from, to, Math.min(1, Math.max(0, fraction))));
}

/** The index of the line that passes nearest; -1 if there is none. */
export function nearestLine(at: Point, lines: readonly (readonly Point[])[]): number {
  const gaps = lines.map((line) =>
    segmentsOf(line).reduce((least, segment) => Math.min(least, distanceToSegment(at, ...segment)), Infinity),
  );
  return gaps.indexOf(Math.min(...gaps));
}
