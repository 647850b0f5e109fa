import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import type { FolderLock } from '../files/folder-lock.ts';
import { loadProject, type LoadedProject } from '../project/load-project.ts';
import { changedSettings } from './changed-inputs.ts';
import { lastCheckpoint, type StoredCheckpoint } from './checkpoints.ts';
import { readSummary } from './read-summary.ts';
import { frameFile, FRAMES_FOLDER, PROJECT_FILE } from './run-files.ts';
import type { RunSummary } from './summary.ts';
import { startsAsMarked } from './table-file.ts';

/** The run that a folder holds, and where it can go on from. Without a checkpoint, that is the start. */
export interface EarlierRun {
  summary: RunSummary;
  checkpoint?: StoredCheckpoint;
}

/** What the run wrote before its checkpoint cannot be made again. */
async function checkOutputs(folder: string, { tables, solver }: StoredCheckpoint): Promise<void> {
  const refuse = (name: string, fault: string): never => {
    throw new InputError(`${join(folder, name)} ${fault}, so the run cannot go on. Put it back, or start a new run.`);
  };
  for (const [name, mark] of Object.entries(tables)) {
    if (!(await startsAsMarked(join(folder, name), mark))) refuse(name, 'is not as the run wrote it');
  }
  for (let frame = 0; frame < solver.frames; frame++) {
    const name = join(FRAMES_FOLDER, frameFile(frame));
    if (!existsSync(join(folder, name))) refuse(name, 'is missing');
  }
}

export async function soundCheckpoint(
  folder: string,
  { startedAt }: RunSummary,
  warn: (warning: string) => void,
): Promise<StoredCheckpoint | undefined> {
  const checkpoint = await lastCheckpoint(folder, startedAt, warn);
  if (checkpoint) await checkOutputs(folder, checkpoint);
  return checkpoint;
}

/** Locks a folder that holds a run, and refuses a project that differs from the run's in more than its duration. */
export async function openEarlierRun(
  folder: string,
  { path, project }: LoadedProject,
  lock: FolderLock,
  warn: (warning: string) => void,
): Promise<EarlierRun | undefined> {
  if (!(await readSummary(folder))) return undefined;
  await lock.take();
  const summary = (await readSummary(folder))!;
  // The summary comes first, so a run may have been killed before its project was written.
  if (summary.time > 0 || existsSync(join(folder, PROJECT_FILE))) {
    const changes = changedSettings((await loadProject(join(folder, PROJECT_FILE))).project, project);
    if (changes.length > 0) throw new InputError(changes, path);
  }
  if (summary.status === 'finished' && project.duration === summary.duration) return { summary };
  const checkpoint = await soundCheckpoint(folder, summary, warn);
  const reached = Math.max(checkpoint?.solver.simulation.time ?? 0, summary.status === 'finished' ? summary.time : 0);
  if (project.duration < reached) {
    const message = `is ${project.duration} s, but the run has reached ${reached} s. Give more, or start a new run.`;
    throw new InputError([{ field: 'duration', message }], path);
  }
  return { summary, checkpoint };
}
