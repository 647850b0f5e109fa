import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { ResolutionCheck } from '../../src-common/comparison.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { cellKeyFor } from '../../src-common/project/sphere.ts';
import { openStoredRun } from '../export/stored-run.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { loadProject } from '../project/load-project.ts';
import { asJson } from '../project/rewrite-project.ts';
import { checksumOf } from '../run/checksums.ts';
import { PROJECT_FILE, RESOLUTION_FILE } from '../run/run-files.ts';
import { compareRuns } from './compare-runs.ts';

/** Within a run's folder. */
export const COARSE_FOLDER = 'coarse';

/** A run's project, with cells twice as large on every level. */
export interface CoarseRun {
  path: string;
  document: ProjectFile;
  scenario?: string;
  folder: string;
  cellSize: number;
  /** The files that the run read, as they were then. */
  checksums: { file: string; sha256: string }[];
}

/** Reads nothing outside the run's folder. */
export async function planCoarseRun(folder: string): Promise<CoarseRun> {
  const { status, grid, scenario, checksums } = (await openStoredRun(folder)).summary;
  if (status !== 'finished') throw new InputError(`${folder} holds a run that did not finish. Check a finished one.`);
  const path = resolve(folder, PROJECT_FILE);
  if (!checksums || !existsSync(path)) {
    throw new InputError(`${folder} does not record the project that was run. Run it again, and check the new run.`);
  }
  const { project } = await loadProject(path);
  const cellSize = 2 * grid.cellSize;
  return {
    path,
    document: asJson({ ...project, grid: { ...project.grid, ...cellKeyFor(grid, cellSize) } }) as ProjectFile,
    scenario: scenario || undefined,
    folder: join(folder, COARSE_FOLDER),
    cellSize,
    // The first is the project file, which may be edited since the run has its own copy.
    checksums: checksums.slice(1),
  };
}

/** With other inputs, a difference could not be put down to the cells. */
export async function refuseChangedInputs({ checksums }: Pick<CoarseRun, 'checksums'>): Promise<void> {
  const problems = [];
  for (const { file, sha256 } of checksums) {
    const now = (await checksumOf(file).catch(() => undefined))?.sha256;
    const fault = now === undefined ? 'can no longer be read' : 'has changed since the run';
    const message = `${file} ${fault}. Put it back, or run the project again and check the new run.`;
    if (now !== sha256) problems.push({ field: '', message });
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Compares a run with its finished coarse run, and writes that down. */
export async function recordResolutionCheck(folder: string): Promise<ResolutionCheck> {
  const coarse = join(folder, COARSE_FOLDER);
  const [own, rerun] = [(await openStoredRun(folder)).summary, (await openStoredRun(coarse)).summary];
  const label = 'the run with larger cells';
  const { warnings = [], ...comparison } = await compareRuns([folder, coarse], ['the run itself', label]);
  const fresh = rerun.warnings.filter((warning) => !own.warnings.includes(warning));
  const check = {
    cellSize: { first: own.grid.cellSize, second: rerun.grid.cellSize },
    ...comparison,
    warnings: [...warnings, ...fresh.map((warning) => `With larger cells: ${warning}`)],
  };
  await writeAtomically(join(folder, RESOLUTION_FILE), `${JSON.stringify(check, null, 2)}\n`);
  return check;
}

/** Undefined if the run has not been checked, or the record is damaged: checking again mends it. */
export async function readResolutionCheck(folder: string): Promise<ResolutionCheck | undefined> {
  try {
    const check = JSON.parse(await readFile(join(folder, RESOLUTION_FILE), 'utf8')) as ResolutionCheck;
    return check.cellSize.second && check.floodedArea && check.gauges.length + check.flows.length >= 0
      ? check
      : undefined;
  } catch {
    return undefined;
  }
}
