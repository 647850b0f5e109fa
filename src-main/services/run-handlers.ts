import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { asJson } from '../project/rewrite-project.ts';
import { frameFile, FRAMES_FOLDER, GAUGES_FILE, rasterFile, TERRAIN_FILE } from '../run/run-files.ts';
import type { Context, HandlersOf } from './context.ts';
import { historyOf, notARun, readRecord, RECORD_FILE } from './runs/run-record.ts';

export function runHandlers({ access, state, runs, threads }: Context): HandlersOf<'run'> {
  /** Checks a run's folder and the files to be read from it, any of which could be a link. */
  async function reach(wanted: string, ...files: string[]): Promise<string> {
    const folder = await access.inside(wanted);
    await Promise.all(files.map((file) => access.inside(join(folder, file))));
    return folder;
  }

  return {
    'run.start': async (edited) => {
      const { path, document } = await access.edited(edited);
      await access.inside(historyOf(path));
      if (!existsSync(path)) throw new InputError(`${path} is not there. Save the project, and run it again.`);
      const { problems, estimate } = await threads.model.run('checkProject', path, document, []);
      if (!estimate) throw new InputError(problems);
      const { backend } = await state.preferences();
      return runs.start({ path, document: asJson(document), backend }, estimate.seconds);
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
