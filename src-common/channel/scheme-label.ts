import type { LawName } from './run.ts';
import { treatmentOf, type Scheme, type SolverName, type TreatmentName } from './scheme.ts';

export const SOLVER_WORDS: Record<SolverName, string> = {
  freshet: 'Freshet',
  exact: 'Godunov',
  roe: 'Roe',
  'roe-harten-hyman': 'Roe + Harten–Hyman',
  'roe-harten': 'Roe + Harten',
  'roe-lax-friedrichs': 'Roe + Lax–Friedrichs',
  hlle: 'HLLE',
  hllc: 'HLLC',
  'f-wave': 'f-wave',
  george: 'George',
};

export const TREATMENT_WORDS: Record<TreatmentName, string> = {
  waves: 'sources in the waves',
  godunov: 'Godunov splitting',
  strang: 'Strang splitting',
  'quasi-steady': 'quasi-steady',
  jin: 'Jin',
  'buttner-jump': 'Büttner jump',
  'buttner-still': 'Büttner still water',
  'buttner-geostrophic': 'Büttner geostrophic',
};

/** Each scheme's solver and order, and whatever else sets it apart from the others. */
export function schemeLabels(schemes: readonly Scheme[], law: LawName): string[] {
  const differs = (aspect: (scheme: Scheme) => unknown): boolean => new Set(schemes.map(aspect)).size > 1;
  const limiters = new Set(schemes.filter(({ order }) => order === 2).map(({ limiter }) => limiter));
  const labels = schemes.map((scheme) => {
    const { solver, treatment, order, limiter, courant, timeStep, levels, reflux } = scheme;
    const words = [
      law === 'shallow-water' && SOLVER_WORDS[solver],
      treatment && TREATMENT_WORDS[treatmentOf(scheme)],
      `order ${order}`,
      order === 2 && limiters.size > 1 && limiter,
      differs((one) => one.timeStep ?? one.courant) && (timeStep ? `step ${timeStep} s` : `Courant ${courant}`),
      levels > 1 && `${levels} levels`,
      levels > 1 && !reflux && 'no refluxing',
    ];
    return words.filter(Boolean).join(', ');
  });
  return labels.map((label, index) => (labels.indexOf(label) < index ? `${label} (${index + 1})` : label));
}
