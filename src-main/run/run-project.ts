import { InputError } from '../../src-common/input-error.ts';
import { messageOf } from '../../src-common/message-of.ts';
import { FolderLock, LockLost } from '../files/folder-lock.ts';
import { loadProject } from '../project/load-project.ts';
import { changedFiles } from './changed-inputs.ts';
import { checkRunFolder } from './earlier-run.ts';
import { prepareRun } from './prepare-run.ts';
import { openEarlierRun, soundCheckpoint, type EarlierRun } from './resume.ts';
import { describeFailure, isSolverFault } from './run-faults.ts';
import type { RunRequest } from './run-request.ts';
import { writeSummary } from './run-writer.ts';
import { Stint, type RunContext } from './stint.ts';
import type { RunSummary } from './summary.ts';

export type { RunRequest };

/** Solves to the end. If the solver or its device fails, it is given one more chance, from the last checkpoint. */
async function solve(context: RunContext, earlier?: EarlierRun): Promise<RunSummary> {
  const { request, warn } = context;
  const stints = [new Stint(context, earlier, request.fault)];
  const last = (): Stint | undefined => stints.findLast(({ summary }) => summary);
  try {
    const outcome = await stints[0].solve(request.backend).catch(async (error: unknown) => {
      const { summary, writer } = stints[0];
      if (!summary || !isSolverFault(error)) throw error;
      await writer?.close();
      const checkpoint = await soundCheckpoint(request.folder, summary, warn);
      stints.push(new Stint(context, { summary, checkpoint }, messageOf(error)));
      return stints[1].solve(summary.backend === 'reference' ? 'reference' : 'cpu');
    });
    await last()!.writeResults(outcome);
  } catch (error) {
    const summary = last()?.summary;
    if (!summary) throw error;
    // The folder may be another run's by now.
    if (error instanceof LockLost) throw error;
    Object.assign(summary, { status: 'failed', error: describeFailure(error, request.folder, summary) });
  } finally {
    await last()?.writer?.close();
  }
  const { summary, writer } = last() as Required<Stint>;
  Object.assign(summary, { frames: writer.frames.written, wallSeconds: context.wallSeconds() });
  // If the disk takes not even this, the first failure is the one to report.
  await writeSummary(request.folder, summary).catch((error: unknown) => {
    summary.error ??= describeFailure(error, request.folder, summary);
    summary.status = 'failed';
  });
  return summary;
}

async function runLocked(request: RunRequest, lock: FolderLock): Promise<RunSummary> {
  const { projectFile, folder, resume, onTerrainProgress, onNote, clock = () => performance.now() / 1000 } = request;
  const [startedAt, began] = [new Date().toISOString(), clock()];
  const loaded = typeof projectFile === 'string' ? await loadProject(projectFile) : projectFile;
  // Checked now to spare the wait for a large terrain, and again just before writing.
  await lock.checkFree();
  const passedOver: string[] = [];
  const earlier = resume ? await openEarlierRun(folder, loaded, lock, (text) => passedOver.push(text)) : undefined;
  if (!earlier) await checkRunFolder(folder, request.overwrite ?? false);
  const checkpoint = earlier?.checkpoint;
  const isDone = earlier?.summary.status === 'finished' && earlier.summary.duration === loaded.project.duration;
  if (resume === 'maps' && !checkpoint && !isDone) {
    throw new InputError([...passedOver, `${folder} has no checkpoint to take maps from. Resume the run.`].join(' '));
  }

  const prepared = await prepareRun(loaded, { folder, intervals: checkpoint?.intervals, onTerrainProgress });
  const changes = changedFiles(earlier?.summary.checksums?.slice(1) ?? [], prepared.checksums.slice(1));
  if (earlier && changes.length > 0) throw new InputError(changes, loaded.path);
  if (isDone) {
    onNote?.('The run has finished already. To carry it further, give the project a longer duration.');
    return earlier.summary;
  }
  if (resume && !checkpoint) onNote?.(`${folder} has no checkpoint, so the run starts from the beginning.`);
  await request.onModel?.(prepared.built);

  const { warnings } = prepared.built;
  warnings.push(...passedOver);
  for (const warning of warnings) request.onWarning?.(warning);
  // The solver tells of some things as they happen, and lists them again at the end.
  const warn = (warning: string): void => {
    if (warnings.includes(warning)) return;
    warnings.push(warning);
    request.onWarning?.(warning);
  };
  const wallSeconds = (): number => (checkpoint?.wallSeconds ?? 0) + clock() - began;
  return solve({ ...prepared, request, lock, startedAt, wallSeconds, warn }, earlier);
}

/**
 * Runs a project into a run folder, and gives its summary. Bad input throws an `InputError` before the folder is
 * touched. Once the run has started, a failure is reported in the summary's status instead.
 */
export async function runProject(request: RunRequest): Promise<RunSummary> {
  const lock = new FolderLock(request.folder);
  try {
    return await runLocked(request, lock);
  } finally {
    await lock.release();
  }
}
