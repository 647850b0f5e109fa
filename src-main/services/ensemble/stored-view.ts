import type { EnsembleView } from '../../../src-common/api/ensemble-messages.ts';
import { existsSync } from 'node:fs';
import type { EnsembleSummary } from '../../../src-common/ensemble.ts';
import { memberPath, readEnsemble } from '../../ensemble/ensemble-folder.ts';
import { readMember } from '../../ensemble/member-file.ts';
import { isLocked } from '../../files/folder-lock.ts';
import { plainWords } from '../failure.ts';
import type { EnsembleRecord } from './ensemble-record.ts';

/** Without results it reads every member's file, so this is work for a thread. */
function countMembers(
  folder: string,
  { id, members, results }: EnsembleSummary,
): Pick<EnsembleView, 'finished' | 'failed'> {
  if (results) return { finished: results.finished, failed: results.failed.length };
  const counts = { finished: 0, failed: 0 };
  for (let member = 1; member <= members; member++) {
    const path = memberPath(folder, member);
    const stored = existsSync(path) ? readMember(path) : undefined;
    if (stored?.ensemble === id) counts[stored.figures ? 'finished' : 'failed']++;
  }
  return counts;
}

/** Of an ensemble that these services are not running. `wasOwn`: their process has just left it, and may hold its lock yet. */
export async function storedEnsembleView(
  folder: string,
  record: EnsembleRecord,
  wasOwn = false,
): Promise<EnsembleView> {
  const { number, startedAt, members, seed, scenario, error, wasCancelled } = record;
  const stopped = error ? 'failed' : wasCancelled ? 'cancelled' : 'interrupted';
  const view = {
    folder,
    number,
    startedAt,
    members,
    seed,
    scenario,
    error,
    finished: 0,
    failed: 0,
    status: stopped,
  } as const;
  try {
    const summary = await readEnsemble(folder);
    if (!summary) return view;
    const known = { ...view, members: summary.members, seed: summary.seed, ...countMembers(folder, summary) };
    if (summary.status === 'submitted' || (summary.status === 'running' && !wasOwn && (await isLocked(folder))))
      return { ...known, status: 'elsewhere', error: undefined };
    return summary.status === 'running' ? known : { ...known, status: summary.status, error: summary.error };
  } catch (fault) {
    return { ...view, status: 'failed', error: plainWords(fault) };
  }
}

export type ViewStored = typeof storedEnsembleView;
