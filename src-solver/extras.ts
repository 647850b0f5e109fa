import { InputError } from '../src-common/input-error.ts';
import { isPaddle, UNIFORM, type Model } from '../src-common/model.ts';

export const isPeriodic = ({ edges }: Pick<Model, 'edges'>, axis: number): boolean =>
  edges[axis === 0 ? 'west' : 'south'] === 'periodic';

/** Whether the passes need the code that a plain flood does without. */
export function hasExtras({ grid, edges, numerics, tracer, motions, cutCells }: Model): boolean {
  const special = Object.values(edges).some((edge) => edge === 'periodic' || isPaddle(edge));
  return special || numerics.update === 'unsplit' || [grid.radius, tracer, motions?.length, cutCells].some(Boolean);
}

/** A project's check says the same with the place and the cure. This keeps a bare model from a wrong answer. */
export function refuseUnsupported(model: Model): void {
  const { grid, edges, structures, cutCells } = model;
  const refuse = (isSo: unknown, message: string): void => {
    if (isSo) throw new InputError(message);
  };
  const onSphere = grid.radius !== undefined;
  const structured = structures && Object.values(structures).some((list) => Array.isArray(list) && list.length > 0);
  refuse(onSphere && structured, 'Dams, structures and flow lines are not supported on the sphere.');
  refuse(onSphere && cutCells, 'Slanted walls are not supported on the sphere.');
  refuse(onSphere && isPeriodic(model, 1), 'The south and north edges cannot be periodic on the sphere.');
  const coarsest = 2 ** ((model.refinement ?? UNIFORM).levels - 1);
  [edges.east, edges.north].forEach((opposite, axis) => {
    refuse(isPeriodic(model, axis) !== (opposite === 'periodic'), 'A periodic edge needs a periodic edge opposite.');
    if (!isPeriodic(model, axis)) return;
    const cells = axis === 0 ? grid.columns : grid.rows;
    refuse(structures?.barriers.length, 'Dams and weirs are not supported with periodic edges.');
    refuse(
      cells % coarsest !== 0 || cells < 2 * coarsest,
      `Between periodic edges the grid needs a multiple of ${coarsest} cells, at least two times that, and has ${cells}.`,
    );
  });
}
