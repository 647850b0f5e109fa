import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { applyScenario } from '../../src-common/project/apply-scenario.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { asJson } from '../project/rewrite-project.ts';
import { frameFile, FRAMES_FOLDER, GAUGES_FILE, rasterFile, TERRAIN_FILE } from '../run/run-files.ts';
import type { Context, HandlersOf } from './context.ts';
import { historyOf, notARun, readRecord, RECORD_FILE } from './runs/run-record.ts';
import type { PlannedRun } from './runs/run-store.ts';

export function runHandlers({ access, state, runs, threads }: Context): HandlersOf<'run'> {
  const reach = (folder: string, ...files: string[]): Promise<string> => access.folderWith(folder, files);

  async function plan(path: string, original: ProjectFile, scenario?: string): Promise<PlannedRun> {
    const applied = scenario === undefined ? undefined : applyScenario(original, scenario);
    const document = applied?.document ?? original;
    const { problems, estimate } = await threads.model.run('checkProject', path, document, []);
    if (!estimate) throw new InputError(applied ? problems.map(applied.inScenario) : problems);
    const { backend } = await state.preferences();
    return { job: { path, document, scenario, backend }, original, estimatedSeconds: estimate.seconds };
  }

  return {
    'run.start': async ({ scenarios, ...edited }) => {
      const { path, document } = await access.edited(edited);
      await access.inside(historyOf(path));
      if (!existsSync(path)) throw new InputError(`${path} is not there. Save the project, and run it again.`);
      // All are checked now, so that a fault in the last does not wait for the runs before it.
      const planned = [];
      for (const scenario of scenarios ?? [undefined]) planned.push(await plan(path, asJson(document), scenario));
      return runs.start(planned);
    },
    'run.pause': async ({ folder }) => runs.order(await reach(folder), 'pause'),
    'run.resume': async ({ folder }) => runs.order(await reach(folder), 'resume'),
    'run.cancel': async ({ folder }) => runs.order(await reach(folder), 'cancel'),
    'run.delete': async ({ folder }) => runs.delete(await reach(folder)),
    'run.list': async ({ path }) => {
      const project = await access.project(path);
      await access.inside(historyOf(project));
      return runs.list(project);
    },
    'run.inputs': async ({ folder }) => {
      const record = await readRecord(await reach(folder, RECORD_FILE));
      if (!record) throw notARun(folder);
      return record.document;
    },
    'run.frame': async ({ folder, index }) =>
      threads.results.run(
        'readRunFrame',
        await reach(folder, TERRAIN_FILE, join(FRAMES_FOLDER, frameFile(index))),
        index,
      ),
    'run.raster': async ({ folder, name }) =>
      threads.results.run('readRunRaster', await reach(folder, rasterFile(name)), name),
    'run.gauges': async ({ folder }) =>
      threads.results.run('readGauges', await reach(folder, GAUGES_FILE, RECORD_FILE)),
    'run.geotiff': async ({ folder, values }) =>
      threads.results.run('encodeRunGeotiff', await reach(folder, TERRAIN_FILE), values),
  };
}
