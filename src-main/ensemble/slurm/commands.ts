// Slurm's own programs. No shell comes between: every value is one argument.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { EnsembleSummary } from '../../../src-common/ensemble.ts';
import { InputError } from '../../../src-common/input-error.ts';

/** Gives what the program printed. */
export async function slurm(program: 'sbatch' | 'squeue' | 'scancel', args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout.trim();
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT') {
      throw new InputError(`${program} was not found. Use --slurm on a machine that can submit to a Slurm cluster.`);
    }
    throw new Error(`Slurm refused: ${stderr?.trim() || message}`);
  }
}

/** Jobs get no other name of ours, and it tells them from later jobs that reuse their numbers. */
export const jobName = ({ id }: EnsembleSummary): string => `freshet-${id.slice(0, 8)}`;

/** Where Slurm cannot be asked, its jobs are taken to be over. One that is not can only add a member that is right. */
export async function refuseWhileQueued(folder: string, summary: EnsembleSummary): Promise<void> {
  if (summary.status !== 'submitted') return;
  const queued = await slurm('squeue', ['--noheader', '--format=%F', `--name=${jobName(summary)}`]).catch(() => '');
  if (!queued) return;
  const jobs = [...new Set(queued.split(/\s+/))].join(' ');
  throw new InputError(`Slurm still has jobs for ${folder}. Wait for them, or stop them with: scancel ${jobs}`);
}
