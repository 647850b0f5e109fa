/** Still water over a round hill, with g = 1 (LeVeque 1998). His scheme is 1e-3 out at t = 0.1; this runs to t = 1. */
import { formulaModel, square } from '../formula-model.ts';
import { differences, largest } from '../measures.ts';
import { ROUND_OFF, defineCase, errorBelow } from '../verify-case.ts';

export const lakeAtRest = defineCase({
  name: 'lake-at-rest',
  title: 'Still water over a hill, in two dimensions',
  checks: {
    level: errorBelow(ROUND_OFF, 'm', 'Largest change of level'),
    speed: errorBelow(ROUND_OFF, 'm/s', 'Largest speed'),
  },
  async measure({ solve }) {
    const model = formulaModel({
      grid: square(0, 1, 50),
      duration: 1,
      bed: (x, y) => 0.8 * Math.exp(-50 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)),
      level: () => 1,
      numerics: { gravity: 1 },
    });
    const { depth, velocityX, velocityY } = await solve(model);
    return {
      level: largest(differences(depth, model.initial.depth)),
      speed: largest(velocityX.map((east, cell) => Math.hypot(east, velocityY[cell]))),
    };
  },
});
