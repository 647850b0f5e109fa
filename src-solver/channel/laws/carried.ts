import { halfLimited } from '../../kernels/limiters.ts';
import { inverseDepth } from '../../kernels/water.ts';
import type { Cells, Run } from '../cells.ts';
import type { Waves } from '../law.ts';
import type { Halves } from '../treatments/treatment.ts';

export interface Carrying {
  /** The index of the value, which is a depth times what the water carries. */
  index: number;
  /** Absent at first order. */
  limiter?: number;
  /** As HLLE does. */
  smears: boolean;
  /** What the water of a cell carries at its left (0) and right (1) border. */
  carriedAt(cell: number, border: number): number;
}

/** Gives the fluctuations of something that rides on the mass flux. In flux form, so none of it is lost. */
export function carry(
  cells: Cells,
  [from, to]: Run,
  length: number,
  halves: Halves[],
  waves: Waves,
  how: Carrying,
): void {
  const { index, limiter, smears, carriedAt } = how;
  const [depth, flow] = cells.values;
  const own = (cell: number): number => flow[cell] * cells.values[index][cell] * inverseDepth(depth[cell]);
  const jumpAt = (border: number): number =>
    inverseDepth(depth[border - 1]) * inverseDepth(depth[border]) > 0
      ? carriedAt(border, 0) - carriedAt(border - 1, 1)
      : 0;
  for (let border = from; border <= to; border++) {
    const [left, right] = [halves[border - 1].right, halves[border].left];
    const mass = left.flow + waves.intoLeft[0][border];
    const [donor, way] = mass > 0 ? [border - 1, 1] : [border, -1];
    let value = carriedAt(donor, mass > 0 ? 1 : 0);
    if (limiter !== undefined && !smears) {
      const drained = Math.min((length * Math.abs(mass) * inverseDepth(depth[donor])) / cells.width[donor], 1);
      value += way * (1 - drained) * halfLimited(limiter, jumpAt(border), jumpAt(border - way));
    }
    let flux = mass * value;
    const { slowSpeed: slow, fastSpeed: fast } = waves.fans[border];
    if (smears && slow < 0 && fast > 0) {
      // HLLE's one middle state swaps this much water between the sides, beside what passes.
      const swapped = mass > 0 ? slow * (right.flow - fast * right.depth) : fast * (left.flow - slow * left.depth);
      flux -= (swapped / (fast - slow)) * jumpAt(border);
    }
    waves.intoLeft[index][border] = flux - own(border - 1);
    waves.intoRight[index][border] = own(border) - flux;
  }
}
