import { forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { missesGround, type Ground } from './ground.ts';
import type { Shape } from './shapes.ts';

/** 1 in the cells whose centre is in any of the polygons. */
export function maskOf({ grid, bed }: Ground, polygons: readonly Shape[]): Uint8Array {
  const mask = new Uint8Array(bed.length);
  for (const { points } of polygons) forEachCellInPolygon(grid, points, (cell) => (mask[cell] = 1));
  return mask;
}

/** Makes all outside the polygons solid, and gives the mask of what is inside. */
export function applyOutline(ground: Ground, polygons: readonly Shape[]): Uint8Array {
  const { bed } = ground;
  const inside = maskOf(ground, polygons);
  if (!bed.some((height, cell) => inside[cell] && !Number.isNaN(height))) {
    throw missesGround(ground, '', inside.includes(1));
  }
  for (let cell = 0; cell < bed.length; cell++) if (!inside[cell]) bed[cell] = NaN;
  return inside;
}
