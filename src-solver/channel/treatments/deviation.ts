import { inverseDepth } from '../../kernels/water.ts';
import type { Cells } from '../cells.ts';
import type { Field, ShallowWater } from '../problem.ts';
import { riseOver, type Treatment } from './treatment.ts';

/**
 * Büttner's (2015) solver B: only the departure from one equilibrium makes waves. Its surface is level unless one is
 * given. The current across stays in conservation form, which is in balance as it is.
 */
export function deviation({ gravity, from, to }: ShallowWater, surface?: Field): Treatment {
  const surfaceAt = ({ borders, problem }: Cells, border: number): number => {
    if (!surface) return 0;
    const x = borders[border];
    if (x >= from && x <= to) return surface(x);
    const [end, way] = x < from ? [0, 1] : [1, -1];
    return surface(problem.ends[end] === 'periodic' ? x + way * (to - from) : 2 * [from, to][end] - x);
  };
  return {
    title: "Büttner's solver B",
    needsWater: true,
    shape(cells, cell, { left, right }) {
      left.resting = right.resting = 0.5 * (surfaceAt(cells, cell) + surfaceAt(cells, cell + 1)) - cells.bed[cell];
    },
    push(cells, cell) {
      const depth = cells.values[0][cell];
      const velocity = cells.values[1][cell] * inverseDepth(depth);
      const tilt = surfaceAt(cells, cell + 1) - surfaceAt(cells, cell);
      return (velocity * velocity * (tilt - riseOver(cells, cell)) - gravity * depth * tilt) / cells.width[cell];
    },
  };
}
