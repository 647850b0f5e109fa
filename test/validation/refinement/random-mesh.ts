import fc from 'fast-check';
import { ACCURACIES, MOST_LEVELS } from '../../../src-common/model.ts';
import { refined, regionIn } from '../../../src-main/verify/refined-model.ts';
import { between } from '../../solver/support.ts';
import { forRandomRecipes } from '../random-model.ts';

/** Places and times are shares of the grid and of the duration. `below` counts levels down from the finest. */
const region = fc.record({
  x: between(-0.1, 0.9),
  y: between(-0.1, 0.9),
  size: between(0.11, 0.4),
  start: between(-0.1, 0.8),
  lasts: between(0.05, 0.3),
  below: fc.constantFrom(0, 0, 1, 2),
});

/** Every property holds for every choice, so a new setting of the mesh belongs here. */
export const MESH_RECIPE = {
  levels: fc.integer({ min: 2, max: MOST_LEVELS }),
  accuracy: fc.constantFrom(...ACCURACIES),
  richardson: fc.boolean(),
  refineFeatures: fc.boolean(),
  // These beds have ridges everywhere. Holding them keeps most shorelines fine, which is the easier case.
  holdRidges: fc.constantFrom(false, false, true),
  // The level, counted down from the finest, beyond which the flow may not refine.
  ceiling: fc.constantFrom(0, 1, 2, MOST_LEVELS),
  patches: fc.array(region, { minLength: 3, maxLength: 6 }),
};

const RUNS = { reference: 8, cpu: 40, gpu: 3 };

export function forRandomMeshes(backend, property, runs = RUNS[backend]) {
  const [columns, rows] = backend === 'cpu' ? [170, 110] : [110, 50];
  const size = { columns: fc.integer({ min: 49, max: columns }), rows: fc.integer({ min: 9, max: rows }) };
  return forRandomRecipes(backend, property, runs, { ...size, ...MESH_RECIPE });
}

/** Refines a model as its recipe says. Patches of fine cells come and go, and so does a ceiling on all the rest. */
export function onRandomMesh(model, recipe) {
  const { levels, accuracy, richardson, refineFeatures, holdRidges, ceiling, patches } = recipe;
  const { grid, duration } = model;
  const during = ({ start, lasts }) => ({ start: start * duration, end: (start + lasts) * duration });
  const regions = patches.map(({ x, y, size, below, ...times }) =>
    regionIn(grid, [x, y, x + size, y + size], { minLevel: Math.max(levels - below, 2), ...during(times) }),
  );
  const maxLevel = Math.max(levels - ceiling, 1);
  regions.push(regionIn(grid, [-99, -99, 99, 99], { maxLevel, ...during({ ...patches[0], lasts: 0.5 }) }));
  return refined(model, { levels, accuracy, richardson, refineFeatures, holdRidges, regions });
}
