import { cellAt, describeExtent } from '../../src-common/geometry-grid.ts';
import { formatPoint, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';

export type Ground = Pick<Model, 'grid' | 'bed'>;

/** The end of a message about something that misses the terrain. */
export function outsideTerrain({ grid }: Ground): string {
  return `outside the terrain, which reaches from ${describeExtent(grid)}. Give [x, y] in the terrain's coordinates.`;
}

/** The cell of a point that has to lie on ground. */
export function groundCellAt(ground: Ground, point: Point, field: string, what: string): number {
  const cell = cellAt(ground.grid, point);
  const subject = `${what} at ${formatPoint(point)} is`;
  if (cell === undefined) throw fieldError(field, `${subject} ${outsideTerrain(ground)}`);
  if (Number.isNaN(ground.bed[cell])) {
    throw fieldError(field, `${subject} on nodata, which is solid wall. Move it onto the terrain.`);
  }
  return cell;
}
