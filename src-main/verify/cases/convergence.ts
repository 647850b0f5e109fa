/**
 * The observed order of accuracy, from three grids (Richardson). Bed, level and velocity all vary in both directions,
 * the flow has vorticity, and each is smooth when mirrored in the walls. It ends long before a bore can form.
 */
import { formulaModel, square } from '../formula-model.ts';
import { averageOnto, differences, mean, product } from '../measures.ts';
import { defineCase } from '../verify-case.ts';
import type { Check } from '../verify-case.ts';

const grids = [48, 96, 192].map((cells) => square(0, 1, cells));

const cos = (halfTurns: number): number => Math.cos(Math.PI * halfTurns);
const sin = (halfTurns: number): number => Math.sin(Math.PI * halfTurns);

function secondOrder(description: string): Check {
  return { description, unit: '', expected: 2, tolerance: 0.2 };
}

function observedOrder(fields: Float64Array[]): number {
  const change = (coarse: number): number =>
    mean(differences(fields[coarse], averageOnto(grids[coarse], grids[coarse + 1], fields[coarse + 1])));
  return Math.log2(change(0) / change(1));
}

export const convergence = defineCase({
  name: 'convergence',
  title: 'Order of accuracy on smooth flow in two dimensions',
  checks: {
    depth: secondOrder('Observed order of the depth'),
    'discharge-x': secondOrder('Observed order of the eastward discharge'),
    'discharge-y': secondOrder('Observed order of the northward discharge'),
  },
  async measure({ solve }) {
    const runs = [];
    for (const grid of grids) {
      const model = formulaModel({
        grid,
        duration: 0.2,
        bed: (x, y) => 0.2 * cos(x) * cos(2 * y),
        level: (x, y) => 1 + 0.1 * cos(2 * x) * cos(y),
        velocityX: (x, y) => 0.2 * sin(x) * cos(y),
        velocityY: (x, y) => -0.15 * cos(x) * sin(2 * y),
        numerics: { gravity: 1 },
      });
      runs.push(await solve(model));
    }
    return {
      depth: observedOrder(runs.map(({ depth }) => depth)),
      'discharge-x': observedOrder(runs.map(({ depth, velocityX }) => product(depth, velocityX))),
      'discharge-y': observedOrder(runs.map(({ depth, velocityY }) => product(depth, velocityY))),
    };
  },
});
