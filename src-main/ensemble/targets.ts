// The numbers in a project that an ensemble can vary.
import { usableShape } from '../../src-common/breach-regressions.ts';
import { InputError } from '../../src-common/input-error.ts';
import { SIDES } from '../../src-common/model.ts';
import type { Varied } from '../../src-common/project/ensemble.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Series } from '../../src-common/series.ts';
import type { Forcing } from '../model/forcing.ts';
import { namesOf } from '../model/read-structures.ts';

/** A member's copy of the project, and what its roughness is multiplied by once it is on the grid. */
export interface Draft {
  project: Project;
  roughnessFactor: number;
}

export interface Target {
  name?: string;
  /** The project's own value. */
  nominal: number;
  set(draft: Draft, value: number): void;
}

type Breach = Exclude<Project['dams'][number]['breach'], 'instant' | undefined>;
type BreachTarget = (breach: Breach, height: number) => { nominal: number; change(value: number): Partial<Breach> };

function breaches(project: Project, targetOf: BreachTarget): Target[] {
  return (['dams', 'structures'] as const).flatMap((list) => {
    const names = namesOf(project[list]);
    return project[list].flatMap((entry, index): Target[] => {
      if (!('breach' in entry) || typeof entry.breach !== 'object') return [];
      // A levee's crest may vary along it.
      const crests = [entry.crest].flat();
      const height = crests.reduce((sum, crest) => sum + crest) / crests.length - entry.breach.bottomLevel;
      const { nominal, change } = targetOf(entry.breach, Math.max(0, height));
      const set: Target['set'] = (draft, value) =>
        void Object.assign((draft.project[list][index] as { breach: Breach }).breach, change(value));
      return [{ name: names[index], nominal, set }];
    });
  });
}

/** The regressions, and so their scatter, are of the average width. */
const widthOf: BreachTarget = ({ bottomWidth, sideSlope = 0 }, height) => ({
  nominal: bottomWidth + sideSlope * height,
  change(averageWidth) {
    const shape = usableShape({ averageWidth, bottomWidth: averageWidth - sideSlope * height, sideSlope }, height);
    if (!shape) throw new InputError('A breach without width lets nothing through. Raise the low end above 0.');
    return shape;
  },
});

const timeOf: BreachTarget = (breach) => ({
  nominal: breach.formationTime,
  change: (formationTime) => ({ formationTime }),
});

function reservoirs({ dams }: Project): Target[] {
  const names = namesOf(dams);
  return dams.flatMap(({ reservoir }, index): Target[] => {
    // The declared volume is that at the project's level.
    const set: Target['set'] = ({ project }, level) =>
      void Object.assign(project.dams[index].reservoir!, { level, declaredVolume: undefined });
    return reservoir ? [{ name: names[index], nominal: reservoir.level, set }] : [];
  });
}

/** Where roughness differs from place to place, its nominal value stands for all of it. */
function roughness({ roughness }: Project): Target[] {
  if (hasRoughnessMap(roughness))
    return [{ nominal: 1, set: (draft, factor) => void (draft.roughnessFactor = factor) }];
  return [{ nominal: roughness.manning, set: ({ project }, value) => void (project.roughness.manning = value) }];
}

export const hasRoughnessMap = ({ landCover, raster, zones }: Project['roughness']): boolean =>
  Boolean(landCover ?? raster ?? zones?.length);

type Points = [number, number][];

function hydrograph(
  name: string,
  series: Series | undefined,
  put: (project: Project, to: Points) => unknown,
): Target[] {
  const peak = series?.reduce((most, [, value]) => Math.max(most, value), 0);
  if (!series || !peak) return [];
  const scaled = (to: number): Points => series.map(([time, value]) => [time, value * (to / peak)]);
  return [{ name, nominal: peak, set: ({ project }, to) => void put(project, scaled(to)) }];
}

const inflowNames = ({ inflows }: Project): string[] => namesOf(inflows.map(({ name }) => ({ name, kind: 'inflow' })));

function inflows(project: Project, { discharges, reservoirInflows }: Forcing): Target[] {
  return [
    ...inflowNames(project).flatMap((name, index) =>
      hydrograph(name, discharges.inflows[index], (own, to) => (own.inflows[index].discharge = to)),
    ),
    ...namesOf(project.dams).flatMap((name, index) =>
      hydrograph(name, reservoirInflows[index], (own, to) => (own.dams[index].reservoir!.inflow = to)),
    ),
    ...SIDES.flatMap((side) => hydrograph(side, discharges[side], (own, to) => (own.edges[side] = { discharge: to }))),
  ];
}

export function targetsOf(project: Project, forcing: Forcing): Record<Varied, Target[]> {
  return {
    breachWidth: breaches(project, widthOf),
    formationTime: breaches(project, timeOf),
    reservoirLevel: reservoirs(project),
    roughness: roughness(project),
    inflow: inflows(project, forcing),
  };
}

/** What `of` may name, even if it has nothing to vary, as in a scenario that takes its breach away. */
export function namesFor(key: Varied, project: Project): string[] {
  const dams = namesOf(project.dams);
  if (key === 'inflow') return [...inflowNames(project), ...dams, ...SIDES];
  return key === 'reservoirLevel' ? dams : [...dams, ...namesOf(project.structures)];
}
