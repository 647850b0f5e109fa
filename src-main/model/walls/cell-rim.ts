// A cell is the unit square here. Its rim is measured anticlockwise from the south-west corner, from 0 to 4.
import { between, type Point } from '../../../src-common/geometry.ts';
import { HAIR, type Segment, type Span } from './covered-lines.ts';

/** Finding which sides touch takes the square of their number. A cell with more is taken to be parted. */
const MOST_SIDES = 300;

export const lengthOfSpans = (spans: readonly Span[]): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);

export function pointOnRim(place: number): Point {
  const share = place % 1;
  const points: Point[] = [
    [share, 0],
    [1, share],
    [1 - share, 1],
    [0, 1 - share],
  ];
  return points[Math.floor(place) % 4];
}

function placeOnRim([x, y]: Point): number | undefined {
  const face = [y, 1 - x, 1 - y, x].findIndex((away) => away < HAIR);
  return [x, 1 + y, 3 - x, 4 - y][face];
}

/** The open parts of the rim, from those of the faces in the order of SIDES. */
export function openRim([west, east, south, north]: Span[][]): Span[] {
  const forwards = (spans: Span[], start: number): Span[] => spans.map(([from, to]) => [start + from, start + to]);
  const backwards = (spans: Span[], end: number): Span[] =>
    spans.map(([from, to]): Span => [end - to, end - from]).reverse();
  return [...forwards(south, 0), ...forwards(east, 1), ...backwards(north, 3), ...backwards(west, 4)];
}

/** The open area, with each wall taken as straight from one opening to the next. */
export function openArea(rim: readonly Span[]): number {
  let twice = 0;
  rim.forEach(([start, end], index) => {
    const [from, to] = [pointOnRim(end), pointOnRim(rim[(index + 1) % rim.length][0])];
    // Triangles from the middle: on the opening, and on the wall that follows it.
    twice += (end - start) / 2 + (from[0] - 0.5) * (to[1] - 0.5) - (from[1] - 0.5) * (to[0] - 0.5);
  });
  return twice / 2;
}

/** The open parts of the rim, gathered into those that join round corners. */
export function openingsOf(rim: readonly Span[]): Span[][] {
  const openings: Span[][] = [];
  rim.forEach((span, index) => {
    if (span[0] === rim[index - 1]?.[1]) openings.at(-1)!.push(span);
    else openings.push([span]);
  });
  if (openings.length > 1 && rim[0][0] === 0 && rim.at(-1)![1] === 4) openings[0].unshift(...openings.pop()!);
  return openings;
}

function clipped([from, to]: Segment): Segment[] {
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1]) {
    if (from[axis] === to[axis]) continue;
    const shares = [0, 1].map((face) => (face - from[axis]) / (to[axis] - from[axis]));
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  }
  return enters < leaves ? [[between(from, to, enters), between(from, to, leaves)]] : [];
}

function touch(one: Segment, other: Segment): boolean {
  const reaches = ([from, to]: Segment, ends: Segment): boolean => {
    const [east, north] = [to[0] - from[0], to[1] - from[1]];
    const offsets = ends.map(([x, y]) => (east * (y - from[1]) - north * (x - from[0])) / Math.hypot(east, north));
    const isBeside = (axis: number): boolean =>
      Math.min(ends[0][axis], ends[1][axis]) > Math.max(from[axis], to[axis]) + HAIR;
    return Math.min(...offsets) <= HAIR && Math.max(...offsets) >= -HAIR && !isBeside(0) && !isBeside(1);
  };
  return reaches(one, other) && reaches(other, one);
}

/** Whether walls part a cell's water: whether a chain of their sides joins two separate closed parts of its rim. */
export function isParted(openings: readonly Span[][], sides: readonly Segment[]): boolean {
  if (sides.length > MOST_SIDES) return true;
  const closedParts = openings.map((opening, index): Span => {
    const next = openings[(index + 1) % openings.length];
    return [opening.at(-1)![1], next[0][0]];
  });
  const partAt = (point: Point): number => {
    const place = placeOnRim(point) ?? NaN;
    return closedParts.findIndex(([from, to]) => (place - from + 4 + HAIR) % 4 <= ((to - from + 4) % 4) + 2 * HAIR);
  };
  const loose = new Set(sides.flatMap(clipped));
  for (const first of loose) {
    const chain = [first];
    loose.delete(first);
    for (const link of chain) for (const side of loose) if (touch(link, side) && loose.delete(side)) chain.push(side);
    const parts = chain.flat().map(partAt);
    if (new Set(parts.filter((part) => part >= 0)).size > 1) return true;
  }
  return false;
}
