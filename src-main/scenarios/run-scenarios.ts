import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ScenarioSet } from '../../src-common/comparison.ts';
import { folded } from '../../src-common/file-name.ts';
import { InputError } from '../../src-common/input-error.ts';
import { encodeGeotiff } from '../export/write-geotiff.ts';
import { listOutputFolder } from '../files/output-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { writeOutput } from '../files/write-output.ts';
import { prepareAssessment } from '../hazard/assessment.ts';
import { buildModel } from '../model/build-model.ts';
import { blameScenario, loadProject, type LoadedProject } from '../project/load-project.ts';
import { checkRunFolder } from '../run/earlier-run.ts';
import type { RunSummary } from '../run/summary.ts';
import { safeFileName } from '../services/projects/file-names.ts';
import { compareRuns } from './compare-runs.ts';
import { depthDifference } from './depth-difference.ts';

export const SCENARIOS_FILE = 'scenarios.json';
/** Letters. Two such names, of up to four bytes a letter, fit in the name of one file. */
const LONGEST_FOLDER = 26;

export interface ScenariosRequest {
  projectFile: string;
  /** Default: all. */
  names: string[];
  folder: string;
  overwrite: boolean;
  /** `run` carries on what is there. */
  resume?: boolean;
  /** After it, no further run starts. */
  signal?: AbortSignal;
  run(loaded: LoadedProject, folder: string): Promise<RunSummary>;
}

/** A plain folder name for each scenario, unlike the others on any system. */
export function scenarioFolders(names: string[]): Map<string, string> {
  const taken = new Set<string>();
  return new Map(
    names.map((name) => {
      const letters = [...(folded(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['scenario']).join('-')];
      const stem = safeFileName(letters.slice(0, LONGEST_FOLDER).join('').replace(/-$/, ''));
      let folder = stem;
      for (let count = 2; taken.has(folder); count++) folder = `${stem}-${count}`;
      taken.add(folder);
      return [name, folder];
    }),
  );
}

/**
 * Runs scenarios in turn, each into a folder of its own, and compares those that ask for it. Only finished runs are
 * listed, and `isComplete` says whether all are.
 */
export async function runScenarios(request: ScenariosRequest): Promise<{ set: ScenarioSet; isComplete: boolean }> {
  const { projectFile, folder, overwrite, resume, signal } = request;
  const { path, project } = await loadProject(projectFile);
  const all = project.scenarios.map(({ name }) => name);
  const names = request.names.length > 0 ? [...new Set(request.names)] : all;
  if (names.length === 0) {
    throw new InputError('has no scenarios. Add some under "scenarios", or with "freshet add-scenarios".', path);
  }
  const folders = scenarioFolders(all);
  const folderOf = (name: string): string => join(folder, folders.get(name)!);
  const depthFileOf = (first: string, second: string): string =>
    `${folders.get(first)}_minus_${folders.get(second)}.tif`;

  const chosen: LoadedProject[] = [];
  for (const name of names) chosen.push(await loadProject(path, name));
  if (!overwrite && !resume && (await listOutputFolder(folder)).some((name) => !name.startsWith('.'))) {
    throw new InputError(
      `${folder} is not empty. Choose another folder, or add --overwrite to replace its runs, or --resume to carry them on.`,
    );
  }
  for (const name of names) await checkRunFolder(folderOf(name), overwrite || Boolean(resume));
  // A fault in the last scenario should not wait for the runs before it. The first finds its own at once.
  for (const loaded of chosen.slice(1)) {
    await buildModel(loaded)
      .then((built) => prepareAssessment(loaded, built))
      .catch((error: unknown) => Promise.reject(blameScenario(loaded, error)));
  }

  const set: ScenarioSet = { runs: [], differences: [] };
  const isDone = (name: string): boolean => set.runs.some(({ scenario }) => scenario === name);
  for (const loaded of chosen) {
    if (signal?.aborted) break;
    const name = loaded.scenario!;
    const pairs = project.scenarios
      .flatMap(({ name: first, compareWith }): [string, string][] => (compareWith ? [[first, compareWith]] : []))
      .filter((pair) => pair.includes(name));
    const { status } = await request.run(loaded, folderOf(name));
    // These were made from the run that has just been replaced.
    for (const pair of pairs) await rm(join(folder, depthFileOf(...pair)), { force: true });
    if (status === 'finished') {
      const { description } = project.scenarios[all.indexOf(name)];
      set.runs.push({ scenario: name, description, folder: folders.get(name)! });
    }
    const save = (): Promise<void> =>
      writeAtomically(join(folder, SCENARIOS_FILE), `${JSON.stringify(set, null, 2)}\n`);
    await save();
    for (const [first, second] of pairs.filter((pair) => pair.every(isDone))) {
      const [depthFile, runs] = [depthFileOf(first, second), [folderOf(first), folderOf(second)] as [string, string]];
      await writeOutput(folder, { [depthFile]: await encodeGeotiff(await depthDifference(...runs)) }, true);
      set.differences.push({ first, second, depthFile, ...(await compareRuns(runs, [first, second])) });
      await save();
    }
  }
  return { set, isComplete: names.every(isDone) };
}
