import { basename, dirname, join, resolve } from 'node:path';
import type { Crs } from '../../src-common/crs.ts';
import { InputError } from '../../src-common/input-error.ts';
import { CONSEQUENCE_TABLE_FILES } from '../hazard/table-files.ts';
import { openRaster } from '../import/open-raster.ts';
import { FLOW_FILES } from '../run/flow-files.ts';
import {
  CONSEQUENCES_FILE,
  GAUGES_FILE,
  HAZARD_FILES,
  MAP_FILES,
  PROJECT_FILE,
  RESOLUTION_FILE,
  SUMMARY_FILE,
  TERRAIN_FILE,
  TRACER_MAP_FILE,
} from '../run/run-files.ts';
import type { RunSummary } from '../run/summary.ts';
import { realPathOf } from '../services/access.ts';
import { requireSummary } from '../run/read-summary.ts';
import { RECORD_FILE } from '../services/runs/run-record.ts';

/** The run's files that are in a form for a GIS or a spreadsheet already. */
export const RESULT_FILES = [
  GAUGES_FILE,
  ...Object.values(FLOW_FILES).map(({ file }) => file),
  ...Object.values(CONSEQUENCE_TABLE_FILES),
  ...Object.values(MAP_FILES),
  ...Object.values(HAZARD_FILES),
  TRACER_MAP_FILE,
  TERRAIN_FILE,
];

export interface StoredRun {
  folder: string;
  summary: RunSummary;
  crs: Crs;
}

export async function openStoredRun(folder: string): Promise<StoredRun> {
  const summary = await requireSummary(folder);
  const { reference, columns, rows } = await openRaster(join(folder, TERRAIN_FILE));
  if (columns !== summary.grid.columns || rows !== summary.grid.rows) {
    throw new InputError(`${join(folder, TERRAIN_FILE)} is not on this run's grid. Run the project again.`);
  }
  return { folder, summary, crs: reference.crs };
}

/** For a run that did not reach its end, whose flood may be smaller than the whole. */
export function unfinishedWarning({ status, time, duration }: RunSummary): string | undefined {
  if (status === 'finished') return undefined;
  const reached = status === 'running' ? '' : ` at ${Number(time.toPrecision(6))} s of ${duration} s`;
  return `The run is not finished (${status}${reached}), so the flood may reach further than this shows.`;
}

/** An export may lie in its run's folder, but not in place of what it is made from. */
export async function checkNotRunFile(folder: string, path: string): Promise<void> {
  const [home, real] = await Promise.all([folder, path].map((each) => realPathOf(resolve(each))));
  const own = [SUMMARY_FILE, RECORD_FILE, PROJECT_FILE, CONSEQUENCES_FILE, RESOLUTION_FILE, ...RESULT_FILES];
  if (dirname(real) === home && own.includes(basename(real).toLowerCase())) {
    throw new InputError(`${path} is one of the run's own files. Choose another name.`);
  }
}
