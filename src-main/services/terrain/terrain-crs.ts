import { SPHERE, type Crs } from '../../../src-common/crs.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { isOnSphere } from '../../../src-common/project/sphere.ts';
import { openTerrains, startBuild } from '../../model/terrain.ts';
import { groundOnly } from './terrain-source.ts';

export async function terrainCrs(path: string, document: Pick<ProjectFile, 'terrain' | 'crs'>): Promise<Crs> {
  if (isOnSphere(document)) return SPHERE;
  const build = startBuild(groundOnly(path, document));
  const opened = await openTerrains(build);
  if (!opened) throw new InputError(build.problems.toError().problems);
  return opened.crs;
}
