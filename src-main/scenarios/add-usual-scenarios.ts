import { realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { suggestName } from '../../src-common/nearest-name.ts';
import { applyScenario } from '../../src-common/project/apply-scenario.ts';
import type { Scenario } from '../../src-common/project/scenarios.ts';
import type { Project, ProjectFile } from '../../src-common/project/schema.ts';
import { floodDuration, usualScenarios, withScenarios } from '../../src-common/project/usual-scenarios.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { readText } from '../import/files.ts';
import { readSeries } from '../import/series-file.ts';
import { LARGEST_PROJECT_BYTES } from '../project/load-project.ts';
import { nameFrom } from '../project/named-files.ts';
import { parseJson } from '../project/parse-json.ts';
import { rewriteProject } from '../project/rewrite-project.ts';

export interface StudyOptions {
  /** A file's path. */
  hydrograph: string;
  dam?: string;
  failAt?: number;
  duration?: number;
  overwrite?: boolean;
}

function damIndex({ dams }: Project, wanted: string | undefined, path: string): number {
  if (dams.length === 0) throw new InputError('has no dam. Add one under "dams".', path);
  if (wanted === undefined && dams.length === 1) return 0;
  const names = dams.map(({ name }, index) => name ?? `dams[${index}]`);
  if (wanted === undefined) throw new InputError(`has several dams. Add --dam with one of ${names.join(', ')}.`, path);
  if (names.includes(wanted)) return names.indexOf(wanted);
  throw new InputError(`has no dam named ${JSON.stringify(wanted)}. ${suggestName(wanted, names)}`, path);
}

/** Writes the usual three scenarios into a project file, whose comments are kept. `notes` say how the flood was read. */
export async function addUsualScenarios(
  projectFile: string,
  options: StudyOptions,
): Promise<{ added: Scenario[]; notes: string[] }> {
  const path = resolve(projectFile);
  const text = await readText(path, LARGEST_PROJECT_BYTES, () => {
    throw new InputError('is not in UTF-8, so writing to it could spoil its letters. Save it as UTF-8 first.', path);
  });
  const document = parseJson(text, path) as ProjectFile;
  const project = validateProject(document, path);
  const dam = damIndex(project, options.dam, path);
  const file = resolve(options.hydrograph);
  const { points, notes } = await readSeries(file, { quantity: 'discharge' });
  const duration = options.duration ?? floodDuration(points, project.duration);
  const added = usualScenarios(document, {
    dam,
    hydrograph: nameFrom(path, file),
    duration,
    failureLevel: options.failAt,
  });
  const taken = added.find(({ name }) => project.scenarios.some((other) => other.name === name));
  if (taken && !options.overwrite) {
    throw new InputError(`already has a scenario named "${taken.name}". Add --overwrite to replace the three.`, path);
  }
  const changed = { ...document, scenarios: withScenarios(document.scenarios, added) };
  for (const { name } of added) applyScenario(changed, name, path);
  const real = await realpath(path);
  await writeAtomically(real, rewriteProject(text, changed), { flush: true, mode: (await stat(real)).mode });
  return { added, notes };
}
