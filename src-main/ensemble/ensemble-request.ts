import type { EnsembleProgress, EnsembleSummary, FailedMember } from '../../src-common/ensemble.ts';
import type { RunRequest } from '../run/run-request.ts';

/** How members are solved. `signal` gives up the one under way, and keeps those that are done. */
export type MemberSolver = Pick<RunRequest, 'platform' | 'backend' | 'threads' | 'signal' | 'simulate' | 'onNote'>;

export interface EnsembleRequest extends MemberSolver, Pick<RunRequest, 'projectFile' | 'folder' | 'onWarning'> {
  members: number;
  seed: number;
  /** Replaces the ensemble in the folder. Without it, the same one is carried on, and another is refused. */
  overwrite?: boolean;
  /** The input is sound, and the folder has been written to. */
  onStart?(summary: EnsembleSummary): void;
  /** Called after each batch of steps. The member waits for it, and so can be paused. */
  onProgress?(progress: EnsembleProgress): unknown;
  onFailure?(failure: FailedMember): void;
}

/**
 * Solves the members that the folder lacks, and gathers them all. Bad input throws an `InputError` before the folder is
 * touched. From then on, a failure is reported in the summary's status. `run-ensemble.ts` has it, as `runEnsemble`.
 */
export type RunEnsemble = (request: EnsembleRequest) => Promise<EnsembleSummary>;
