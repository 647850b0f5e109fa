import { BALANCED_SOLVERS, treatmentOf, type Scheme, type TreatmentName } from '../../../src-common/channel/scheme.ts';
import { MethodFailure } from '../cells.ts';
import type { RiemannSolver } from '../fan.ts';
import type { ShallowWater } from '../problem.ts';
import { deviation } from './deviation.ts';
import { inWaves } from './in-waves.ts';
import { jin } from './jin.ts';
import { buttnerJump, quasiSteady } from './jump-in-cell.ts';
import { split } from './split.ts';
import type { Treatment } from './treatment.ts';

const TREATMENTS: Record<TreatmentName, (problem: ShallowWater, scheme: Scheme) => Treatment> = {
  waves: inWaves,
  godunov: split,
  strang: split,
  'quasi-steady': quasiSteady,
  jin,
  'buttner-jump': buttnerJump,
  'buttner-still': (problem) => deviation(problem),
  'buttner-geostrophic': (problem) => deviation(problem, problem.equilibrium),
};

/** Refuses a treatment that the solver or the refinement cannot serve. */
export function chooseTreatment(problem: ShallowWater, scheme: Scheme, solver: RiemannSolver): Treatment {
  const name = treatmentOf(scheme);
  const treatment = TREATMENTS[name](problem, scheme);
  const refuse = (isSo: boolean, what: string, cure: string): void => {
    if (isSo) throw new MethodFailure(what, cure);
  };
  const unbalanced = name === 'waves' && !BALANCED_SOLVERS.includes(scheme.solver);
  refuse(
    unbalanced,
    `${solver.title} cannot take the bed into its waves`,
    `Use "strang", or one of the solvers ${BALANCED_SOLVERS.join(', ')}.`,
  );
  refuse(
    name === 'jin' && !solver.givesDepth,
    "Jin's method needs the depth on each border",
    "Use the exact solver or Roe's.",
  );
  const deviates = name === 'buttner-still' || name === 'buttner-geostrophic';
  refuse(deviates && !solver.takesDeviations, "Büttner's solver B is built on Roe's matrix", "Use Roe's solver.");
  refuse(
    scheme.levels > 1 && !treatment.refines,
    `${treatment.title} is not made for refinement`,
    'Use one level, or the treatment "waves".',
  );
  return treatment;
}
