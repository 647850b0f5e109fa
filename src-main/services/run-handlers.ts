import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { applyScenario } from '../../src-common/project/apply-scenario.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { asJson } from '../project/rewrite-project.ts';
import { RESULT_FILES } from '../export/stored-run.ts';
import { requireSummary } from '../run/read-summary.ts';
import {
  CHECKPOINTS_FOLDER,
  frameFile,
  FRAMES_FOLDER,
  PROJECT_FILE,
  SUMMARY_FILE,
  GAUGES_FILE,
  rasterFile,
  TERRAIN_FILE,
} from '../run/run-files.ts';
import type { Context, HandlersOf } from './context.ts';
import { historyOf, notARun, readRecord, RECORD_FILE } from './runs/run-record.ts';
import type { PlannedRun } from './runs/run-store.ts';

const RESUMED = [RECORD_FILE, SUMMARY_FILE, PROJECT_FILE, FRAMES_FOLDER, CHECKPOINTS_FOLDER, 'inputs', ...RESULT_FILES];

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
    'run.continue': async (request) => {
      const folder = await reach(request.folder, ...RESUMED);
      const earlier = await readRecord(folder);
      if (!earlier) throw notARun(folder);
      const { path } = await access.edited({ path: request.path, document: earlier.document });
      if (dirname(folder) !== historyOf(path)) throw new InputError(`${folder} is not a run of ${path}.`);
      const { scenario } = earlier;
      const duration = request.duration ?? (await requireSummary(folder)).duration;
      const applied = scenario === undefined ? earlier.document : applyScenario(earlier.document, scenario).document;
      const document = { ...applied, duration };
      const record = { ...earlier, error: undefined, duration, ...(scenario === undefined && { document }) };
      const { backend } = await state.preferences();
      const how = request.mapsOnly ? ({ resume: 'maps', backend: 'cpu' } as const) : { resume: true, backend };
      return runs.continue({ path, document, scenario, folder, ...how }, record);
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
