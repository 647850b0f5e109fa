import type { Field } from '../../../src-solver/channel/problem.ts';

const GAUSS = 0.5 / Math.sqrt(3);

/** By Gauss's two points on each piece between `breaks`, the jumps and kinks. That is exact for cubics, as in a fan. */
export function meansOver(
  from: number,
  to: number,
  valuesAt: (x: number) => number[],
  breaks: readonly number[] = [],
): number[] {
  const cuts = [from, ...breaks.filter((x) => x > from && x < to).sort((a, b) => a - b), to];
  const means: number[] = [];
  for (let piece = 1; piece < cuts.length; piece++) {
    const [middle, width] = [(cuts[piece - 1] + cuts[piece]) / 2, cuts[piece] - cuts[piece - 1]];
    const second = valuesAt(middle + GAUSS * width);
    valuesAt(middle - GAUSS * width).forEach((first, index) => {
      means[index] = (means[index] ?? 0) + ((first + second[index]) / 2) * (width / (to - from));
    });
  }
  return means;
}

/** The share of a cell that lies between `low` and `high`. */
export function shareWithin(from: number, to: number, low: number, high: number): number {
  return Math.max(0, Math.min(to, high) - Math.max(from, low)) / (to - from);
}

/** A balance is exact only if the water is sampled as the solver samples the bed: as the mean of a cell's two borders. */
export function depthBetween(bed: Field, surface: Field, from: number, to: number): number {
  return Math.max(0, (surface(from) + surface(to)) / 2 - (bed(from) + bed(to)) / 2);
}

/** Water that stays still at `level`. */
export function stillWater(bed: Field, level: number): (from: number, to: number) => number[] {
  return (from, to) => [depthBetween(bed, () => level, from, to), 0];
}

/** Water at `level` that starts with one velocity everywhere. */
export function evenCurrent(bed: Field, level: number, velocity: number): (from: number, to: number) => number[] {
  return (from, to) => {
    const depth = depthBetween(bed, () => level, from, to);
    return [depth, depth * velocity];
  };
}
