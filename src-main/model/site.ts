import { centreOf, forEachNeighbour } from '../../src-common/geometry-grid.ts';
import { formatMetres, formatPoint, lengthOf, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { footOf } from './along-line.ts';
import type { Ground } from './ground.ts';
import type { LineFace } from './line-faces.ts';

/** A barrier's line on the ground. */
export interface Site {
  ground: Ground;
  line: readonly Point[];
  faces: LineFace[];
  crestAt(station: number): number;
  /** The cell whose ground a breach may reach down to. */
  toeOf(face: LineFace): number;
  /** The ground that water has to cross at a face, m. */
  sillOf(face: LineFace): number;
  /** The text starts with a key of the entry, or with a verb. */
  warn(text: string): void;
}

/** How far the real ground may lie below a cell's mean height: the floor of a valley that the cell is too wide for, m. */
export function hiddenDepth({ grid, bed, isCoarsened }: Ground, cell: number): number {
  let rise = 0;
  forEachNeighbour(grid, cell, (neighbour) => (rise = Math.max(rise, Math.abs(bed[neighbour] - bed[cell]) || 0)));
  return Math.min(0.01 * grid.cellSize + (isCoarsened ? rise : rise / 2), grid.cellSize / 2);
}

export function describeGround({ grid, bed }: Ground, cell: number): string {
  return `${formatMetres(bed[cell])} m at ${formatPoint(centreOf(grid, cell))}`;
}

/** The station of a point that should lie on the barrier. */
export function stationAt({ ground, line, faces }: Site, point: Point, field: string): number {
  const { station, offset } = footOf(line, point);
  const { cellSize } = ground.grid;
  if (Math.abs(offset) > 3 * cellSize + lengthOf(line) / 4) {
    const away = `${formatPoint(point)} is ${Math.round(Math.abs(offset))} m from the line.`;
    throw fieldError(field, `${away} Move it onto the line, or remove it to take the lowest ground.`);
  }
  if (!faces.some((face) => Math.abs(face.station - station) <= 1.5 * cellSize)) {
    throw fieldError(field, `the line has no terrain under it at ${formatPoint(point)}. Move the point along it.`);
  }
  return station;
}
