import { resolve } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src-common/input-error.ts';
import { validateWith } from '../../src-common/project/validate.ts';
import { BACKENDS, type BackendName } from '../../src-common/results.ts';
import { blameScenario, checkProjectDocument } from '../project/load-project.ts';
import { runProject as runIntoFolder } from '../run/run-project.ts';
import { machineMemory } from '../solver/memory.ts';
import { MOST_THREADS } from '../solver/most-threads.ts';
import { nodePlatform } from '../solver/node-platform.ts';
import { loadProject, type Project } from './project.ts';
import { openRun, UnfinishedRun, type Results } from './results.ts';

export interface RunProgress {
  /** Simulated seconds reached, and asked for. */
  time: number;
  duration: number;
  steps: number;
  cellSteps: number;
}

export interface RunOptions {
  /** The run folder: new or empty, unless `overwrite` or `resume` is set. */
  out: string;
  /** One of the project's scenarios. By default the project as it stands. */
  scenario?: string;
  /** By default `auto`, which takes a hardware GPU, else `cpu`. */
  backend?: BackendName | 'auto';
  /** For `cpu`. By default one for each core. */
  threads?: number;
  /** The most memory for the solver. By default 60% of the machine's. */
  memoryBytes?: number;
  /** Replaces the run in the folder. Other files stay. */
  overwrite?: boolean;
  /** Carries on the run in the folder from its last checkpoint, or lengthens it. */
  resume?: boolean;
  /** Wall-clock seconds between checkpoints, 60 by default. With `false` there are none. */
  checkpointEvery?: number | false;
  /** Stops the run in good order, so that it can be resumed. */
  signal?: AbortSignal;
  /** Called after each batch of steps. The run waits for a promise that it returns. */
  onProgress?(progress: RunProgress): unknown;
  /** Called as each warning arises. The summary lists them too. */
  onWarning?(warning: string): void;
  /** Called with what is no part of the results, such as why `auto` passed over the GPU. */
  onNote?(note: string): void;
}

const callback = z.custom((value) => typeof value === 'function', 'must be a function.');
/** Plain JavaScript has no compiler to catch a misspelt option, which would quietly run the wrong thing. */
const OPTIONS = z.strictObject({
  out: z.string().min(1, 'must name a folder.'),
  scenario: z.string().optional(),
  backend: z.enum(['auto', ...BACKENDS]).optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  memoryBytes: z.number().min(1).max(machineMemory()).optional(),
  overwrite: z.boolean().optional(),
  resume: z.boolean().optional(),
  checkpointEvery: z.union([z.number().min(0), z.literal(false)], 'must be a number of seconds, or false.').optional(),
  signal: z.instanceof(AbortSignal, { error: 'must be an AbortSignal.' }).optional(),
  onProgress: callback.optional(),
  onWarning: callback.optional(),
  onNote: callback.optional(),
} satisfies Record<keyof RunOptions, z.ZodType>);

/**
 * Runs a project, or the project file at a path, to its end. Throws an `InputError` for bad input, before the folder is
 * touched, and `UnfinishedRun` if the run fails or is stopped.
 */
export async function runProject(project: Project | string, options: RunOptions): Promise<Results> {
  validateWith(OPTIONS, "runProject's second argument", options);
  const { scenario, backend = 'auto', threads, memoryBytes, overwrite, resume, checkpointEvery, signal } = options;
  if (overwrite && resume) throw new InputError('Give overwrite or resume, not both.');
  const { path, document, warnings = [] } = typeof project === 'string' ? await loadProject(project) : project;
  // A copy, so that the script may go on to change the document for its next run.
  const loaded = checkProjectDocument(structuredClone({ path: resolve(path), document, warnings }), scenario);
  const folder = resolve(options.out);

  // A listener's error would pass for the solver's, and the run be tried again. It stops the run instead.
  const listenerFault = new AbortController();
  async function tell(listen: () => unknown): Promise<void> {
    try {
      await listen();
    } catch (error) {
      listenerFault.abort(error);
    }
  }

  const summary = await runIntoFolder({
    ...{ projectFile: loaded, folder, backend, threads, overwrite, resume },
    ...(checkpointEvery === false ? { checkpoints: false } : { checkpointEvery }),
    platform: nodePlatform(memoryBytes && Math.floor(memoryBytes)),
    signal: AbortSignal.any([listenerFault.signal, ...(signal ? [signal] : [])]),
    onProgress: (progress) => tell(() => options.onProgress?.({ ...progress, duration: loaded.project.duration })),
    onWarning: (warning) => void tell(() => options.onWarning?.(warning)),
    onNote: (note) => void tell(() => options.onNote?.(note)),
  }).catch((error: unknown) => Promise.reject(blameScenario(loaded, error)));
  listenerFault.signal.throwIfAborted();
  if (summary.status !== 'finished') throw new UnfinishedRun(folder, summary);
  return openRun(folder);
}
