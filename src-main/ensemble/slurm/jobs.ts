// What the jobs do on the cluster's nodes. All that they know comes from the ensemble's folder.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ENSEMBLE_FILES, type EnsembleSummary } from '../../../src-common/ensemble.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { messageOf } from '../../../src-common/message-of.ts';
import { FolderLock, isLocked } from '../../files/folder-lock.ts';
import { loadProject } from '../../project/load-project.ts';
import { nameFrom, withFilesRenamed } from '../../project/named-files.ts';
import { removeResults, requireEnsemble, writeEnsemble } from '../ensemble-folder.ts';
import type { MemberSolver } from '../ensemble-request.ts';
import { Ensemble } from '../ensemble.ts';
import { gather } from '../gather.ts';
import { MemberBuilder } from '../member-builder.ts';
import type { MemberRecord } from '../member-file.ts';
import { settle } from '../run-ensemble.ts';

/** The command that submitted the jobs may still hold the folder. If it died, its lock lapses within this, s. */
const LOCK_WAIT = 180;

async function summaryOf(folder: string, id: string): Promise<EnsembleSummary> {
  const summary = await requireEnsemble(folder);
  if (summary.id !== id) throw new InputError(`The ensemble in ${folder} was replaced after this job was submitted.`);
  return summary;
}

async function reopen(folder: string, summary: EnsembleSummary): Promise<Ensemble> {
  const { project } = await loadProject(join(folder, ENSEMBLE_FILES.project));
  // Named from the project's own folder again, whose path may hold a backslash.
  const own = withFilesRenamed(project, (file) => nameFrom(summary.project, file));
  const ensemble = new Ensemble(folder, summary, await MemberBuilder.create({ path: summary.project, project: own }));
  await ensemble.checkUnchanged();
  return ensemble;
}

/** Solves those of the members that the folder lacks, in the order given. It needs no lock. */
export async function* solveMembers(
  folder: string,
  id: string,
  members: number[],
  solver: MemberSolver,
): AsyncGenerator<MemberRecord> {
  const ensemble = await reopen(folder, await summaryOf(folder, id));
  for (const member of members) {
    if (member > ensemble.summary.members || ensemble.stored(member)?.figures) continue;
    const record = await ensemble.solve(member, solver);
    if (!record) return;
    yield record;
  }
}

export async function gatherMembers(folder: string, id: string): Promise<EnsembleSummary> {
  for (let waited = 0; waited < LOCK_WAIT && (await isLocked(folder)); waited++) await sleep(1000);
  const lock = new FolderLock(folder);
  await summaryOf(folder, id);
  await lock.take();
  try {
    const summary = { ...(await summaryOf(folder, id)), error: undefined, results: undefined };
    await removeResults(folder);
    const ensemble = await reopen(folder, summary).catch(async (error: unknown) => {
      // Else the folder would seem to wait for ever.
      await writeEnsemble(folder, { ...summary, status: 'failed', error: messageOf(error) });
      throw error;
    });
    return await settle(ensemble, () => gather(ensemble));
  } finally {
    await lock.release();
  }
}
