import { readdir } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { readableJson } from '../../project/readable-json.ts';
import { readJson } from '../../run/read-summary.ts';

const HISTORY_ENDING = '.ensembles';
const RECORD_ENDING = '.json';

/** What the app asked for. It lies beside the ensemble's folder, which stays just as `freshet ensemble` writes it. */
export interface EnsembleRecord {
  number: number;
  startedAt: string;
  members: number;
  seed: number;
  scenario?: string;
  /** Without the overrides of the scenario. */
  document: ProjectFile;
  /** Why it stopped, if its summary could not say. */
  error?: string;
  /** The user stopped it, perhaps before it had a summary. */
  wasCancelled?: boolean;
}

/** The folder, beside a project, that holds its ensembles. */
export function ensemblesOf(project: string): string {
  const { dir, name } = parse(project);
  return join(dir, name + HISTORY_ENDING);
}

export const recordPath = (folder: string): string => folder + RECORD_ENDING;

async function readEnsembleRecord(folder: string): Promise<EnsembleRecord | undefined> {
  const record = dirname(folder).endsWith(HISTORY_ENDING)
    ? await readJson<EnsembleRecord>(recordPath(folder))
    : undefined;
  const numbers = [record?.number, record?.members, record?.seed];
  return numbers.every(Number.isInteger) && typeof record?.document?.duration === 'number' ? record : undefined;
}

export async function requireEnsembleRecord(folder: string): Promise<EnsembleRecord> {
  const record = await readEnsembleRecord(folder);
  if (record) return record;
  throw new InputError(`${folder} is not an ensemble that the app started. It may have been moved or deleted.`);
}

export const writeEnsembleRecord = (folder: string, record: EnsembleRecord): Promise<void> =>
  writeAtomically(recordPath(folder), readableJson(record));

/** The newest first. Links are not followed. */
export async function ensembleRecordsOf(project: string): Promise<{ folder: string; record: EnsembleRecord }[]> {
  const history = ensemblesOf(project);
  const entries = await readdir(history, { withFileTypes: true }).catch(() => []);
  const found = [];
  for (const { name } of entries.filter((entry) => entry.isDirectory())) {
    const isRecorded = entries.some((entry) => entry.isFile() && entry.name === recordPath(name));
    const record = isRecorded && (await readEnsembleRecord(join(history, name)));
    if (record) found.push({ folder: join(history, name), record });
  }
  return found.sort((one, other) => other.record.number - one.record.number);
}
