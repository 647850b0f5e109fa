import type { Point } from '../../../src-common/geometry.ts';

export type Segment = readonly [Point, Point];
export type Span = [from: number, to: number];

/** Shorter spans and gaps, in cells, are rounding. */
export const HAIR = 1e-6;

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.sort(([one], [other]) => one - other)) {
    const last = result.at(-1);
    if (last && from <= last[1] + HAIR) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result.filter(([from, to]) => to - from > HAIR);
}

/** The parts of the grid's lines along one axis that walls cover. All is in cells, and a wall includes its own outline. */
export class CoveredLines {
  private readonly lines: Span[][];
  private readonly unmerged = new Set<number>();

  /** The lines run along `axis`, at 0, 1, … `last` on the other. */
  constructor(
    private readonly axis: 0 | 1,
    private readonly last: number,
  ) {
    this.lines = Array.from({ length: last + 1 }, () => []);
  }

  cover(line: number, span: Span): void {
    this.lines[line].push(span);
    this.unmerged.add(line);
  }

  /** By the even-odd rule, just above each line and just below it, so that a side that lies on a line covers it. */
  coverPolygon(sides: readonly Segment[]): void {
    const [along, across] = [this.axis, 1 - this.axis];
    for (const firstFrom of [Math.ceil, (position: number) => Math.floor(position) + 1]) {
      const crossings = new Map<number, number[]>();
      for (const side of sides) {
        const [low, high] = side[0][across] < side[1][across] ? side : side.toReversed();
        const slope = (high[along] - low[along]) / (high[across] - low[across]);
        const end = Math.min(this.last + 1, firstFrom(high[across]));
        for (let line = Math.max(0, firstFrom(low[across])); line < end; line++) {
          if (!crossings.has(line)) crossings.set(line, []);
          crossings.get(line)!.push(low[along] + slope * (line - low[across]));
        }
      }
      for (const [line, places] of crossings) {
        places.sort((one, other) => one - other);
        for (let index = 0; index < places.length; index += 2) this.cover(line, [places[index], places[index + 1]]);
      }
    }
  }

  /** The open parts of the face that starts at `start` on a line, in order, from 0 to 1. */
  openOn(line: number, start: number): Span[] {
    if (this.unmerged.delete(line)) this.lines[line] = merged(this.lines[line]);
    const covered = this.lines[line];
    let [first, high] = [0, covered.length];
    while (first < high) {
      const middle = (first + high) >> 1;
      if (covered[middle][1] > start + HAIR) high = middle;
      else first = middle + 1;
    }
    const open: Span[] = [];
    let from = 0;
    for (let index = first; covered[index]?.[0] < start + 1 - HAIR; index++) {
      open.push([from, covered[index][0] - start]);
      from = covered[index][1] - start;
    }
    open.push([from, 1]);
    return open.filter(([begin, end]) => end - begin > HAIR);
  }
}
