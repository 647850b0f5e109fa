import {
  cellAt,
  cellsAlongLine,
  describeExtent,
  forEachCellInPolygon,
  polygonsOnGrid,
} from '../../src-common/geometry-grid.ts';
import { between, closed, formatPoint, type Point } from '../../src-common/geometry.ts';
import { fieldError, type InputError } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';

export interface Ground extends Pick<Model, 'grid' | 'bed' | 'cutCells'> {
  /** Whether a cell is the mean of several of the terrain's heights. */
  isCoarsened?: boolean;
}

/** The end of a message about something that misses the terrain. */
export function outsideTerrain({ grid }: Ground): string {
  const form = grid.radius ? '[longitude, latitude] in degrees' : "[x, y] in the terrain's coordinates";
  return `outside the terrain, which reaches from ${describeExtent(grid)}. Give ${form}.`;
}

/** The cell of a point that has to lie on ground. */
export function groundCellAt(ground: Ground, point: Point, field: string, what: string): number {
  const cell = cellAt(ground.grid, point);
  const subject = `${what} at ${formatPoint(point)} is`;
  if (cell === undefined) throw fieldError(field, `${subject} ${outsideTerrain(ground)}`);
  if (Number.isNaN(ground.bed[cell])) {
    throw fieldError(field, `${subject} on nodata, which is solid wall. Move it onto the terrain, inside any outline.`);
  }
  return cell;
}

/** The error for a polygon or line with no ground under it. */
export function missesGround(ground: Ground, field: string, touchesGrid: boolean): InputError {
  return fieldError(
    field,
    touchesGrid ? 'lies on nodata, which is solid wall. Move it onto the terrain.' : `is ${outsideTerrain(ground)}`,
  );
}

/**
 * Visits the ground cells whose centre is in each polygon; where there are none, those that it touches. Some must
 * exist. Gives the polygons that have ground under them.
 */
export function forEachGroundCellUnder(
  ground: Ground,
  polygons: readonly (readonly Point[])[],
  field: string,
  visit: (cell: number) => void,
): (readonly Point[])[] {
  let [touchesGrid, touchesGround] = [false, false];
  const touch = (cell: number): void => {
    touchesGrid = true;
    if (Number.isNaN(ground.bed[cell])) return;
    touchesGround = true;
    visit(cell);
  };
  const onGround = polygons.filter((polygon) => {
    touchesGround = false;
    forEachCellInPolygon(ground.grid, polygon, touch);
    if (touchesGround) return true;
    // Shrunk a little, so that a side on a cell's boundary does not claim the cell beyond it.
    const [corners] = polygonsOnGrid(ground.grid, polygon);
    const middle = corners.reduce((mean, corner, index) => between(mean, corner, 1 / (index + 1)));
    const outline = closed(corners).map((corner) => between(corner, middle, 1e-4));
    for (const cell of cellsAlongLine(ground.grid, outline).keys()) touch(cell);
    return touchesGround;
  });
  if (onGround.length === 0) throw missesGround(ground, field, touchesGrid);
  return onGround;
}
