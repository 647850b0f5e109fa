import { InputError } from '../../src-common/input-error.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { LockLost } from '../files/folder-lock.ts';
import type { RunSummary } from './summary.ts';

/** Whether another try could go better: it is no fault of the input or of the disk. */
export function isSolverFault(error: unknown): boolean {
  return !(error instanceof InputError || error instanceof LockLost || (error as NodeJS.ErrnoException).syscall);
}

export function describeFailure(error: unknown, folder: string, { checkpointTime }: RunSummary): string {
  if (!['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '')) return messageOf(error);
  const from = checkpointTime ? `its checkpoint at ${Number(checkpointTime.toPrecision(6))} s` : 'the beginning';
  return (
    `The disk that holds ${folder} is full. What was written is kept. Free some space elsewhere on it, or move the ` +
    `folder, and resume the run from ${from}.`
  );
}
