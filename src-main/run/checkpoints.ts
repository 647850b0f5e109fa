import { mkdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Reals } from '../../src-solver/passes/buffers.ts';
import { listOutputFolder } from '../files/output-folder.ts';
import { syncFolder } from '../files/sync-folder.ts';
import { removeWhenFree } from '../files/when-free.ts';
import { CheckpointWriter, readCheckpoint, type Checkpoint, type CheckpointRecord } from './checkpoint-file.ts';
import { CHECKPOINT_FILE, checkpointFile, CHECKPOINTS_FOLDER } from './run-files.ts';

export type StoredCheckpoint = Checkpoint & { number: number };

const pathOf = (run: string, number: number): string => join(run, CHECKPOINTS_FOLDER, checkpointFile(number));

/** The newest first. */
export async function checkpointNumbers(run: string): Promise<number[]> {
  const names = await listOutputFolder(join(run, CHECKPOINTS_FOLDER));
  return names.flatMap((name) => CHECKPOINT_FILE.exec(name)?.slice(1).map(Number) ?? []).sort((a, b) => b - a);
}

/** The newest whole checkpoint of the run that started at `startedAt`. Those that are passed over get a warning. */
export async function lastCheckpoint(
  run: string,
  startedAt: string,
  warn: (warning: string) => void,
): Promise<StoredCheckpoint | undefined> {
  for (const number of await checkpointNumbers(run)) {
    const path = pathOf(run, number);
    const checkpoint = await readCheckpoint(path, (await stat(path)).size);
    if (checkpoint?.run === startedAt) return { ...checkpoint, number };
    warn(`${path} ${checkpoint ? 'is from another run' : 'is damaged or cut short'}, and was passed over.`);
  }
  return undefined;
}

/** Writes a run's checkpoints. The one before the last is kept too, in case the disk spoils the last. */
export class Checkpoints {
  private writer?: CheckpointWriter;

  constructor(
    private readonly run: string,
    /** Of the last whole one. */
    private number = 0,
  ) {}

  private async open(): Promise<CheckpointWriter> {
    if (this.writer) return this.writer;
    await mkdir(join(this.run, CHECKPOINTS_FOLDER), { recursive: true });
    await this.keepLastOnly();
    return (this.writer = new CheckpointWriter(pathOf(this.run, this.number + 1)));
  }

  async add(part: Reals): Promise<void> {
    await (await this.open()).add(part);
  }

  async commit(record: CheckpointRecord): Promise<void> {
    await (await this.open()).commit(record);
    this.writer = undefined;
    this.number++;
    await syncFolder(join(this.run, CHECKPOINTS_FOLDER));
  }

  async keepLastOnly(): Promise<void> {
    for (const number of await checkpointNumbers(this.run)) {
      if (number !== this.number) await removeWhenFree(pathOf(this.run, number));
    }
  }

  /** Removes one that was begun, and not committed. */
  async abandon(): Promise<void> {
    await this.writer?.abandon();
    this.writer = undefined;
  }
}
