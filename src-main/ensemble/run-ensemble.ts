import type { EnsembleProgress, EnsembleSummary } from '../../src-common/ensemble.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { FolderLock, LockLost } from '../files/folder-lock.ts';
import { removeResults, writeEnsemble } from './ensemble-folder.ts';
import type { EnsembleRequest, RunEnsemble } from './ensemble-request.ts';
import type { Ensemble } from './ensemble.ts';
import { gather } from './gather.ts';
import { openEnsemble, type Opening } from './open-ensemble.ts';

function describeFailure(error: unknown, folder: string): string {
  if (!['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '')) return messageOf(error);
  return `The disk that holds ${folder} is full. The finished members are kept. Free some space, and run the ensemble again.`;
}

/** Does work on an ensemble whose folder is locked, and stores the summary, however the work ends. */
export async function settle(
  { folder, summary }: Ensemble,
  work: () => Promise<void>,
  { signal, began = performance.now() }: { signal?: AbortSignal; began?: number } = {},
): Promise<EnsembleSummary> {
  const fail = (error: unknown): void => {
    summary.status = 'failed';
    delete summary.results;
    summary.error ??= describeFailure(error, folder);
  };
  try {
    await work();
  } catch (error) {
    // The folder may be another's by now.
    if (error instanceof LockLost) throw error;
    if (signal?.aborted && error === signal.reason) summary.status = 'cancelled';
    else fail(error);
    // Some of the maps would pass for all of them.
    await removeResults(folder).catch(() => {});
  }
  summary.wallSeconds = (performance.now() - began) / 1000;
  await writeEnsemble(folder, summary).catch(fail);
  return summary;
}

/** Opens an ensemble, and gives `work` the members that it lacks. */
export async function withEnsemble(
  request: Opening,
  work: (ensemble: Ensemble, pending: number[], lock: FolderLock) => Promise<void>,
): Promise<EnsembleSummary> {
  const [lock, began] = [new FolderLock(request.folder), performance.now()];
  try {
    const ensemble = await openEnsemble(request, lock);
    const carryOn = async (): Promise<void> => {
      const [pending, { members }] = [await ensemble.pending(), request];
      request.onStart?.({ ...ensemble.summary });
      if (pending.length < members)
        request.onNote?.(`${members - pending.length} of ${members} members are done already.`);
      await work(ensemble, pending, lock);
    };
    return await settle(ensemble, carryOn, { signal: request.signal, began });
  } finally {
    await lock.release();
  }
}

async function solveAll(
  request: EnsembleRequest,
  ensemble: Ensemble,
  pending: number[],
  lock: FolderLock,
): Promise<void> {
  const { members, signal, onProgress, onFailure } = request;
  const counts = { members, finished: members - pending.length, failed: 0 };
  const tell = (phase: EnsembleProgress['phase'], share: number, member?: number): unknown =>
    onProgress?.({ phase, ...counts, member, share });

  for (const [turn, member] of pending.entries()) {
    signal?.throwIfAborted();
    const record = await ensemble.solve(member, request, (share) =>
      tell('solving', (turn + share) / pending.length, member),
    );
    await lock.touch();
    if (record?.figures) counts.finished++;
    if (record?.error === undefined) continue;
    counts.failed++;
    onFailure?.({ member, values: record.values, error: record.error });
  }
  signal?.throwIfAborted();
  await gather(ensemble, (share) => {
    signal?.throwIfAborted();
    return tell('gathering', share);
  });
}

export const runEnsemble: RunEnsemble = (request) => withEnsemble(request, (...opened) => solveAll(request, ...opened));
