import { fieldError, InputError } from '../../src-common/input-error.ts';
import { UNIFORM } from '../../src-common/model.ts';
import type { GuidedModel } from '../../src-solver/adjoint/basin.ts';
import { storedCoarsening } from '../../src-solver/adjoint/moments.ts';
import { hasOverlandFlow } from '../../src-solver/adjoint/weight-maps.ts';
import type { Addition } from './addition.ts';
import { forEachGroundCellUnder } from './ground.ts';
import { listOf } from './pick-features.ts';
import { disturbanceShare, LINEAR_SHARE, stillSeaAt } from './still-sea.ts';

function cautionsOf(model: GuidedModel): string[] {
  const { grid, gauges, duration, adjoint, refinement = UNIFORM } = model;
  const { cells, start, end } = adjoint;
  if (refinement.levels === 1)
    return ['adjoint has no effect on a run on a uniform grid. Set grid.levels to 2 or more.'];
  const inside = new Set(cells);
  const outside = gauges.filter(({ column, row }) => !inside.has(row * grid.columns + column)).map(({ name }) => name);
  return [
    `adjoint limits refinement to the waves that reach the target from ${start} s to ${end} s. Results elsewhere` +
      `${start > 0 || end < duration ? ' and at other times' : ''} are coarse, and may be much too low.`,
    outside.length > 0 &&
      `adjoint leaves these gauges outside its target, so they read coarse waves: ${listOf(outside)}.`,
    disturbanceShare(model) > LINEAR_SHARE &&
      'adjoint takes the waves to be low and the water still, and the water at the start is far from that. It may ' +
        'miss waves that matter. Widen the window, and check against a run without it.',
    hasOverlandFlow(model) && 'adjoint cannot see water that runs over land, so all of that is refined as usual.',
  ].filter((caution) => caution !== false);
}

export const addAdjoint: Addition = async (model, { shapes, build }) => {
  const given = build.loaded.project.adjoint;
  if (!given) return {};
  const { polygon, coarsening, ...settings } = given;
  const found = new Set<number>();
  const isPlaced = await build.problems.attempt('adjoint', async () => {
    const polygons = (await shapes.polygons(polygon, 'adjoint')).map(({ points }) => points);
    return forEachGroundCellUnder(model, polygons, 'polygon', (cell) => found.add(cell));
  });
  if (!isPlaced) return {};
  if (settings.start >= model.duration) {
    const message = `is ${settings.start} s, but the run ends at ${model.duration} s. Give an earlier time, or a longer run.`;
    throw new InputError([{ field: 'adjoint.start', message }]);
  }
  const cells = Int32Array.from(found);
  const water = stillSeaAt(model, cells);
  if (!water) {
    const cure = 'Draw it out into a sea, a lake or a reservoir that is solved in 2D. For dry land, use a region.';
    throw fieldError(
      'adjoint.polygon',
      `is all dry land at the start, and the adjoint follows waves on water. ${cure}`,
    );
  }
  const adjoint = { ...settings, ...water, cells, ...(coarsening && { coarsening: Math.log2(coarsening) }) };
  const guided = { ...model, adjoint };
  // This refuses a window that is out of reach, before any work.
  storedCoarsening(guided);
  build.warnings.push(...cautionsOf(guided));
  return { adjoint };
};
