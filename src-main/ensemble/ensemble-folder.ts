// The files of an ensemble: what is there, whether it may be carried on, and clearing it.
import { existsSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { ENSEMBLE_FILES, ENSEMBLE_MAPS, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { Format } from '../../src-common/format.ts';
import { InputError } from '../../src-common/input-error.ts';
import { LOCK_FILE } from '../files/folder-lock.ts';
import { listOutputFolder } from '../files/output-folder.ts';
import { removeWhenFree } from '../files/when-free.ts';
import { UNFINISHED_ENDING, writeAtomically } from '../files/write-atomically.ts';
import { readJson } from '../run/read-summary.ts';

/** Of the whole folder, members and the way they are drawn included. A migration is given its summary. */
export const ENSEMBLE_FORMAT = new Format();

export const MEMBERS_FOLDER = 'members';
export const LOGS_FOLDER = 'logs';

export const memberPath = (folder: string, member: number): string =>
  join(folder, MEMBERS_FOLDER, `${String(member).padStart(5, '0')}.member`);

const { summary: SUMMARY, project: PROJECT, ...GATHERED } = ENSEMBLE_FILES;
const withGisCaches = (name: string): string[] => [name, `${name}.aux.xml`, `${name}.ovr`];
const RESULTS = [...Object.values(GATHERED), ...Object.values(ENSEMBLE_MAPS).map(({ file }) => file)].flatMap(
  withGisCaches,
);
const OWN = new Set([SUMMARY, PROJECT, MEMBERS_FOLDER, LOGS_FOLDER, ...RESULTS]);

// Windows and macOS take Terrain.tif for terrain.tif.
const plainName = (name: string): string => name.replace(UNFINISHED_ENDING, '').toLowerCase();
const isLitter = (name: string): boolean =>
  LOCK_FILE.test(name) || UNFINISHED_ENDING.test(name) || /^(\.ds_store|thumbs\.db|desktop\.ini)$/i.test(name);

/** Nothing if no ensemble wrote one there. One from a newer Freshet is refused. */
export async function readEnsemble(folder: string): Promise<EnsembleSummary | undefined> {
  const stored = await readJson<{ format?: unknown }>(join(folder, SUMMARY));
  if (ENSEMBLE_FORMAT.isNewer(stored?.format)) {
    throw new InputError(
      `${folder} holds an ensemble from a newer Freshet: its format is ${stored.format}, and this one reads up to ` +
        `${ENSEMBLE_FORMAT.version}. Open it with a newer Freshet, or choose another folder.`,
    );
  }
  const summary = ENSEMBLE_FORMAT.migrate(stored) as EnsembleSummary | undefined;
  const isWhole = summary?.id && summary.grid && [summary.inputs, summary.checksums].every(Array.isArray);
  return summary?.format === ENSEMBLE_FORMAT.version && isWhole ? summary : undefined;
}

export async function requireEnsemble(folder: string): Promise<EnsembleSummary> {
  const summary = await readEnsemble(folder);
  if (summary) return summary;
  const path = join(folder, SUMMARY);
  const fault = existsSync(path) ? 'is damaged' : 'is not there';
  throw new InputError(`${path} ${fault}. Name the folder that an ensemble wrote.`);
}

export function writeEnsemble(folder: string, summary: EnsembleSummary): Promise<void> {
  return writeAtomically(join(folder, SUMMARY), `${JSON.stringify(summary, null, 2)}\n`, { flush: true });
}

/** Refuses a folder that may not be written to, and changes nothing. `inputs` are the paths that the project reads. */
export async function checkEnsembleFolder(
  folder: string,
  overwrite: boolean,
  inputs: string[] = [],
): Promise<EnsembleSummary | undefined> {
  const names = (await listOutputFolder(folder)).filter((name) => !isLitter(name));
  if (names.length === 0) return undefined;
  const earlier = await readEnsemble(folder);
  const isDamaged = !earlier && names.includes(SUMMARY) && names.includes(MEMBERS_FOLDER);
  if (!earlier && !overwrite) {
    throw new InputError(
      isDamaged
        ? `${join(folder, SUMMARY)} is damaged. Add --overwrite to start the ensemble again.`
        : `${folder} is not empty. Choose another folder, or add --overwrite to write beside its files.`,
    );
  }
  const [home, inTheWay] = [await realpath(folder), names.filter((name) => OWN.has(plainName(name)))];
  if (!earlier && !isDamaged && inTheWay.length > 0) {
    const path = join(folder, inTheWay[0]);
    throw new InputError(`${path} would be replaced, but no ensemble wrote it. Choose another folder.`);
  }
  const read = new Set(await Promise.all(inputs.map((path) => realpath(path))));
  const needed = inTheWay.find((name) => read.has(join(home, name)));
  if (needed) {
    throw new InputError(`${join(folder, needed)} would be replaced, but the project reads it. Choose another folder.`);
  }
  return earlier;
}

async function removeFrom(folder: string, isStale: (name: string) => boolean): Promise<void> {
  for (const name of await listOutputFolder(folder)) if (isStale(name)) await removeWhenFree(join(folder, name));
}

/** Maps that were gathered earlier would pass for those of the members that are to come. */
export function removeResults(folder: string): Promise<void> {
  return removeFrom(folder, (name) => RESULTS.includes(plainName(name)));
}

/** What a killed process left half-written; with `all`, every member and log too. */
export async function removeMembers(folder: string, all: boolean): Promise<void> {
  const isMember = (name: string): boolean => /^\d+\.member$/.test(plainName(name));
  await removeFrom(join(folder, MEMBERS_FOLDER), (name) => isMember(name) && (all || UNFINISHED_ENDING.test(name)));
  if (all) await removeFrom(join(folder, LOGS_FOLDER), (name) => /^(gather|members|jobs)[\d-]*\.log$/.test(name));
}
