import { join } from 'node:path';
import { simulate } from '../../src-solver/simulate.ts';
import type { EnsembleRequest } from '../ensemble/ensemble-request.ts';
import { runEnsemble } from '../ensemble/run-ensemble.ts';
import { writeExample } from '../example/write-example.ts';
import { inTemporaryFolder } from '../files/temporary-folder.ts';
import { formatBytes } from '../solver/memory.ts';
import { textTable } from '../verify/text-table.ts';

const TARGET = 1.1;

export interface EnsembleCost {
  members: number;
  /** From reading the project to the last map. */
  ensembleSeconds: number;
  /** The same members in the same run, each from opening its solver to its maps in memory. */
  solveSeconds: number;
  /** Their steps and regrids alone. */
  steppingSeconds: number;
  /** Of the ensemble to the solves. */
  ratio: number;
  target: number;
  /** The most that the process has held, after the tenth of the members, and at the end. */
  peakBytes: { early: number; final: number };
}

type Request = Pick<EnsembleRequest, 'platform' | 'backend' | 'threads' | 'members' | 'onProgress'>;

/** Members differ in cost, so they are compared with their own solves, not with a multiple of one. */
export function benchEnsemble(request: Request, projectFile?: string): Promise<EnsembleCost> {
  const peak = (): number => 1024 * process.resourceUsage().maxRSS;
  let [solves, solveSeconds, early] = [0, 0, 0];
  const timed: typeof simulate = async (model, options) => {
    const began = performance.now();
    const outcome = await simulate(model, options);
    solveSeconds += (performance.now() - began) / 1000;
    if (++solves === Math.ceil(request.members / 10)) early = peak();
    return outcome;
  };
  return inTemporaryFolder('bench', async (home) => {
    projectFile ??= await writeExample(home);
    const folder = join(home, 'ensemble');
    const summary = await runEnsemble({ ...request, projectFile, folder, seed: 1, simulate: timed });
    const { status, error, results, members, wallSeconds: ensembleSeconds = NaN } = summary;
    if (status !== 'finished') throw new Error(error ?? results?.failed[0].error);
    return {
      ...{ members, ensembleSeconds, solveSeconds, steppingSeconds: results!.solverSeconds },
      ...{ ratio: ensembleSeconds / solveSeconds, target: TARGET, peakBytes: { early, final: peak() } },
    };
  });
}

export function describeEnsembleCost(cost: EnsembleCost): string {
  const rows = [
    [`Ensemble of ${cost.members} members, s`, cost.ensembleSeconds.toFixed(1)],
    ['Their solves, s', cost.solveSeconds.toFixed(1)],
    ['Of which stepping, s', cost.steppingSeconds.toFixed(1)],
    [`Ensemble to solves (target: at most ${cost.target})`, cost.ratio.toFixed(3)],
    ['Peak memory after a tenth of them', formatBytes(cost.peakBytes.early)],
    ['Peak memory at the end', formatBytes(cost.peakBytes.final)],
  ];
  return textTable(rows, [1]);
}
