import { join, parse } from 'node:path';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { readableJson } from '../../project/readable-json.ts';
import { readJson } from '../../run/read-summary.ts';

export const RUNS_ENDING = '.runs';
export const RECORD_FILE = 'run.json';

/** What the app adds to a run folder. It is written before the solver starts, so that even a crash leaves it. */
export interface RunRecord {
  number: number;
  startedAt: string;
  /** The back end that was asked for, and the seconds foreseen before any correction. */
  backend: string;
  estimatedSeconds: number;
  /** Why the run failed, if its summary could not say. */
  error?: string;
  /** Cancelled before its first step. */
  cancelledEarly?: boolean;
  /** Without the overrides of the scenario, which may give it another duration. */
  document: ProjectFile;
  scenario?: string;
  duration?: number;
}

/** The folder, beside a project, that holds its runs. */
export function historyOf(project: string): string {
  const { dir, name } = parse(project);
  return join(dir, name + RUNS_ENDING);
}

/** The time keeps a new run from taking the name of a deleted one. */
export function runFolderName({ number, startedAt }: Pick<RunRecord, 'number' | 'startedAt'>): string {
  return `${String(number).padStart(3, '0')}-${startedAt.replace(/[-:]|\.\d+/g, '')}`;
}

export async function readRecord(folder: string): Promise<RunRecord | undefined> {
  const record = await readJson<RunRecord>(join(folder, RECORD_FILE));
  return Number.isInteger(record?.number) && typeof record?.document?.duration === 'number' ? record : undefined;
}

export function writeRecord(folder: string, record: RunRecord): Promise<void> {
  return writeAtomically(join(folder, RECORD_FILE), readableJson(record));
}

export const notARun = (folder: string): InputError =>
  new InputError(`${folder} holds no run that can be read. It may have been moved or deleted.`);
