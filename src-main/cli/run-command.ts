import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { BACKENDS, type BackendName } from '../../src-common/results.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { PROJECT_FILE } from '../run/run-files.ts';
import type { RunRequest } from '../run/run-request.ts';
import type { RunSummary } from '../run/summary.ts';
import { formatBytes, machineMemory } from '../solver/memory.ts';
import { MOST_THREADS } from '../solver/most-threads.ts';
import { ProgressBar } from './progress-bar.ts';
import { closingSummary, openingLine } from './run-text.ts';

/** npm passes Ctrl-C on to a process that has just had it from the terminal, and that is not a second press. */
const ECHO_MS = 500;

export interface SolverOptions extends Pick<RunRequest, 'resume' | 'checkpoints' | 'checkpointEvery'> {
  backend: BackendName | 'auto';
  threads?: number;
  /** Bytes. */
  memory?: number;
  overwrite?: boolean;
}

export function parseThreads(text: string): number {
  const threads = Number(text);
  if (/^\d+$/.test(text) && threads >= 1 && threads <= MOST_THREADS) return threads;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_THREADS}.`);
}

function parseMemory(text: string): number {
  const bytes = Math.round(Number(text) * 1e9);
  if (!/^[\d.]+$/.test(text) || !(bytes > 0))
    throw new InvalidArgumentError('Give a number of gigabytes, such as 4 or 0.5.');
  const most = machineMemory();
  if (bytes > most) throw new InvalidArgumentError(`This machine has ${formatBytes(most)}. Give less, in gigabytes.`);
  return bytes;
}

function parseSeconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 60 or 0.5.');
}

/** The first Ctrl-C stops the run in good order; a second one quits at once. */
export function stopOnInterrupt(stop: () => void): void {
  let firstAt: number | undefined;
  const onSignal = (): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      stop();
    } else if (performance.now() - firstAt > ECHO_MS) {
      process.exit(1);
    }
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
}

/** Runs projects one after another, with progress on standard error. Ctrl-C stops the one that is going. */
export class Runner {
  private readonly stopper = new AbortController();
  readonly stopped = this.stopper.signal;
  private readonly bar = new ProgressBar(process.stderr);
  private isListening = false;

  constructor(private readonly options: SolverOptions) {}

  async run(loaded: LoadedProject, folder: string): Promise<RunSummary> {
    const [{ runProject }, { nodePlatform }, { blameScenario }] = await Promise.all([
      import('../run/run-project.ts'),
      import('../solver/node-platform.ts'),
      import('../project/load-project.ts'),
    ]);
    const { bar } = this;
    const { backend, threads, memory, overwrite, resume, checkpoints, checkpointEvery } = this.options;
    bar.startTask('reading the terrain');
    const summary = await runProject({
      projectFile: loaded,
      folder,
      platform: nodePlatform(memory),
      backend,
      threads,
      overwrite,
      resume,
      checkpoints,
      checkpointEvery,
      onNote: (note) => bar.say(`note: ${note}`),
      signal: this.stopped,
      onWarning: (warning) => bar.say(`warning: ${warning}`),
      onTerrainProgress: (share) => bar.update(share),
      onStart: (start) => {
        this.listen();
        bar.say(openingLine(start));
        bar.start(start.duration, start.time);
      },
      onProgress: ({ time }) => bar.update(time),
    })
      .catch((error: unknown) => Promise.reject(blameScenario(loaded, error)))
      .finally(() => bar.clear());
    if (summary.error) console.error(`error: ${summary.error}`);
    return summary;
  }

  private listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    stopOnInterrupt(() => {
      this.bar.say('Stopping at a checkpoint, and saving the results so far. Press Ctrl-C again to quit at once.');
      this.stopper.abort();
    });
  }
}

async function run(projectFile: string, options: SolverOptions & { out: string; scenario?: string }): Promise<void> {
  const { loadProject } = await import('../project/load-project.ts');
  const summary = await new Runner(options).run(await loadProject(projectFile, options.scenario), options.out);
  console.log(closingSummary(summary, options.out));
  if (summary.status !== 'finished') process.exitCode = 1;
}

async function recover(folder: string, options: Pick<SolverOptions, 'memory'>): Promise<void> {
  const [{ loadProject }, { requireSummary }] = await Promise.all([
    import('../project/load-project.ts'),
    import('../run/read-summary.ts'),
  ]);
  const { project: path, scenario } = await requireSummary(folder);
  const loaded = { ...(await loadProject(join(folder, PROJECT_FILE))), path, scenario };
  const summary = await new Runner({ ...options, backend: 'cpu', resume: 'maps' }).run(loaded, folder);
  console.log(closingSummary(summary, folder));
  if (summary.status === 'failed') process.exitCode = 1;
}

const memoryOption = (): Option =>
  new Option('--memory <GB>', "the most memory for the solver (default: 60% of the machine's)").argParser(parseMemory);

/** `what` is carried on by `--resume`. */
export function addCheckpointOptions(command: Command, what: string): Command {
  return command
    .addOption(new Option('--resume', `carry on ${what} from the last checkpoint`).conflicts('overwrite'))
    .option('--checkpoint-every <s>', 'wall-clock seconds between checkpoints (default: 60)', parseSeconds)
    .addOption(new Option('--no-checkpoints', 'make none, not even at the end').conflicts('checkpointEvery'));
}

export function addSolverOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--backend <name>', 'auto takes a hardware GPU, else cpu')
        .choices(['auto', ...BACKENDS])
        .default('auto'),
    )
    .option('--threads <n>', 'threads for the cpu back end (default: one for each core)', parseThreads)
    .addOption(memoryOption());
}

export function addRunCommand(program: Command): void {
  const command = addSolverOptions(
    program
      .command('run')
      .description('run a project, and write its maps, gauges and frames')
      .argument('<project>', 'the .freshet file')
      .requiredOption('--out <dir>', 'the run folder: new or empty')
      .option('--scenario <name>', "one of the project's scenarios (default: the project as it stands)"),
  ).option('--overwrite', 'replace the run in the folder; other files stay');
  addCheckpointOptions(command, 'the run in the folder, or lengthen it,').action(run);
  program
    .command('recover')
    .description('write the maps of a run that was killed, as they were at its last checkpoint')
    .argument('<run>', 'the run folder')
    .addOption(memoryOption())
    .action(recover);
}
