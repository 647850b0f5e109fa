// From a project's "ensemble" to the list of what is drawn.
import type { EnsembleInput } from '../../src-common/ensemble.ts';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import { suggestName } from '../../src-common/nearest-name.ts';
import { USES, VARIED, type Varied, type Variation } from '../../src-common/project/ensemble.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Forcing } from '../model/forcing.ts';
import { hasRoughnessMap, namesFor, targetsOf, type Draft, type Target } from './targets.ts';

/**
 * How far real breaches lie from a regression: the standard deviation of the ratio's logarithm to base 10. One pair
 * serves all five regressions. docs/ensembles.md says where they come from.
 */
export const BREACH_SCATTER: Partial<Record<Varied, number>> = { breachWidth: 0.2, formationTime: 0.35 };

const WORDS: Record<Varied, { label: string; unit: string; needs: string }> = {
  breachWidth: { label: 'Breach width', unit: 'm', needs: 'breach that grows' },
  formationTime: { label: 'Formation time', unit: 's', needs: 'breach that takes time to grow' },
  reservoirLevel: { label: 'Reservoir level', unit: 'm', needs: 'reservoir' },
  roughness: { label: 'Roughness', unit: 's/m^(1/3)', needs: 'roughness' },
  inflow: { label: 'Inflow', unit: 'm³/s', needs: 'inflow' },
};

export interface Variable {
  input: EnsembleInput;
  targets: Target[];
}

export function applyDraw(draft: Draft, { input: { use }, targets }: Variable, drawn: number): void {
  for (const { nominal, set } of targets) {
    set(draft, use === 'factor' ? nominal * drawn : use === 'shift' ? nominal + drawn : drawn);
  }
}

function variablesOf(key: Varied, variation: Variation, targets: Target[], field?: string): Variable[] {
  const use = USES.find((each) => variation[each])!;
  // A factor does nothing to 0.
  const moved = targets.filter(({ nominal }) => use !== 'factor' || nominal !== 0);
  // Inflows that are not told apart come from one storm.
  const groups = key === 'inflow' && moved.length > 1 ? [moved] : moved.map((target) => [target]);
  return groups.map((group) => {
    const of = group.length === 1 ? group[0].name : undefined;
    const label = WORDS[key].label + (of === undefined ? '' : ` of ${of}`);
    const unit = use === 'factor' ? '' : WORDS[key].unit;
    return {
      input: { key, of, use, distribution: variation[use]!, field: field && `${field}.${use}`, label, unit },
      targets: group,
    };
  });
}

function faultOf(key: Varied, { of, value }: Variation, targets: Target[], project: Project): Problem | undefined {
  const names = namesFor(key, project);
  if (of !== undefined && !names.includes(of)) {
    const cure = names.length > 0 ? suggestName(of, names) : 'Take it out.';
    return { field: '.of', message: `nothing is named ${JSON.stringify(of)}. ${cure}` };
  }
  if (value && key === 'roughness' && hasRoughnessMap(project.roughness)) {
    return { field: '.value', message: 'would replace the map of roughness by one number. Give a "factor".' };
  }
  if (value && targets.length > 1) {
    const list = targets.map(({ name }) => JSON.stringify(name)).join(', ');
    return { field: '.value', message: `would apply to each of ${list}. Name one with "of".` };
  }
  return undefined;
}

/** What varies, in a fixed order, and a sentence for each range that finds nothing to act on. */
export function listVariables(
  project: Project,
  forcing: Forcing,
  file?: string,
): { variables: Variable[]; idle: string[] } {
  const [variables, idle, problems]: [Variable[], string[], Problem[]] = [[], [], []];
  const all = targetsOf(project, forcing);
  for (const key of VARIED) {
    const given = project.ensemble?.[key] ?? [];
    if (given === 'fixed') continue;
    const entries = [given]
      .flat()
      .map((variation, index) => ({ variation, field: `ensemble.${key}${Array.isArray(given) ? `[${index}]` : ''}` }));
    const isNamed = ({ name }: Target): boolean => entries.some(({ variation }) => variation.of === name);
    const rest = all[key].filter((target) => target.name === undefined || !isNamed(target));

    for (const [index, { variation, field }] of entries.entries()) {
      const { of } = variation;
      const targets = of === undefined ? rest : all[key].filter(({ name }) => name === of);
      const fault = entries.slice(0, index).some((other) => other.variation.of === of)
        ? { field: '', message: 'applies to the same as an earlier entry. Tell them apart with "of".' }
        : faultOf(key, variation, targets, project);
      if (fault) problems.push({ field: field + fault.field, message: fault.message });
      const found = variablesOf(key, variation, targets, field);
      variables.push(...found);
      if (found.length > 0) continue;
      const other = of === undefined && all[key].length > rest.length ? 'other ' : '';
      const owner = of === undefined ? 'this case' : JSON.stringify(of);
      idle.push(`${field} has no effect: ${owner} has no ${other}${WORDS[key].needs}.`);
    }

    const log10Deviation = BREACH_SCATTER[key];
    if (log10Deviation && entries.every(({ variation }) => variation.of !== undefined)) {
      variables.push(...variablesOf(key, { factor: { kind: 'log-normal', median: 1, log10Deviation } }, rest));
    }
  }
  if (problems.length > 0) throw new InputError(problems, file);
  return { variables, idle };
}
