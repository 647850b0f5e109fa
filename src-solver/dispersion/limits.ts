import { InputError, type Problem } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';

/** Of water at the start. The host does the work on one thread. */
const MOST_CELLS = 4_000_000;
/** What the host keeps for each of them. */
export const CELL_BYTES = 550;

/** Throws if the model has anything that dispersion cannot be combined with, or too much water. */
export function refuseUnsupported(model: Model, memoryLimit = Infinity): void {
  const problems: Problem[] = [];
  const refuse = (what: string, cure: string): number =>
    problems.push({ field: 'dispersion', message: `does not work with ${what}. ${cure}, or turn dispersion off.` });
  if ((model.refinement?.levels ?? 1) > 1) refuse('refinement', 'Set grid.levels to 1');
  if (model.grid.radius !== undefined) refuse('a grid of longitude and latitude', 'Use a projected grid');
  if (model.cutCells) refuse('slanted walls', 'Raise the terrain there instead');
  if (model.motions?.length && model.tracer) refuse('a tracer on moving ground', 'Take out one of the two');
  // It steepens smooth waves, which then grow, since they no longer lose that energy in bores.
  if (model.numerics.limiter === 'superbee') refuse('the superbee limiter', 'Choose another numerics.limiter');
  const wet = model.initial.depth.reduce((sum, depth) => sum + Number(depth > 0), 0);
  const most = Math.min(MOST_CELLS, Math.floor(memoryLimit / CELL_BYTES));
  if (wet > most) {
    const [has, limit] = [wet, most].map((count) => count.toLocaleString('en'));
    const bound = most < MOST_CELLS ? 'the memory holds' : 'the limit is';
    refuse(`${has} cells of water: ${bound} ${limit}`, 'Use a larger grid.cellSize');
  }
  if (problems.length > 0) throw new InputError(problems);
}
