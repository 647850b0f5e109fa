// What differs between a request and the ensemble that it is to carry on.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ENSEMBLE_FILES, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { loadProject } from '../project/load-project.ts';
import { changedFiles, changedSettings } from '../run/changed-inputs.ts';
import type { Checksum } from '../run/checksums.ts';

const SINCE = 'since the ensemble started. Put it back to carry on, or add --overwrite to start again.';

const ofEnsemble = ({ field, message }: Problem): Problem => ({
  field,
  message: message.replace(/since the run started\. Put it back.*$/, SINCE),
});

export const changedInputs = (before: Checksum[], now: Checksum[]): Problem[] =>
  changedFiles(before, now).map(ofEnsemble);

function change(field: string, before: unknown, now: unknown): Problem[] {
  if (isDeepStrictEqual(before, now)) return [];
  const how = typeof before === 'number' && typeof now === 'number' ? ` from ${before} to ${now}` : '';
  return [{ field, message: `has changed${how} ${SINCE}` }];
}

async function recordedProject(folder: string): Promise<Project> {
  const path = join(folder, ENSEMBLE_FILES.project);
  try {
    return (await loadProject(path)).project;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${path} is missing or damaged, so changes cannot be told. Add --overwrite to start again.`);
  }
}

/** All but the content of the project's files, which is known only once they have been read. */
export async function changedRequest(
  folder: string,
  earlier: EnsembleSummary,
  now: { project: Project; members: number; seed: number },
): Promise<Problem[]> {
  const [was, is] = [await recordedProject(folder), now.project];
  const [ranges, newRanges]: Record<string, unknown>[] = [was.ensemble ?? {}, is.ensemble ?? {}];
  return [
    ...change('--members', earlier.members, now.members),
    ...change('--seed', earlier.seed, now.seed),
    ...change('duration', was.duration, is.duration),
    ...Object.keys({ ...ranges, ...newRanges }).flatMap((key) =>
      change(`ensemble.${key}`, ranges[key], newRanges[key]),
    ),
    // Members do not count what is at risk.
    ...changedSettings({ ...was, exposure: undefined }, { ...is, exposure: undefined }).map(ofEnsemble),
  ];
}
