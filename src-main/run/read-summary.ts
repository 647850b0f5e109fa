import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { SUMMARY_FILE } from './run-files.ts';
import { RUN_FOLDER_FORMAT, RUN_FORMAT, type RunSummary } from './summary.ts';

export async function readJson<Content>(path: string): Promise<Content | undefined> {
  try {
    return JSON.parse(await readFile(path, 'utf8')) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The summary as it is stored, if Freshet wrote one there. A run from a newer Freshet is refused. */
export async function storedSummary(folder: string): Promise<Partial<RunSummary> | undefined> {
  const stored = await readJson<Partial<RunSummary>>(join(folder, SUMMARY_FILE));
  if (typeof stored?.freshet !== 'string' || typeof stored.format !== 'number') return undefined;
  if (RUN_FOLDER_FORMAT.isNewer(stored.format)) {
    throw new InputError(
      `${folder} holds a run from a newer Freshet: its format is ${stored.format}, and this one reads up to ` +
        `${RUN_FORMAT}. Open it with a newer Freshet, or choose another folder.`,
    );
  }
  return stored;
}

/** In the present format; nothing if it is not there or is damaged. */
export async function readSummary(folder: string): Promise<RunSummary | undefined> {
  const summary = RUN_FOLDER_FORMAT.migrate(await storedSummary(folder)) as RunSummary | undefined;
  return summary?.format === RUN_FORMAT && summary.grid && summary.numerics ? summary : undefined;
}

export async function requireSummary(folder: string): Promise<RunSummary> {
  const summary = await readSummary(folder);
  if (summary) return summary;
  const path = join(folder, SUMMARY_FILE);
  throw new InputError(
    `${path} ${existsSync(path) ? 'is damaged' : 'is not there'}. Name the folder that a run wrote.`,
  );
}
