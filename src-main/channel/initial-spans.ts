import type { OwnReach } from '../../src-common/channel/reach.ts';
import type { Field, Problem } from '../../src-solver/channel/problem.ts';

type Span = OwnReach['initial'][number];

function valuesIn({ level, depth, value, velocity = 0, across = 0, concentration = 0 }: Span, bed: number): number[] {
  const first = value ?? depth ?? Math.max(0, level! - bed);
  return [first, first * velocity, first * across, first * concentration];
}

/** A cell that a span ends in gets its share. A level is measured from the cell's own bed, so a lake starts at rest. */
export function initialOf(spans: readonly Span[], bed: Field, count: number): Problem['initial'] {
  const ends = spans.flatMap(({ from, to }) => [from, to]).filter((end) => end !== undefined);
  return (start, end) => {
    const cuts = [start, ...ends.filter((x) => x > start && x < end).sort((one, other) => one - other), end];
    const means = new Array<number>(count).fill(0);
    for (let piece = 1; piece < cuts.length; piece++) {
      const middle = 0.5 * (cuts[piece - 1] + cuts[piece]);
      const span = spans.findLast(({ from = -Infinity, to = Infinity }) => middle >= from && middle < to);
      if (!span) continue;
      const values = valuesIn(span, 0.5 * (bed(start) + bed(end)));
      const share = (cuts[piece] - cuts[piece - 1]) / (end - start);
      for (let index = 0; index < count; index++) means[index] += share * values[index];
    }
    return means;
  };
}
