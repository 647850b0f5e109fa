import { readFile, realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { listOutputFolder } from '../files/output-folder.ts';
import { UNFINISHED_ENDING } from '../files/write-atomically.ts';
import { CONSEQUENCE_TABLE_FILES } from '../hazard/table-files.ts';
import { FLOW_FILES } from './flow-files.ts';
import {
  CONSEQUENCES_FILE,
  FRAME_FILE,
  FRAMES_FOLDER,
  GAUGES_FILE,
  HAZARD_FILES,
  MAP_FILES,
  PROJECT_FILE,
  RESOLUTION_FILE,
  SUMMARY_FILE,
  TERRAIN_FILE,
} from './run-files.ts';
import { RUN_FORMAT } from './summary.ts';

const RASTERS = [TERRAIN_FILE, ...Object.values(MAP_FILES), ...Object.values(HAZARD_FILES)];
const TABLES = [
  GAUGES_FILE,
  ...Object.values(FLOW_FILES).map(({ file }) => file),
  ...Object.values(CONSEQUENCE_TABLE_FILES),
];
const RECORDS = [SUMMARY_FILE, PROJECT_FILE, CONSEQUENCES_FILE, RESOLUTION_FILE];
/** A GIS caches statistics and overviews beside a raster. Left in place, they would show the old flood. */
const GIS_CACHES = RASTERS.flatMap((name) => [`${name}.aux.xml`, `${name}.ovr`]);
const RUN_FILES = new Set([...RECORDS, ...TABLES, ...RASTERS, ...GIS_CACHES]);
/** What a file manager leaves in a folder that its user sees as empty. */
const FILE_MANAGER_FILES = new Set(['.ds_store', 'thumbs.db', 'desktop.ini']);

// Windows and macOS take Terrain.tif for terrain.tif.
const plainName = (name: string): string => name.replace(UNFINISHED_ENDING, '').toLowerCase();

async function filesInTheWay(folder: string, names: string[]): Promise<string[]> {
  const frames = await listOutputFolder(join(folder, FRAMES_FOLDER));
  return [
    ...names.filter((name) => RUN_FILES.has(plainName(name))),
    ...frames.filter((name) => FRAME_FILE.test(plainName(name))).map((name) => join(FRAMES_FOLDER, name)),
  ];
}

/** The format of the run in a folder, if Freshet wrote one there. */
async function formatOfRun(folder: string): Promise<number | undefined> {
  try {
    const { freshet, format } = JSON.parse(await readFile(join(folder, SUMMARY_FILE), 'utf8'));
    return typeof freshet === 'string' && typeof format === 'number' ? format : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Refuses a folder that a run may not write to, and changes nothing. Gives the files of the earlier run that this one
 * would replace. `inputs` are the paths that the project reads.
 */
export async function checkRunFolder(folder: string, overwrite: boolean, inputs: string[] = []): Promise<string[]> {
  const names = (await listOutputFolder(folder)).filter((name) => !FILE_MANAGER_FILES.has(plainName(name)));
  if (names.length === 0) return [];
  const format = await formatOfRun(folder);
  if (!overwrite) {
    throw new InputError(
      format === undefined
        ? `${folder} is not empty. Choose another folder, or add --overwrite to write beside its files.`
        : `${folder} already holds a run. Choose another folder, or add --overwrite to replace that run.`,
    );
  }
  if (format !== undefined && format > RUN_FORMAT) {
    throw new InputError(`${folder} holds a run from a newer Freshet. Choose another folder.`);
  }
  const files = await filesInTheWay(folder, names);
  if (format === undefined && files.length > 0) {
    throw new InputError(`${join(folder, files[0])} would be replaced, but no run wrote it. Choose another folder.`);
  }
  const home = await realpath(folder);
  const read = new Set(await Promise.all(inputs.map((path) => realpath(path))));
  const needed = files.find((name) => read.has(join(home, name)));
  if (needed) {
    throw new InputError(`${join(folder, needed)} would be replaced, but the project reads it. Choose another folder.`);
  }
  return files;
}

/** Removes what `checkRunFolder` listed, but for the summary, which marks the folder as a run's. */
export async function removeEarlierRun(folder: string, files: string[]): Promise<void> {
  for (const name of files) if (name !== SUMMARY_FILE) await rm(join(folder, name), { force: true });
}
