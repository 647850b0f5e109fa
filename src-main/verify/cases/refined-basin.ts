/** A bore runs from the finest cells into a part of a closed, wet basin that is kept coarse (Berger and Colella 1989). */
import type { Model } from '../../../src-common/model.ts';
import { formulaModel, square } from '../formula-model.ts';
import { sum } from '../measures.ts';
import { volumeOfLeaves } from '../mesh-measures.ts';
import { refined, regionIn } from '../refined-model.ts';
import { ROUND_OFF, defineCase, errorBelow } from '../verify-case.ts';

const grid = { ...square(0, 160, 160), rows: 64 };

export function basinModel(): Model {
  const model = formulaModel({
    grid,
    duration: 24,
    bed: (x, y) => 0.002 * x + 0.001 * y,
    level: (x, y) => (Math.hypot(x - 25, y - 27) < 18 ? 4 : 1.5),
  });
  return refined(model, { levels: 3, regions: [regionIn(grid, [0.3, 0, 1, 1], { maxLevel: 1 })] });
}

export const refinedBasin = defineCase({
  name: 'refined-basin',
  title: 'A bore crosses three levels in a closed basin',
  checks: { drift: errorBelow(ROUND_OFF, '', 'Water made or lost, as a fraction of all of it') },
  async measure({ solve }) {
    const model = basinModel();
    const { water } = await solve(model);
    return { drift: volumeOfLeaves(grid, water) / (sum(model.initial.depth) * grid.cellSize ** 2) - 1 };
  },
});
