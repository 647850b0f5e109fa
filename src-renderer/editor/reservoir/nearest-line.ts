import { between, distance, segmentsOf, type Point } from '../../../src-common/geometry.ts';

/** How far along a segment its nearest point is, from 0 to 1, and how far away. */
export function nearestOnSegment(at: Point, from: Point, to: Point): { fraction: number; gap: number } {
  const along = (at[0] - from[0]) * (to[0] - from[0]) + (at[1] - from[1]) * (to[1] - from[1]);
  const fraction = Math.min(1, Math.max(0, along / distance(from, to) ** 2 || 0));
  return { fraction, gap: distance(at, between(from, to, fraction)) };
}

/** The index of the line that passes nearest; -1 if there is none. */
export function nearestLine(at: Point, lines: readonly (readonly Point[])[]): number {
  const gaps = lines.map((line) =>
    segmentsOf(line).reduce((least, segment) => Math.min(least, nearestOnSegment(at, ...segment).gap), Infinity),
  );
  return gaps.indexOf(Math.min(...gaps));
}
