import { realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { LOCK_FILE } from '../files/folder-lock.ts';
import { listOutputFolder } from '../files/output-folder.ts';
import { removeWhenFree } from '../files/when-free.ts';
import { UNFINISHED_ENDING } from '../files/write-atomically.ts';
import { CONSEQUENCE_TABLE_FILES } from '../hazard/table-files.ts';
import type { StoredCheckpoint } from './checkpoints.ts';
import { FLOW_FILES } from './flow-files.ts';
import { storedSummary } from './read-summary.ts';
import {
  CHECKPOINT_FILE,
  checkpointFile,
  CHECKPOINTS_FOLDER,
  CONSEQUENCES_FILE,
  FRAME_FILE,
  frameFile,
  FRAMES_FOLDER,
  GAUGES_FILE,
  HAZARD_FILES,
  MAP_FILES,
  PROJECT_FILE,
  RESERVE_FILE,
  RESOLUTION_FILE,
  SUMMARY_FILE,
  TERRAIN_FILE,
  TRACER_MAP_FILE,
} from './run-files.ts';

const RASTERS = [TERRAIN_FILE, TRACER_MAP_FILE, ...Object.values(MAP_FILES), ...Object.values(HAZARD_FILES)];
const TABLES = [
  GAUGES_FILE,
  ...Object.values(FLOW_FILES).map(({ file }) => file),
  ...Object.values(CONSEQUENCE_TABLE_FILES),
];
const RECORDS = [SUMMARY_FILE, PROJECT_FILE, CONSEQUENCES_FILE, RESOLUTION_FILE, RESERVE_FILE];
/** A GIS caches statistics and overviews beside a raster. Left in place, they would show the old flood. */
const GIS_CACHES = RASTERS.flatMap((name) => [`${name}.aux.xml`, `${name}.ovr`]);
const RUN_FILES = new Set([...RECORDS, ...TABLES, ...RASTERS, ...GIS_CACHES]);
/** What a file manager leaves in a folder that its user sees as empty. */
const FILE_MANAGER_FILES = new Set(['.ds_store', 'thumbs.db', 'desktop.ini']);

// Windows and macOS take Terrain.tif for terrain.tif.
const plainName = (name: string): string => name.replace(UNFINISHED_ENDING, '').toLowerCase();

async function filesInTheWay(folder: string, names: string[]): Promise<string[]> {
  const within = async (inner: string, pattern: RegExp): Promise<string[]> =>
    (await listOutputFolder(join(folder, inner)))
      .filter((name) => pattern.test(plainName(name)))
      .map((name) => join(inner, name));
  return [
    // First, so that no checkpoint outlasts what it counts on.
    ...(await within(CHECKPOINTS_FOLDER, CHECKPOINT_FILE)),
    ...names.filter((name) => RUN_FILES.has(plainName(name))),
    ...(await within(FRAMES_FOLDER, FRAME_FILE)),
  ];
}

/** What a run that was killed at once leaves, or a file manager. */
function isLitter(name: string): boolean {
  const isUnfinishedSummary = name !== SUMMARY_FILE && name.replace(UNFINISHED_ENDING, '') === SUMMARY_FILE;
  return FILE_MANAGER_FILES.has(plainName(name)) || LOCK_FILE.test(name) || isUnfinishedSummary;
}

/**
 * Refuses a folder that a run may not write to, and changes nothing. Gives the files of the earlier run that this one
 * would replace. `inputs` are the paths that the project reads.
 */
export async function checkRunFolder(folder: string, overwrite: boolean, inputs: string[] = []): Promise<string[]> {
  const names = await listOutputFolder(folder);
  if (names.every(isLitter)) return names.filter((name) => RUN_FILES.has(plainName(name)));
  const earlier = await storedSummary(folder);
  if (!overwrite) {
    throw new InputError(
      !earlier
        ? `${folder} is not empty. Choose another folder, or add --overwrite to write beside its files.`
        : `${folder} already holds a run. Choose another folder, or add --overwrite to replace that run` +
            (earlier.status === 'finished' ? '.' : ', or --resume to carry it on.'),
    );
  }
  const files = await filesInTheWay(folder, names);
  const foreign = earlier ? undefined : files.find((name) => !isLitter(name));
  if (foreign) {
    throw new InputError(`${join(folder, foreign)} would be replaced, but no run wrote it. Choose another folder.`);
  }
  const home = await realpath(folder);
  const read = new Set(await Promise.all(inputs.map((path) => realpath(path).catch(() => path))));
  const needed = files.find((name) => read.has(join(home, name)));
  if (needed) {
    throw new InputError(`${join(folder, needed)} would be replaced, but the project reads it. Choose another folder.`);
  }
  return files;
}

/** Removes what `checkRunFolder` listed, but for the summary, which marks the folder, and what a checkpoint needs. */
export async function removeEarlierRun(folder: string, files: string[], checkpoint?: StoredCheckpoint): Promise<void> {
  const kept = new Set([SUMMARY_FILE]);
  if (checkpoint) {
    const { tables, number, solver } = checkpoint;
    for (const name of [PROJECT_FILE, TERRAIN_FILE, ...Object.keys(tables)]) kept.add(name);
    for (const each of [number, number - 1]) kept.add(join(CHECKPOINTS_FOLDER, checkpointFile(each)));
    for (let frame = 0; frame < solver.frames; frame++) kept.add(join(FRAMES_FOLDER, frameFile(frame)));
  }
  // The last frames go first, so that those which are left have no gap.
  const [frames, others] = [true, false].map((wanted) =>
    files.filter((name) => FRAME_FILE.test(basename(name)) === wanted),
  );
  for (const name of [...others, ...frames.sort().reverse()]) {
    if (!kept.has(name)) await removeWhenFree(join(folder, name));
  }
}
