import { halfLimited, MC } from '../kernels/limiters.ts';
import { mix } from '../kernels/numbers.ts';
import { FILM, inverseDepth } from '../kernels/water.ts';
import { GHOSTS, type Cells } from './cells.ts';
import type { Law } from './law.ts';

// Values between a cell and its two children.

export const firstChildOf = (cell: number): number => 2 * cell - GHOSTS;
export const parentOf = (cell: number): number => (cell + GHOSTS) >> 1;

export function averageDown(coarse: Cells, cell: number, fine: Cells, from: Float64Array[], to: Float64Array[]): void {
  const child = firstChildOf(cell);
  const share = fine.width[child + 1] / coarse.width[cell];
  from.forEach((values, index) => (to[index][cell] = mix(values[child], values[child + 1], share)));
}

/**
 * Gives a cell's children its content, with a limited slope. `valueOf` reads the coarse level. Water gets the slope of
 * its surface and of what it carries, and lies level where a child would be dry.
 */
export function prolong(
  coarse: Cells,
  cell: number,
  fine: Cells,
  law: Law,
  valueOf: (index: number, cell: number) => number,
): void {
  const child = firstChildOf(cell);
  const second = fine.width[child + 1] / coarse.width[cell];
  const first = 1 - second;
  const slopeOf = (read: (near: number) => number): number =>
    halfLimited(MC, read(cell + 1) - read(cell), read(cell) - read(cell - 1));
  const share = (index: number, mean: number, difference: number): void => {
    fine.values[index][child] = mean - second * difference;
    fine.values[index][child + 1] = mean + first * difference;
  };
  if (!law.liesLevel)
    return fine.values.forEach((_, index) =>
      share(
        index,
        valueOf(index, cell),
        slopeOf((near) => valueOf(index, near)),
      ),
    );

  const depth = valueOf(0, cell);
  const isWet = Math.min(valueOf(0, cell - 1), depth, valueOf(0, cell + 1)) > FILM;
  const tilt = isWet ? slopeOf((near) => valueOf(0, near) + coarse.bed[near]) : 0;
  const deepening = tilt - (fine.bed[child + 1] - fine.bed[child]);
  share(0, depth, Math.min(Math.max(deepening, -depth / first), depth / second));
  const depths = fine.values[0];
  for (const each of [child, child + 1]) depths[each] = Math.max(depths[each], 0);
  const secondsWater = depth > 0 ? (second * depths[child + 1]) / depth : 0;
  for (let index = 1; index < law.size; index++) {
    const carried = (near: number): number => valueOf(index, near) * inverseDepth(valueOf(0, near));
    const mean = depth > 0 ? valueOf(index, cell) / depth : 0;
    const difference = isWet ? slopeOf(carried) : 0;
    fine.values[index][child] = depths[child] * (mean - secondsWater * difference);
    fine.values[index][child + 1] = depths[child + 1] * (mean + (1 - secondsWater) * difference);
  }
}
