import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { ShapeSource } from '../../src-common/project/shapes.ts';
import { outsideTerrain, type Ground } from './ground.ts';
import type { Shape, Shapes } from './shapes.ts';
import type { Build } from './terrain.ts';

/**
 * Lays zones on `values`, in order. `valueOf` is asked only of polygons that hold ground, so a fault in a far corner of
 * a national file does not matter. NaN leaves what lies beneath.
 */
export async function paintZones<Zone extends { polygon: readonly Point[] | ShapeSource }>(
  ground: Ground,
  shapes: Shapes,
  { problems, warnings }: Build,
  list: string,
  zones: readonly Zone[],
  layers: { values: Float32Array; valueOf(zone: Zone, polygon: Shape): number }[],
): Promise<void> {
  for (const [index, zone] of zones.entries()) {
    const field = `${list}[${index}]`;
    await problems.attempt(field, async () => {
      let holdsGround = false;
      for (const polygon of await shapes.polygons(zone.polygon, field)) {
        let own: number[] | undefined;
        forEachCellInPolygon(ground.grid, polygon.points, (cell) => {
          if (Number.isNaN(ground.bed[cell])) return;
          holdsGround = true;
          own ??= layers.map((layer) => layer.valueOf(zone, polygon));
          for (let layer = 0; layer < own.length; layer++) {
            if (!Number.isNaN(own[layer])) layers[layer].values[cell] = own[layer];
          }
        });
      }
      if (!holdsGround)
        warnings.push(`${field} has no effect: it is smaller than a cell, on nodata, or ${outsideTerrain(ground)}`);
    });
  }
}
