import type { EditedGround } from '../../../src-common/api/views.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { readDams } from '../../model/dams.ts';
import { Shapes } from '../../model/shapes.ts';
import { startBuild } from '../../model/terrain.ts';
import { groundOnly } from '../terrain/terrain-source.ts';
import { cachedGround } from './cached-ground.ts';
import { editGroundFromCache } from './cached-steps.ts';
import { soundPart } from './sound-part.ts';

/** The cells of a run's grid whose height the document's edits change. Edits with a fault of their own are left out. */
export async function viewEdits(path: string, document: ProjectFile): Promise<EditedGround> {
  const { terrain, crs, grid, edits, outline, dams } = document;
  const { project: bare } = groundOnly(path, { terrain, crs, grid });
  const { project = bare } = soundPart({ ...bare, edits, outline, dams }, []);
  const build = startBuild({ path, project });
  const { terrain: natural } = await cachedGround(build.loaded);
  const ground = { ...natural, bed: natural.bed.slice() };
  const shapes = new Shapes(build, ground.crs);
  await editGroundFromCache(ground, shapes, await readDams(shapes, build), build);
  if (!build.problems.isEmpty()) throw new InputError(build.problems.toError().problems);
  const cells: number[] = [];
  ground.bed.forEach((height, cell) => !Number.isNaN(height) && height !== natural.bed[cell] && cells.push(cell));
  return {
    grid: ground.grid,
    cells: Int32Array.from(cells),
    heights: Float32Array.from(cells, (cell) => ground.bed[cell]),
  };
}
