import { describeCrs, isLocal } from '../../src-common/crs.ts';
import { mapPositions } from '../../src-common/map-positions.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import type { VectorView } from '../../src-common/vector.ts';
import { fieldsOf } from '../import/vector/geometry.ts';
import { readVector } from '../import/vector/read-vector.ts';
import { terrainCrs } from './terrain/terrain-crs.ts';

/** A feature that has no place in the project's system keeps its number and its fields, and loses its geometry. */
export async function viewVector(
  project: string,
  ground: Pick<ProjectFile, 'terrain' | 'crs'>,
  path: string,
  wanted?: string,
): Promise<VectorView> {
  const crs = await terrainCrs(project, ground);
  const { features, reference, layers, layer, warnings } = await readVector(path, { layer: wanted, orFirst: true });
  const { transformBetween } = await import('../import/reproject.ts');
  const transform = transformBetween(reference, crs);
  let lost = 0;
  for (const feature of features) {
    let isPlaced = true;
    feature.geometry &&= mapPositions(feature.geometry, ([x, y, ...height]) => {
      const point = transform.forward([x, y]);
      isPlaced &&= point.every(Number.isFinite);
      return [...point, ...height];
    });
    if (isPlaced) continue;
    feature.geometry = null;
    lost++;
  }
  const own = describeCrs(reference.crs);
  if (lost > 0) warnings.push(`${lost} of the features of ${path} have no place in ${describeCrs(crs)}.`);
  if (isLocal(crs) && !isLocal(reference.crs)) {
    warnings.push(`${path} is in ${own}, and the project in no known system. Its coordinates are taken as they are.`);
  }
  if (transform.caveat) warnings.push(`${path}: ${transform.caveat}`);
  return { layers, layer, fields: fieldsOf(features), features, crs: own, warnings };
}
