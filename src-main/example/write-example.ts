import { join } from 'node:path';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { readableJson } from '../project/readable-json.ts';
import { writeCoast } from './coast/write-coast.ts';
import { FLOOD } from './example-dam.ts';
import { buildingsGeojson, facilitiesGeojson, populationRaster, roadsGeojson } from './example-exposure.ts';
import { EXAMPLE_FILES } from './example-files.ts';
import { makeExampleFolder } from './example-folder.ts';
import { exampleProject } from './example-project.ts';
import { embankmentGeojson } from './example-structures.ts';
import { makeBuildings } from './town.ts';
import { GRID } from './valley-plan.ts';
import { makeValleyTerrain } from './valley-terrain.ts';

/** Writes the valley's example, or the coast's, and its inputs into a folder, and gives the project's path. */
export async function writeExample(folder: string, overwrite = false, isCoast = false): Promise<string> {
  if (isCoast) return writeCoast(folder, overwrite);
  await makeExampleFolder(folder, Object.values(EXAMPLE_FILES), overwrite);
  const pathOf = (file: keyof typeof EXAMPLE_FILES): string => join(folder, EXAMPLE_FILES[file]);
  const [heights, buildings] = [makeValleyTerrain(), makeBuildings()];
  await writeGeotiff(pathOf('terrain'), { grid: GRID, crs: {}, values: heights });
  await writeGeotiff(pathOf('population'), populationRaster(buildings));
  await writeAtomically(pathOf('buildings'), readableJson(buildingsGeojson(buildings)));
  await writeAtomically(pathOf('embankment'), readableJson(embankmentGeojson()));
  await writeAtomically(pathOf('roads'), readableJson(roadsGeojson()));
  await writeAtomically(pathOf('facilities'), readableJson(facilitiesGeojson()));
  await writeAtomically(pathOf('flood'), ['time (s),discharge (m3/s)', ...FLOOD, ''].join('\n'));
  // Last, so that it is never there without its inputs.
  await writeAtomically(pathOf('project'), readableJson(exampleProject(heights)));
  return pathOf('project');
}
