import { cellAt, cellsAlongLine, forEachCellInPolygon, forEachNeighbour } from '../../src-common/geometry-grid.ts';
import { between, closed, type Point } from '../../src-common/geometry.ts';
import type { Shape } from '../model/shapes.ts';
import { aroundObstacle, LAND, OBSTACLE, OUTSIDE, WATER, type Surface } from './surface.ts';

/** A footprint of this many cells could stand in the terrain itself, as it does in a surface model. */
const RESOLVED_CELLS = 4;

export const middleOf = (points: readonly Point[]): Point =>
  points.reduce((mean, corner, index) => between(mean, corner, 1 / (index + 1)));

function cellsOfPoint(surface: Surface, point: Point): number[] {
  const cell = cellAt(surface.grid, point);
  if (cell === undefined) return [];
  return surface.kinds[cell] === OBSTACLE ? aroundObstacle(surface, [cell]) : [cell];
}

function cellsOfPolygon(surface: Surface, polygon: readonly Point[]): number[] {
  const { grid, kinds } = surface;
  const inner: number[] = [];
  forEachCellInPolygon(grid, polygon, (cell) => inner.push(cell));
  // Shrunk a little, so that a wall on a cell's boundary does not claim the cell beyond it.
  const middle = middleOf(polygon);
  const walls = closed(polygon).map((corner) => between(corner, middle, 1e-4));
  const cells = new Set([...inner, ...cellsAlongLine(grid, walls).keys()]);
  const blocked = [...cells].filter((cell) => kinds[cell] === OBSTACLE);
  if (blocked.length === cells.size && inner.length === 0) return aroundObstacle(surface, blocked);
  const ringed = inner.length >= RESOLVED_CELLS ? inner : inner.filter((cell) => kinds[cell] >= OBSTACLE);
  for (const cell of ringed) forEachNeighbour(grid, cell, (neighbour) => cells.add(neighbour));
  return [...cells];
}

/**
 * The cells whose water a building is judged by: those that it touches, and the ring around it where it keeps the
 * water out. None if it is outside the model.
 */
export function cellsOfBuilding(surface: Surface, parts: readonly Shape[]): number[] {
  const { kinds } = surface;
  const cells = parts
    .flatMap(({ points }) => (points.length === 1 ? cellsOfPoint(surface, points[0]) : cellsOfPolygon(surface, points)))
    .filter((cell) => kinds[cell] !== OUTSIDE);
  // A house on the bank is not as deep in water as the river is.
  return cells.some((cell) => kinds[cell] === LAND) ? cells.filter((cell) => kinds[cell] !== WATER) : cells;
}
