import type { EnsemblePlan } from '../../../src-common/api/ensemble-messages.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { rangeOf } from '../../../src-common/project/ensemble.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { listVariables } from '../../ensemble/variables.ts';
import { readForcing } from '../../model/forcing.ts';
import { startBuild } from '../../model/terrain.ts';
import { checkProject } from '../check/check-project.ts';

const NOTHING_VARIES =
  'Nothing varies, so all members would be alike. Give a dam a breach that grows, or give a range.';

/** Quick enough to follow the user's edits. Whether the ends of the ranges can be built is found when it starts. */
export async function planEnsemble(path: string, document: object): Promise<Omit<EnsemblePlan, 'isKeptOnCpu'>> {
  const { problems, estimate } = await checkProject(path, document, []);
  if (!estimate) return { problems, inputs: [], warnings: [] };
  const project = validateProject(document);
  try {
    const { variables, idle: warnings } = listVariables(project, await readForcing(startBuild({ path, project })));
    const inputs = variables.map(({ input }) => input);
    const varies = inputs.map(({ distribution }) => rangeOf(distribution)).some(([low, high]) => low < high);
    const seconds = estimate.seconds * (1 + (project.ensemble?.extraDuration ?? 0) / project.duration);
    return { problems: varies ? [] : [{ field: '', message: NOTHING_VARIES }], inputs, warnings, seconds };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [...error.problems], inputs: [], warnings: [] };
  }
}
