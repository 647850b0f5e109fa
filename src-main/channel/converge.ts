import { CELL_RANGE } from '../../src-common/channel/reach.ts';
import { schemeLabels } from '../../src-common/channel/scheme-label.ts';
import type { Convergence, ConvergencePoint } from '../../src-common/channel/study.ts';
import { InputError } from '../../src-common/input-error.ts';
import { solveChannel } from '../../src-solver/channel/solve-channel.ts';
import { errorsOf, yardstickOf } from './reference.ts';
import { onFinerCells, type Setup } from './setup.ts';

/** The reach's cells are doubled until there are `finest` or more, and that grid is then halved. */
const GRIDS = { exact: { finest: 800, count: 5 }, fine: { finest: 400, count: 4 } };
/** How many times the finest grid's cells a reference run has. */
const FINER = 4;
/** Of the largest value. */
const ROUNDING = 1e-12;

function gridsOf({ problem, exact }: Setup): number[] {
  const { finest, count } = GRIDS[exact ? 'exact' : 'fine'];
  const most = problem.cells * 2 ** Math.max(0, Math.ceil(Math.log2(finest / problem.cells)));
  return Array.from({ length: count }, (_, grid) =>
    Math.max(CELL_RANGE.fewest, Math.round(most / 2 ** (count - 1 - grid))),
  );
}

/** Each scheme's error at the end, on grids that double. */
export function converge(given: Setup): Convergence {
  const problem = { ...given.problem, times: given.problem.times.slice(-1) };
  const { title, schemes } = given;
  const [grids, warnings] = [gridsOf(given), [...given.warnings]];
  const finest = grids.at(-1)! * Math.max(FINER, ...schemes.map(({ levels }) => 2 ** levels));
  const yardstick = yardstickOf({ ...given, problem }, finest, warnings);
  if (!yardstick) throw new InputError(warnings.at(-1)!);
  const labels = schemeLabels(schemes, problem.law);
  const curves = schemes.map((scheme, index) => {
    const points: ConvergencePoint[] = [];
    const curve = { scheme, label: labels[index], points };
    for (const cells of grids) {
      const { profiles, failure } = solveChannel({ ...problem, cells }, onFinerCells(scheme, cells / problem.cells));
      if (failure) return { ...curve, failure: `On ${cells} cells: ${failure}` };
      const [last, before] = [profiles.at(-1)!, points.at(-1)];
      const [errors] = errorsOf(last, yardstick);
      const noise = ROUNDING * last.values[0].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      const isReal = before && Math.min(before.errors.l1, errors.l1) > noise;
      const order = isReal ? Math.log(before.errors.l1 / errors.l1) / Math.log(cells / before.cells) : undefined;
      points.push({ cells, errors, order });
    }
    return curve;
  });
  return { title, law: problem.law, reference: yardstick.kind, curves, warnings };
}
