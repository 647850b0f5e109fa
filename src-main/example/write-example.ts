import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { listOutputFolder, makeOutputFolder } from '../files/output-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { readableJson } from '../project/readable-json.ts';
import { EXAMPLE_TERRAIN_FILE, exampleProject } from './example-project.ts';
import { GRID } from './valley-plan.ts';
import { makeValleyTerrain } from './valley-terrain.ts';

const PROJECT_FILE = 'example.freshet';

/** Writes the example project and its terrain into a folder, and gives the project's path. */
export async function writeExample(folder: string, overwrite = false): Promise<string> {
  const names = await listOutputFolder(folder);
  const taken = names.find((name) => [PROJECT_FILE, EXAMPLE_TERRAIN_FILE].includes(name.toLowerCase()));
  if (taken && !overwrite) {
    throw new InputError(`${join(folder, taken)} exists. Choose another folder, or add --overwrite to replace it.`);
  }
  await makeOutputFolder(folder);
  const heights = makeValleyTerrain();
  await writeGeotiff(join(folder, EXAMPLE_TERRAIN_FILE), { grid: GRID, crs: {}, values: heights });
  const path = join(folder, PROJECT_FILE);
  await writeAtomically(path, readableJson(exampleProject(heights)));
  return path;
}
