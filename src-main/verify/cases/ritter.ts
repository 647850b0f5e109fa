/** A dam fails above a dry, flat, frictionless bed (Ritter 1892). */
import type { Grid, Model } from '../../../src-common/model.ts';
import { GRAVITY, formulaModel, sample, strip } from '../formula-model.ts';
import { between, lastFall, mean, misplacement, product } from '../measures.ts';
import type { Flow } from '../measures.ts';
import type { Solution } from '../solve.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const RESERVOIR = 10;
const DURATION = 20;
/** The exact tip is infinitely thin, so the front is taken at 1% of the reservoir's depth. */
const FRONT_DEPTH = RESERVOIR / 100;
const CELERITY = Math.sqrt(GRAVITY * RESERVOIR);
export const RITTER_GRID = strip(-500, 500, 400);

/** The rarefaction that runs into a reservoir lying west of x = 0. */
export function ritterFlow(reservoir: number, gravity: number, x: number, time: number): Flow {
  const still = Math.sqrt(gravity * reservoir);
  const celerity = Math.min(still, Math.max(0, (2 * still - x / time) / 3));
  return { depth: celerity ** 2 / gravity, velocity: 2 * (still - celerity) };
}

export function ritterModel(grid: Grid): Model {
  return formulaModel({ grid, duration: DURATION, level: (x) => (x < 0 ? RESERVOIR : 0) });
}

/** Compares the southernmost row with the exact solution. */
export function ritterFigures(solution: Solution): Record<'profile' | 'discharge' | 'front', number> {
  const grid = RITTER_GRID;
  const depth = solution.depth.subarray(0, grid.columns);
  const exact = sample(grid, (x) => ritterFlow(RESERVOIR, GRAVITY, x, DURATION).depth);
  return {
    profile: misplacement(depth, exact),
    discharge: mean(between(grid, product(depth, solution.velocityX), -grid.cellSize, grid.cellSize)),
    front: lastFall(grid, depth, FRONT_DEPTH),
  };
}

export const ritter = defineCase({
  name: 'ritter',
  title: 'Dam break onto a dry bed',
  checks: {
    profile: errorBelow(1, 'cells', 'Misplacement of the depth profile'),
    // The discharge has its maximum at the dam, so a misplaced profile hardly changes it. An entropy fault does.
    discharge: withinPercent(1, (8 / 27) * CELERITY * RESERVOIR, 'm²/s', 'Discharge at the dam'),
    // Four cells: the surface is almost flat here, and 1 cm of depth moves the front by one.
    front: withinPercent(
      3,
      (2 * CELERITY - 3 * Math.sqrt(GRAVITY * FRONT_DEPTH)) * DURATION,
      'm',
      'Place of the front',
    ),
  },
  measure: async ({ solve }) => ritterFigures(await solve(ritterModel(RITTER_GRID))),
});
