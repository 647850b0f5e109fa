import type { Model } from '../../src-common/model.ts';
import { manningByClass } from '../../src-common/project/land-cover.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { manning as range } from '../../src-common/project/surface.ts';
import { unknownClasses } from './classes.ts';
import { numberOf, textOf } from './pick-features.ts';
import { layRoughnessRasters } from './roughness-rasters.ts';
import type { Shape, Shapes } from './shapes.ts';
import type { Build, Terrain } from './terrain.ts';
import { paintZones } from './zones.ts';

type Zone = NonNullable<Project['roughness']['zones']>[number];

function manningOf({ manning }: Zone): (polygon: Shape) => number {
  if (typeof manning === 'number' || !(manning.table ?? manning.classes)) {
    return (polygon) => numberOf(polygon, manning, range, 'manning');
  }
  const byClass = manningByClass(manning);
  return (polygon) => {
    const code = textOf(polygon, manning.field, 'manning');
    const value = byClass.get(code);
    if (value === undefined) throw unknownClasses('manning', polygon.feature!.label, [code], manning);
    return value;
  };
}

/** Manning's n: the project's own, under the land cover, under the raster, under the zones. */
export async function buildRoughness(terrain: Terrain, shapes: Shapes, build: Build): Promise<Model['manning']> {
  const { manning, landCover, raster, zones = [] } = build.loaded.project.roughness;
  if (!landCover && !raster && zones.length === 0) return manning;
  const values = new Float32Array(terrain.bed.length).fill(manning);
  await layRoughnessRasters(values, terrain, build);
  const rules = zones.map((zone) => ({ polygon: zone.polygon, manningIn: manningOf(zone) }));
  await paintZones(terrain, shapes, build, 'roughness.zones', rules, [
    { values, valueOf: (zone, polygon) => zone.manningIn(polygon) },
  ]);
  return values;
}
