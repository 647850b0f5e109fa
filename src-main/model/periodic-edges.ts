import { formatMetres } from '../../src-common/geometry.ts';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import { UNIFORM, type Model } from '../../src-common/model.ts';
import { OPPOSITE } from '../../src-common/project/edges.ts';
import type { Addition } from './addition.ts';
import { edgeOf } from './walled-edges.ts';

/** Of the coarsest level, between the two edges. */
const FEWEST_CELLS = 4;

const fits = (count: number, levels: number): boolean =>
  count % 2 ** (levels - 1) === 0 && count >= FEWEST_CELLS * 2 ** (levels - 1);

function faultOf(
  { grid, structures, refinement: { levels } = UNIFORM }: Model,
  side: 'west' | 'south',
): string | undefined {
  if (side === 'south' && grid.radius !== undefined)
    return 'cannot be periodic on a grid of longitude and latitude, where only west and east meet. Use "wall" or "open".';
  if (structures?.barriers.length)
    return 'cannot be periodic in a project with dams, weirs, levees or bridges. Raise the ground with "edits" instead, or use another edge.';
  const [count, noun] = side === 'west' ? [grid.columns, 'columns'] : [grid.rows, 'rows'];
  if (fits(count, levels)) return undefined;
  const block = 2 ** (levels - 1);
  const wanted = Math.max(FEWEST_CELLS, Math.round(count / block)) * block;
  const need = `${levels > 1 ? `a multiple of ${block} ${noun} for ${levels} levels, and ` : ''}at least ${FEWEST_CELLS * block}`;
  const fewer = Array.from({ length: levels - 1 }, (_, index) => index + 1).findLast((each) => fits(count, each));
  const cure = `${fewer ? `Set grid.levels to ${fewer}, or choose` : 'Choose'} a cell size or a terrain that gives ${wanted}.`;
  return `is periodic, which needs ${need}${levels > 1 ? '' : ` ${noun}`}, but the grid has ${count}. ${cure}`;
}

/** The step in the ground from one edge to the other, if it is far greater than those beside them, m. */
function stepAcross({ grid, bed }: Model, side: 'west' | 'south'): number | undefined {
  const { cells, inward, depth } = edgeOf(grid, side);
  const meanRise = (from: number, to: number): number => {
    const rises = cells.map((cell) => Math.abs(bed[cell + to * inward] - bed[cell + from * inward]));
    return rises.reduce((sum, rise) => sum + (rise || 0), 0) / cells.length;
  };
  const step = meanRise(0, depth - 1);
  return step > 1e-3 + 2 * (meanRise(0, 1) + meanRise(depth - 2, depth - 1)) ? step : undefined;
}

/** Refuses a grid whose levels cannot be joined at its periodic edges. */
export const checkPeriodicEdges: Addition = (model, { build }) => {
  const problems: Problem[] = [];
  for (const side of ['west', 'south'] as const) {
    if (model.edges[side] !== 'periodic') continue;
    const [field, message] = [`edges.${side}`, faultOf(model, side)];
    const step = message ? undefined : stepAcross(model, side);
    if (message) problems.push({ field, message });
    if (step === undefined) continue;
    build.warnings.push(
      `${field} is joined to the ${OPPOSITE[side]} edge, where the ground differs by ${formatMetres(step)} m on ` +
        'average. The water meets that as a step.',
    );
  }
  if (problems.length > 0) throw new InputError(problems);
  return {};
};
