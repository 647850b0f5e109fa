/** Whole processes of `freshet run`, timed in turn with another solver's, so that both meet the same machine. */
import { rm } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import type { BackendName } from '../../src-common/results.ts';
import { packagePath } from '../files/package-path.ts';
import { loadProject } from '../project/load-project.ts';
import { requireSummary } from '../run/read-summary.ts';
import { projectOfCase } from './bench-cases.ts';
import { inScratchFolder } from './scratch.ts';
import { spreadOf, type Spread } from './spread.ts';
import { timeProcess } from './time-process.ts';

export interface WholeRunRequest {
  /** A built-in case, or a project file. */
  case: string;
  casesFolder?: string;
  /** A line for the shell. */
  peer?: string;
  rounds: number;
  backend: BackendName;
  threads?: number;
}

export interface Round {
  /** From the start of the process to its exit. */
  seconds: number;
  /** From the start of the process to the first step. */
  startUpSeconds: number;
  solverSeconds: number;
  peerSeconds?: number;
  /** The peer's time over Freshet's. */
  ratio?: number;
}

export interface WholeRuns {
  case: string;
  backend: BackendName;
  device: string;
  processor: string;
  cellSteps: number;
  peer?: string;
  rounds: Round[];
  seconds: Spread;
  startUpSeconds: Spread;
  solverSeconds: Spread;
  peerSeconds?: Spread;
  ratio?: Spread;
}

async function timePeer(command: string, stopped: AbortSignal): Promise<number> {
  const { seconds, failure, output } = await timeProcess(command, undefined, stopped);
  if (!failure) return seconds;
  const printed = output ? ` The last that it printed:\n${output}` : '';
  throw new InputError(`The peer's command ${failure}: ${command}\nMake it work by itself in this folder.${printed}`);
}

async function timeFreshet(
  project: string,
  folder: string,
  { backend, threads }: WholeRunRequest,
  stopped: AbortSignal,
): Promise<Round & Pick<WholeRuns, 'device' | 'cellSteps'>> {
  const options = ['--out', folder, '--backend', backend, ...(threads ? ['--threads', String(threads)] : [])];
  const args = [packagePath('bin', 'freshet.js'), 'run', project, ...options];
  const { seconds, startedAt, status, failure, output } = await timeProcess(process.execPath, args, stopped);
  if (failure) throw new (status === 2 ? InputError : Error)(`"freshet run" ${failure}:\n${output}`);
  const { firstStepAt = '', solverSeconds = NaN, device, cellSteps } = await requireSummary(folder);
  await rm(folder, { recursive: true });
  return { seconds, startUpSeconds: (Date.parse(firstStepAt) - startedAt) / 1000, solverSeconds, device, cellSteps };
}

/** `say` is told what is running. */
export function benchWholeRuns(request: WholeRunRequest, say: (note: string) => void): Promise<WholeRuns> {
  const { peer, backend } = request;
  return inScratchFolder(async (folder, stopped) => {
    const project = await projectOfCase(request.case, folder, request.casesFolder);
    // A mistake in it is told before the wait for the peer.
    await loadProject(project);
    const rounds: Round[] = [];
    let work = { device: '', cellSteps: 0 };
    for (let round = 1; round <= request.rounds; round++) {
      say(`Round ${round} of ${request.rounds}`);
      const peerSeconds = peer === undefined ? undefined : await timePeer(peer, stopped);
      const { device, cellSteps, ...times } = await timeFreshet(project, join(folder, 'run'), request, stopped);
      work = { device, cellSteps };
      rounds.push({ ...times, peerSeconds, ratio: peerSeconds && peerSeconds / times.seconds });
    }
    const spread = (key: keyof Round): Spread => spreadOf(rounds.map((round) => round[key]!));
    return {
      ...{ case: request.case, backend, ...work, processor: cpus()[0]?.model.trim() ?? 'unknown', peer, rounds },
      seconds: spread('seconds'),
      startUpSeconds: spread('startUpSeconds'),
      solverSeconds: spread('solverSeconds'),
      ...(peer !== undefined && { peerSeconds: spread('peerSeconds'), ratio: spread('ratio') }),
    };
  });
}
