import { InvalidArgumentError, Option, type Command } from 'commander';
import { LARGEST_SEED, MEMBERS, type EnsembleProgress, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { Opening } from '../ensemble/open-ensemble.ts';
import type { SlurmOptions } from '../ensemble/slurm/submit.ts';
import { closingText, closingWarnings, openingLines } from './ensemble-text.ts';
import { ProgressBar } from './progress-bar.ts';
import { addSolverOptions, stopOnInterrupt, type SolverOptions } from './run-command.ts';

interface EnsembleOptions extends SolverOptions, SlurmOptions {
  out: string;
  members: number;
  seed: number;
  scenario?: string;
  slurm?: boolean;
}

interface JobOptions extends SolverOptions {
  id: string;
  gather?: boolean;
  perJob: number;
  memoryBytes?: number;
}

const ONLY_FOR_SLURM = {
  partition: 'partition',
  time: 'time',
  gpus: 'gpus',
  concurrent: 'concurrent',
  perJob: 'per-job',
};
const TASKS = { preparing: 'reading the terrain', solving: 'solving the members', gathering: 'gathering' };

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export const parseMembers = wholeNumber(MEMBERS.least, MEMBERS.most);

function parseTime(text: string): string {
  if (/^(\d+-)?\d+(:\d+){0,2}$/.test(text)) return text;
  throw new InvalidArgumentError('Give minutes, or a time as Slurm writes it, such as 2:30:00 or 1-12.');
}

function close(summary: EnsembleSummary, folder: string): void {
  for (const warning of closingWarnings(summary)) console.error(warning);
  console.log(closingText(summary, folder));
  if (summary.status !== 'finished' && summary.status !== 'submitted') process.exitCode = 1;
}

async function ensemble(projectFile: string, options: EnsembleOptions): Promise<void> {
  const stray = Object.entries(ONLY_FOR_SLURM).find(([key]) => key in options);
  if (stray && !options.slurm) throw new InputError(`--${stray[1]} applies only to a cluster. Add --slurm.`);
  const { loadProject } = await import('../project/load-project.ts');
  const { out: folder, members, seed, overwrite, backend, threads, memory } = options;
  const [bar, stopper] = [new ProgressBar(process.stderr), new AbortController()];
  let phase: EnsembleProgress['phase'] | undefined;
  const request: Opening = {
    projectFile: await loadProject(projectFile, options.scenario),
    ...{ folder, members, seed, overwrite, signal: stopper.signal },
    onNote: (note) => bar.say(`note: ${note}`),
    onWarning: (warning) => bar.say(`warning: ${warning}`),
    onFailure: ({ member, error }) => bar.say(`error: member ${member} failed: ${error}`),
    onStart(summary) {
      stopOnInterrupt(() => {
        bar.say('Stopping. The members that have finished are kept. Press Ctrl-C again to quit at once.');
        stopper.abort();
      });
      bar.say(openingLines(summary));
    },
    onProgress(progress) {
      if (progress.phase !== phase) bar.startTask(TASKS[(phase = progress.phase)]);
      bar.update(progress.share);
    },
  };
  const start = async (): Promise<EnsembleSummary> => {
    if (options.slurm) return (await import('../ensemble/slurm/submit.ts')).submitEnsemble(request, options);
    const [{ runEnsemble }, { nodePlatform }] = await Promise.all([
      import('../ensemble/run-ensemble.ts'),
      import('../solver/node-platform.ts'),
    ]);
    return runEnsemble({ ...request, platform: nodePlatform(memory), backend, threads });
  };
  close(await start().finally(() => bar.clear()), folder);
}

async function job(folder: string, options: JobOptions): Promise<void> {
  const [{ gatherMembers, solveMembers }, { nodePlatform }] = await Promise.all([
    import('../ensemble/slurm/jobs.ts'),
    import('../solver/node-platform.ts'),
  ]);
  const { id, perJob, backend, memoryBytes } = options;
  if (options.gather) return close(await gatherMembers(folder, id), folder);
  const task = Number(process.env.SLURM_ARRAY_TASK_ID);
  if (!(task >= 1)) throw new InputError('This is for the jobs that "freshet ensemble --slurm" submits.');
  // The node's other cores belong to other jobs.
  const threads = options.threads ?? (Number(process.env.SLURM_CPUS_ON_NODE) || 1);
  const members = Array.from({ length: perJob }, (_, index) => (task - 1) * perJob + index + 1);
  const solver = { platform: nodePlatform(memoryBytes), backend, threads };
  for await (const { member, figures, error } of solveMembers(folder, id, members, solver)) {
    if (figures) console.log(`Member ${member} finished on ${figures.backend}.`);
    else {
      console.error(`error: member ${member} failed: ${error}`);
      process.exitCode = 1;
    }
  }
}

export function addEnsembleCommand(program: Command): void {
  const count = wholeNumber(1, MEMBERS.most);
  addSolverOptions(
    program
      .command('ensemble')
      .description('run a project many times over its ranges, and map how likely the flood is')
      .argument('<project>', 'the .freshet file')
      .requiredOption('--out <dir>', 'the folder: new, empty, or holding this ensemble to carry on')
      .option('--members <n>', 'how many runs', parseMembers, 100)
      .option('--seed <n>', 'the same seed draws the same members', wholeNumber(0, LARGEST_SEED), 1)
      .option('--scenario <name>', "one of the project's scenarios (default: the project as it stands)"),
  )
    .option('--overwrite', 'replace the ensemble in the folder; other files stay')
    .addOption(new Option('--resume', 'solve only the members that are missing, as by default').conflicts('overwrite'))
    .option('--slurm', 'submit the members as a Slurm job array, with a job that gathers them')
    .option('--partition <name>', 'with --slurm: the partition')
    .option('--time <limit>', 'with --slurm: the limit of each job, such as 30 or 2:00:00', parseTime)
    .option('--gpus <n>', 'with --slurm: GPUs for each job of the array', wholeNumber(1, 64))
    .option('--concurrent <n>', 'with --slurm: the most jobs that run at once', count)
    .option('--per-job <n>', 'with --slurm: members to a job (default: 1 for each 1000 members)', count)
    .action(ensemble);

  addSolverOptions(program.command('ensemble-job', { hidden: true }).argument('<folder>'))
    .requiredOption('--id <id>')
    .option('--gather')
    .option('--per-job <n>', '', count, 1)
    .option('--memory-bytes <n>', '', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action(job);
}
