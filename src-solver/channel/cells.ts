import type { End, Field, Problem } from './problem.ts';

/** Beyond each end. The third is for the limiter that keeps depth positive. */
export const GHOSTS = 3;

/** A stretch of cells: `from` is the first, and `to` lies after the last. */
export type Run = readonly [from: number, to: number];

/** The method cannot go on. `x` is where, if it is anywhere. */
export class MethodFailure extends Error {
  constructor(
    readonly what: string,
    readonly cure: string,
    readonly x?: number,
  ) {
    super(`${what}. ${cure}`);
  }
}

/** The borders of `count` cells, each wider than the last by the same factor. */
export function bordersOf({ from, to, cells, stretch = 1 }: Problem, count: number): Float64Array {
  const growth = (Math.log(stretch) * cells) / (cells - 1);
  const eased = (share: number): number => (growth === 0 ? share : Math.expm1(growth * share) / Math.expm1(growth));
  return new Float64Array(count + 1).map((_, border) => from + (to - from) * eased(border / count));
}

/** One level of the reach, with its ghosts. Border i is the left one of cell i. */
export class Cells {
  /** The first and the one after the last, without ghosts. */
  readonly from = GHOSTS;
  readonly to: number;
  readonly borders: Float64Array;
  readonly width: Float64Array;
  readonly borderBed: Float64Array;
  readonly bed: Float64Array;
  readonly values: Float64Array[];

  constructor(
    readonly problem: Problem,
    readonly count: number,
    size: number,
  ) {
    const length = count + 2 * GHOSTS;
    this.to = GHOSTS + count;
    [this.borders, this.borderBed] = [new Float64Array(length + 1), new Float64Array(length + 1)];
    [this.width, this.bed] = [new Float64Array(length), new Float64Array(length)];
    this.values = Array.from({ length: size }, () => new Float64Array(length));
    const { borders, borderBed } = this;
    const bedAt: Field = ('bed' in problem && problem.bed) || ((): number => 0);
    borders.set(bordersOf(problem, count), GHOSTS);
    for (let border = this.from; border <= this.to; border++) borderBed[border] = bedAt(borders[border]);
    problem.ends.forEach((end, side) => this.extend(end, side));
    for (let cell = 0; cell < length; cell++) {
      this.width[cell] = borders[cell + 1] - borders[cell];
      this.bed[cell] = 0.5 * (borderBed[cell] + borderBed[cell + 1]);
    }
  }

  /** Gives the ghosts of one end their borders. */
  private extend(end: End, side: number): void {
    const { borders, borderBed } = this;
    const [last, other, outward] = side === 0 ? [this.from, this.to, -1] : [this.to, this.from, 1];
    for (let ghost = 1; ghost <= GHOSTS; ghost++) {
      const [at, image, wrapped] = [last + outward * ghost, last - outward * ghost, other + outward * ghost];
      if (end === 'periodic') {
        borders[at] = borders[last] + (borders[wrapped] - borders[other]);
        borderBed[at] = borderBed[wrapped] + (borderBed[last] - borderBed[other]);
      } else {
        borders[at] = 2 * borders[last] - borders[image];
        borderBed[at] = end === 'wall' ? borderBed[image] : 2 * borderBed[last] - borderBed[image];
      }
    }
  }

  middleOf(cell: number): number {
    return 0.5 * (this.borders[cell] + this.borders[cell + 1]);
  }

  /** The distance between the middles of a border's two cells. */
  spacingAt(border: number): number {
    return 0.5 * (this.width[border - 1] + this.width[border]);
  }

  /** The cell that lies `inward` cells inside an end; −1 is the first ghost. */
  atEnd(side: number, inward: number): number {
    return side === 0 ? this.from + inward : this.to - 1 - inward;
  }

  /** The cell of the reach that an index stands for, or −1 if it lies beyond an end. */
  within(cell: number): number {
    if (cell >= this.from && cell < this.to) return cell;
    return this.problem.ends[0] === 'periodic'
      ? this.from + ((((cell - this.from) % this.count) + this.count) % this.count)
      : -1;
  }
}
