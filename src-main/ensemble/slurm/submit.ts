import { join, resolve } from 'node:path';
import type { EnsembleSummary } from '../../../src-common/ensemble.ts';
import { makeOutputFolder } from '../../files/output-folder.ts';
import { packagePath } from '../../files/package-path.ts';
import { LOGS_FOLDER } from '../ensemble-folder.ts';
import type { MemberSolver } from '../ensemble-request.ts';
import type { Ensemble } from '../ensemble.ts';
import { gather } from '../gather.ts';
import type { Opening } from '../open-ensemble.ts';
import { withEnsemble } from '../run-ensemble.ts';
import { jobName, slurm } from './commands.ts';

/** Slurm's default `MaxArraySize` allows numbers up to this. */
const MOST_TASKS = 1000;

export interface SlurmOptions extends Pick<MemberSolver, 'backend' | 'threads'> {
  partition?: string;
  /** Of each job, as Slurm writes it. */
  time?: string;
  /** For each job of the array. */
  gpus?: number;
  /** The most jobs of the array that run at once. */
  concurrent?: number;
  /** Members that one job solves in turn. */
  perJob?: number;
  /** For the solver, bytes. */
  memory?: number;
}

/** Rising numbers as Slurm writes them: 1-3,7. */
export function spans(numbers: number[]): string {
  const parts = numbers.map((number, index) => {
    if (numbers[index - 1] !== number - 1) return `,${number}`;
    return numbers[index + 1] === number + 1 ? '' : `-${number}`;
  });
  return parts.join('').slice(1);
}

/**
 * Slurm reads the whole path of a log as a pattern, even the part that `--chdir` gives. A backslash turns all patterns
 * off, so in a folder whose path has one the jobs share a log.
 */
function logPattern(home: string, name: string): string {
  if (home.includes('\\')) return join(home.replaceAll('\\', '\\\\'), LOGS_FOLDER, 'jobs.log');
  return join(home.replaceAll('%', '%%'), LOGS_FOLDER, `${name}.log`);
}

const given = (options: Record<string, string | number | undefined>): string[] =>
  Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${value}`]));

async function submitJobs({ folder, summary }: Ensemble, pending: number[], options: SlurmOptions): Promise<void> {
  const { partition, time, gpus, concurrent, backend, threads, memory } = options;
  const { perJob = Math.ceil(summary.members / MOST_TASKS) } = options;
  const home = resolve(folder);
  await makeOutputFolder(join(home, LOGS_FOLDER));

  /** The script is always the same, and only runs its arguments. */
  async function submit(settings: Parameters<typeof given>[0], log: string, args: string[]): Promise<string> {
    const shared = {
      'job-name': jobName(summary),
      chdir: home,
      output: logPattern(home, log),
      'open-mode': 'append',
      export: 'ALL',
    };
    const command = [process.execPath, packagePath('bin', 'freshet.js'), 'ensemble-job', `--id=${summary.id}`];
    const reply = await slurm('sbatch', [
      '--parsable',
      ...given({ ...shared, partition, time, nodes: 1, ntasks: 1, ...settings }),
      ...[packagePath('bin', 'slurm-job.sh'), ...command, ...args, '--', home],
    ]);
    // A site's own hooks may print before it, and the name of a cluster may follow.
    const number = /^(\d+)(;.*)?$/m.exec(reply)?.[1];
    if (!number) throw new Error(`sbatch gave no job number, but: ${reply}`);
    return number;
  }

  const tasks = spans([...new Set(pending.map((member) => Math.ceil(member / perJob)))]);
  const array = await submit(
    { array: concurrent ? `${tasks}%${concurrent}` : tasks, gres: gpus && `gpu:${gpus}`, 'cpus-per-task': threads },
    'members-%A-%a',
    given({ 'per-job': perJob, backend, threads, 'memory-bytes': memory }),
  );
  try {
    // afterany: members that failed or ran out of time have to be reported too.
    const gathering = await submit({ dependency: `afterany:${array}` }, 'gather-%j', ['--gather']);
    Object.assign(summary, { status: 'submitted', slurm: { array, gather: gathering } });
  } catch (error) {
    await slurm('scancel', [array]);
    throw error;
  }
}

/** Submits the members that the folder lacks, and a job that gathers them. If it lacks none, they are gathered here. */
export async function submitEnsemble(request: Opening, options: SlurmOptions): Promise<EnsembleSummary> {
  await slurm('sbatch', ['--version']);
  return withEnsemble(request, (ensemble, pending) =>
    pending.length > 0 ? submitJobs(ensemble, pending, options) : gather(ensemble),
  );
}
