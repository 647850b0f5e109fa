// How the editor turns one form of a variation into another.
import { BELL_REACH, rangeOf } from '../../src-common/project/ensemble.ts';
import type { Distribution, Use, Variation, Varied } from '../../src-common/project/ensemble.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';

export type DistributionKind = Exclude<Distribution, unknown[]>['kind'];

export const kindOf = (given: Distribution): DistributionKind => (Array.isArray(given) ? 'uniform' : given.kind);

export const wayOf = (variation: Variation): Use => (variation.value ? 'value' : variation.shift ? 'shift' : 'factor');

const tidy = (value: number): number => Number(value.toPrecision(6));

/** Another kind of distribution, over the same range. */
export function asKind(given: Distribution, kind: DistributionKind): Distribution {
  const [low, high] = rangeOf(given).map(tidy);
  const middle = tidy((low + high) / 2);
  if (kind === 'uniform') return [low, high];
  if (kind === 'triangular') return { kind, low, mode: middle, high };
  if (kind === 'normal')
    return { kind, mean: middle, deviation: tidy((high - low) / (2 * BELL_REACH)) || 0.01, low, high };
  const [least, most] = [low > 0 ? low : (high > 0 ? high : 1) / 10, high > 0 ? high : 1];
  const log10Deviation = tidy(Math.log10(most / least) / (2 * BELL_REACH)) || 0.01;
  return { kind, median: tidy(Math.sqrt(least * most)), log10Deviation, low: least, high: most };
}

/** A range to start from. One that replaces the project's number has no width until the user gives it some. */
export function firstRange(document: ProjectFile, key: Varied, use: Use, of?: string): Distribution {
  if (use === 'factor') return [0.8, 1.2];
  if (use === 'shift') return [-1, 0];
  const dam = document.dams?.find(({ name }) => name === of) ?? document.dams?.[0];
  const breach = typeof dam?.breach === 'object' ? dam.breach : undefined;
  const manning = document.roughness?.manning;
  const own = {
    breachWidth: breach && tidy(breach.bottomWidth + (breach.sideSlope ?? 0) * (dam!.crest - breach.bottomLevel)),
    formationTime: breach?.formationTime,
    reservoirLevel: dam?.reservoir?.level,
    roughness: typeof manning === 'number' ? manning : 0.035,
    inflow: undefined,
  }[key];
  return [own ?? 1, own ?? 1];
}

/** The names that a variation can be kept to. */
export function namesFor({ dams = [], structures = [], inflows = [], edges = {} }: ProjectFile, key: Varied): string[] {
  const named = (entries: { name?: string }[]): string[] => entries.flatMap(({ name }) => name || []);
  if (key === 'roughness') return [];
  if (key === 'reservoirLevel') return named(dams.filter(({ reservoir }) => reservoir));
  if (key !== 'inflow')
    return named([...dams, ...structures].filter((each) => 'breach' in each && typeof each.breach === 'object'));
  const sides = Object.entries(edges).flatMap(([side, edge]) =>
    typeof edge === 'object' && 'discharge' in edge ? side : [],
  );
  return [...named(inflows), ...named(dams.filter(({ reservoir }) => reservoir?.inflow !== undefined)), ...sides];
}
