import { dirname, join } from 'node:path';
import type { ResolutionView } from '../../../src-common/api/scenario-messages.ts';
import { formatCell } from '../../../src-common/degree-words.ts';
import { globeOf } from '../../../src-common/project/sphere.ts';
import { inputsOf } from '../../project/named-files.ts';
import { COARSE_FOLDER, readResolutionCheck } from '../../scenarios/resolution-check.ts';
import {
  FRAMES_FOLDER,
  GAUGES_FILE,
  MAP_FILES,
  PROJECT_FILE,
  RESOLUTION_FILE,
  SUMMARY_FILE,
  TERRAIN_FILE,
} from '../../run/run-files.ts';
import { isWithin } from '../access.ts';
import type { Context, HandlersOf } from '../context.ts';
import { plainWords } from '../failure.ts';
import { readRecord, RECORD_FILE } from '../runs/run-record.ts';

const READ = [
  SUMMARY_FILE,
  RECORD_FILE,
  PROJECT_FILE,
  RESOLUTION_FILE,
  GAUGES_FILE,
  TERRAIN_FILE,
  ...Object.values(MAP_FILES),
];

export function scenarioHandlers({ access, state, runs, threads }: Context): HandlersOf<'comparison' | 'resolution'> {
  /** The checks that are going on or have failed, by the folder of their run. */
  const checks = new Map<string, ResolutionView & { isCancelled?: boolean }>();
  const reach = (folder: string): Promise<string> => access.folderWith(folder, READ);

  async function labelOf(folder: string): Promise<string> {
    const number = (await readRecord(folder))?.number;
    return number === undefined ? folder : `Run ${number}`;
  }

  async function check(folder: string): Promise<void> {
    const { checksums, cellSize, ...job } = await threads.exports.run('planCoarseRun', folder);
    await access.folderWith(job.folder, [...READ, FRAMES_FOLDER, 'inputs']);
    const named = inputsOf(job.path, { ...job.document, scenarios: [] }).map(({ file }) => file);
    // A side-car is read on the strength of the file that it lies beside.
    const others = checksums.filter(({ file }) => !named.some((main) => isWithin(dirname(main), file)));
    for (const file of [...named, ...others.map(({ file }) => file)]) await access.readable(file);
    await threads.exports.run('refuseChangedInputs', { checksums });
    const { backend } = await state.preferences();
    if (checks.get(folder)?.isCancelled) return;
    const { status, error } = await runs.runAside({ ...job, backend }, ({ time, duration }) => {
      checks.get(folder)!.progress = time / duration;
    });
    if (status === 'failed')
      throw new Error(`The rerun with cells of ${formatCell(globeOf(job.document), cellSize, 'si')} failed. ${error}`);
    if (status === 'finished') await threads.exports.run('recordResolutionCheck', folder);
  }

  return {
    'comparison.read': async ({ folder, other }) => {
      const [first, second] = [await reach(folder), await reach(other)];
      return threads.exports.run('compareRuns', [first, second], [await labelOf(first), await labelOf(second)]);
    },
    'resolution.start': async (request) => {
      const folder = await reach(request.folder);
      if (checks.get(folder)?.progress !== undefined) return;
      checks.set(folder, { progress: 0 });
      check(folder).then(
        () => checks.delete(folder),
        (error: unknown) => checks.set(folder, { error: plainWords(error) }),
      );
    },
    'resolution.cancel': async (request) => {
      const folder = await access.inside(request.folder);
      const going = checks.get(folder);
      if (going) going.isCancelled = true;
      runs.order(join(folder, COARSE_FOLDER), 'cancel');
    },
    'resolution.read': async (request) => {
      const folder = await access.folderWith(request.folder, [RESOLUTION_FILE]);
      const { progress, error } = checks.get(folder) ?? {};
      return { progress, error, check: await readResolutionCheck(folder) };
    },
  };
}
