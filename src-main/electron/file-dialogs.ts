import { existsSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import type { FileKind } from '../../src-common/api/host.ts';
import { TERRAIN_ENDINGS } from '../../src-common/terrain-files.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { Services } from '../services/services.ts';
import type { Desktop } from './desktop.ts';
import { replaceQuestion } from './wording.ts';

const ALL_FILES = { name: 'All files', extensions: ['*'] };
const FILTERS = {
  project: [{ name: 'Freshet projects', extensions: ['freshet'] }],
  terrain: [{ name: 'Terrain', extensions: TERRAIN_ENDINGS }, ALL_FILES],
  pack: [{ name: 'Packed Freshet projects', extensions: ['zip'] }, ALL_FILES],
  shapes: [{ name: 'Vector files', extensions: ['geojson', 'json', 'shp', 'zip', 'gpkg', 'kml', 'kmz'] }, ALL_FILES],
  raster: [ALL_FILES],
  'ground motion': [ALL_FILES],
  'base map': [
    { name: 'Tiles and pictures', extensions: ['mbtiles', 'pmtiles', 'tif', 'tiff', 'png', 'jpg', 'jpeg'] },
    ALL_FILES,
  ],
  series: [{ name: 'Tables', extensions: ['csv', 'tsv', 'txt', 'dat', 'rdb', 'xlsx', 'xlsm'] }, ALL_FILES],
};

/** What the user chooses in a dialog, or drops, is what the services may then reach. */
export class FileDialogs {
  constructor(
    private readonly desktop: Desktop,
    private readonly services: Services,
  ) {}

  async takeFiles(paths: string[]): Promise<string[]> {
    if (!paths.every((path) => isAbsolute(path)))
      throw new Error('That is not a file on this computer. Save it to a folder first, and drop it from there.');
    await this.services.grantFiles(paths);
    return paths;
  }

  async chooseFiles(kind: FileKind, project?: string): Promise<string[]> {
    const choice = { title: `Choose the ${kind}`, defaultPath: project && dirname(project), filters: FILTERS[kind] };
    return this.takeFiles(await this.desktop.chooseToOpen(choice, kind === 'terrain'));
  }

  async chooseProject(): Promise<string | undefined> {
    const [path] = await this.desktop.chooseToOpen({ title: 'Open a project', filters: FILTERS.project }, false);
    if (path) await this.services.grantProject(path);
    return path;
  }

  async chooseSaveAs(project: string): Promise<string | undefined> {
    const path = await this.choosePath('Save the project as', project, '.freshet');
    if (path) await this.services.grantProject(path);
    return path;
  }

  async saveFile(name: string, bytes: Uint8Array, project?: string): Promise<void> {
    const path = await this.choosePath('Export', join(project ? dirname(project) : '', basename(name)), extname(name));
    if (path) await writeAtomically(path, bytes);
  }

  /** Not every system adds a missing ending, and then its dialog has not asked about the file that is really meant. */
  private async choosePath(title: string, defaultPath: string, ending: string): Promise<string | undefined> {
    const filters = ending ? [{ name: `${ending} files`, extensions: [ending.slice(1)] }] : [];
    const chosen = await this.desktop.chooseToSave({ title, defaultPath, filters });
    if (!chosen || chosen.toLowerCase().endsWith(ending.toLowerCase())) return chosen;
    const path = chosen + ending;
    return !existsSync(path) || (await this.desktop.ask(replaceQuestion(path))) ? path : undefined;
  }
}
