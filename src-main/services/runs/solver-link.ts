// What passes between the services and a solver's process. All of it survives structured cloning.
import type { RunView } from '../../../src-common/api/views.ts';
import type { EnsembleProgress } from '../../../src-common/ensemble.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import type { BackendName } from '../../../src-common/results.ts';
import type { RunRequest } from '../../run/run-request.ts';

export interface SolverJob extends Pick<RunRequest, 'resume' | 'fault'> {
  /** The project's path, which its files are named from. */
  path: string;
  /** With the overrides of its scenario, if it has one. */
  document: ProjectFile;
  scenario?: string;
  folder: string;
  backend: BackendName | 'auto';
  /** With it, the job is an ensemble in place of one run. */
  ensemble?: { members: number; seed: number };
}

export type SolverOrder = { kind: 'start'; job: SolverJob } | { kind: 'pause' | 'resume' | 'cancel' };

export type SolverNews =
  /** `frameTimes` and `warnings` add to those that are known. */
  | { kind: 'progress'; change: Partial<RunView>; ensemble?: EnsembleProgress }
  /** Steps begin, or begin again. Only the first `frames` of those that are known are left. */
  | { kind: 'started'; change: Partial<RunView>; frames: number }
  /** The run folder is complete, unless there is an error. The services then kill the process. */
  | { kind: 'ended'; error?: string };

export interface SolverListener {
  onNews(news: SolverNews): void;
  /** The process has gone, for a reason such as "signal SIGKILL". */
  onExit(reason: string): void;
}

export interface SolverProcess {
  send(order: SolverOrder): void;
  kill(): void;
}

/** Starts a process for one run, which calls `serveSolver`. It is sent the `start` order at once. */
export type SolverLauncher = (listener: SolverListener, job: SolverJob) => SolverProcess;

/** The process's own end of the link. */
export interface SolverPort {
  send(news: SolverNews): void;
  onOrder(listener: (order: SolverOrder) => void): void;
}
