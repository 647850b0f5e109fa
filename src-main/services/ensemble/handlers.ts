import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { EnsemblePlan } from '../../../src-common/api/ensemble-messages.ts';
import { ENSEMBLE_FILES, ENSEMBLE_MAPS } from '../../../src-common/ensemble.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { applyScenario } from '../../../src-common/project/apply-scenario.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { asJson } from '../../project/rewrite-project.ts';
import type { Access } from '../access.ts';
import type { Context, HandlersOf } from '../context.ts';
import { paceOf } from '../runs/run-store.ts';
import { ensemblesOf, recordPath, requireEnsembleRecord } from './ensemble-record.ts';

const RESULT_FILES = [...Object.values(ENSEMBLE_FILES), ...Object.values(ENSEMBLE_MAPS).map(({ file }) => file)];

/** An ensemble's folder, with every result in it. */
export const reachEnsemble = (access: Access, folder: string, more: string[] = []): Promise<string> =>
  access.folderWith(folder, [...RESULT_FILES, ...more]);

export function ensembleHandlers({ access, state, ensembles, threads }: Context): HandlersOf<'ensemble'> {
  async function reach(wanted: string): Promise<string> {
    const folder = await reachEnsemble(access, wanted);
    await access.inside(recordPath(folder));
    return folder;
  }

  /** For solving, which reads and writes the members' files too. */
  async function checkLinksIn(folder: string): Promise<void> {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (entry.isSymbolicLink()) await access.inside(join(folder, entry.name));
      else if (entry.isDirectory()) await checkLinksIn(join(folder, entry.name));
    }
  }

  async function plan(edited: { path: string; document: ProjectFile }, scenario?: string): Promise<EnsemblePlan> {
    const { path, document: original } = await access.edited(edited);
    const applied = scenario === undefined ? undefined : applyScenario(original, scenario);
    const { problems, seconds, ...rest } = await threads.model.run('planEnsemble', path, applied?.document ?? original);
    const { backend } = await state.preferences();
    return {
      problems: applied ? problems.map(applied.inScenario) : problems,
      ...rest,
      seconds: seconds && seconds * (await paceOf(path, ensembles.backendFor(backend))),
      isKeptOnCpu: ensembles.backendFor(backend) !== backend,
    };
  }

  return {
    'ensemble.plan': ({ scenario, ...edited }) => plan(edited, scenario),
    'ensemble.start': async ({ members, seed, scenario, ...edited }) => {
      const [path, document] = [await access.project(edited.path), asJson(edited.document)];
      await access.inside(ensemblesOf(path));
      if (!existsSync(path)) throw new InputError(`${path} is not there. Save the project, and start again.`);
      const { problems } = await plan({ path, document }, scenario);
      if (problems.length > 0) throw new InputError(problems);
      return ensembles.start(path, { members, seed, scenario, document }, (await state.preferences()).backend);
    },
    'ensemble.resume': async (request) => {
      const folder = await reach(request.folder);
      await checkLinksIn(folder);
      const record = await requireEnsembleRecord(folder);
      const { path } = await access.edited({ path: request.path, document: record.document });
      if (dirname(folder) !== ensemblesOf(path)) throw new InputError(`${folder} is not an ensemble of ${path}.`);
      return ensembles.resume(path, folder, record, (await state.preferences()).backend);
    },
    'ensemble.cancel': async ({ folder }) => ensembles.cancel(await access.inside(folder)),
    'ensemble.delete': async ({ folder }) => ensembles.delete(await reach(folder)),
    'ensemble.list': async ({ path }) => {
      const project = await access.project(path);
      await access.inside(ensemblesOf(project));
      return ensembles.list(project);
    },
    'ensemble.read': async (request) => {
      const folder = await reach(request.folder);
      const { document } = await requireEnsembleRecord(folder);
      return { ...(await threads.results.run('readEnsembleResults', folder)), document };
    },
    'ensemble.map': async ({ folder, name }) => threads.results.run('readEnsembleMap', await reach(folder), name),
    'ensemble.geotiff': async ({ folder, name, units }) =>
      threads.exports.run('encodeEnsembleMap', await reach(folder), name, units),
    'ensemble.table': async ({ folder, name }) => threads.exports.run('readEnsembleTable', await reach(folder), name),
  };
}
