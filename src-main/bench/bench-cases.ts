/** The benchmark cases as project files, so that a timed run takes the same path as a user's study. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { writeExample } from '../example/write-example.ts';
import { writeGeotiff } from '../export/write-geotiff.ts';
import { listOutputFolder, makeOutputFolder } from '../files/output-folder.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { readableJson } from '../project/readable-json.ts';
import { RADIAL, radialModel } from '../verify/cases/radial.ts';
import { malpassetProject } from '../verify/field/malpasset.ts';
import { NO_MALPASSET } from './bench.ts';

const RADIAL_TERRAIN = 'radial.tif';
/** Enough for the polygon to hold just the cells that the circle does, on 1024 × 1024. */
const CIRCLE_CORNERS = 720;

/** Writes its terrain into the folder. */
export async function radialProject(folder: string, cells = 1024): Promise<ProjectFile> {
  const { grid, bed, duration, gaugeInterval, frameInterval } = radialModel(cells);
  await writeGeotiff(join(folder, RADIAL_TERRAIN), { grid, crs: {}, values: bed });
  const alongRadius = (share: number): number => Number((RADIAL.radius * share).toFixed(4));
  const polygon = Array.from({ length: CIRCLE_CORNERS }, (_, corner): [number, number] => {
    const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    return [alongRadius(Math.cos(angle)), alongRadius(Math.sin(angle))];
  });
  return {
    format: 1,
    crs: 'local',
    terrain: [{ file: RADIAL_TERRAIN }],
    roughness: { manning: RADIAL.manning },
    water: [{ level: RADIAL.lake }, { level: RADIAL.column, polygon }],
    gauges: [{ name: '300, 0', at: [300, 0] }],
    duration,
    output: { gaugeInterval, frameInterval },
  };
}

const PROJECTS: Record<string, (folder: string, casesFolder?: string) => Promise<ProjectFile>> = {
  radial: (folder) => radialProject(folder),
  malpasset: (_, casesFolder) => malpassetProject(casesFolder, 20, 1),
  'malpasset-adaptive': (_, casesFolder) => malpassetProject(casesFolder, 20, 3),
};

async function writeCase(name: string, folder: string, casesFolder?: string): Promise<string> {
  const path = join(folder, `${name}.freshet`);
  await writeAtomically(path, readableJson(await PROJECTS[name](folder, casesFolder)));
  return path;
}

/** The path of the project that `--case` names. A built-in one is written into `folder`. */
export async function projectOfCase(name: string, folder: string, casesFolder?: string): Promise<string> {
  if (name === 'example') return writeExample(folder);
  if (Object.hasOwn(PROJECTS, name)) return writeCase(name, folder, casesFolder);
  if (existsSync(name)) return resolve(name);
  const names = [...Object.keys(PROJECTS), 'example'].join(', ');
  throw new InputError(`--case ${name} is neither a case nor a file. Give one of ${names}, or a project file.`);
}

/** Writes the cases to keep, and gives their paths. `say` is told what is left out. */
export async function writeCases(
  folder: string,
  casesFolder: string | undefined,
  say: (note: string) => void,
): Promise<string[]> {
  const names = casesFolder ? Object.keys(PROJECTS) : ['radial'];
  // Missing data is refused before anything is written.
  if (casesFolder) await PROJECTS.malpasset(folder, casesFolder);
  else say(NO_MALPASSET);
  const files = [RADIAL_TERRAIN, ...names.map((name) => `${name}.freshet`)];
  const taken = (await listOutputFolder(folder)).find((name) => files.includes(name.toLowerCase()));
  if (taken) throw new InputError(`${join(folder, taken)} exists. Choose another folder, or remove it.`);
  await makeOutputFolder(folder);
  return Promise.all(names.map((name) => writeCase(name, folder, casesFolder)));
}
