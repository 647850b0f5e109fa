import { cellsAlongLine, centreOf, facesCutByLine, sidesOf } from '../../src-common/geometry-grid.ts';
import { between, extended, segmentsOf, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import { footOf, stationsOf } from './along-line.ts';
import { missesGround, type Ground } from './ground.ts';

/** The side of a face that lies beyond the grid. */
export const OUTSIDE = -1;

/** A face between two cells of ground that a line closes. */
export interface LineFace {
  left: number;
  right: number;
  /** Along the line, m. */
  station: number;
}

/** The same for a face whichever way round its cells are named. */
export const faceKey = (one: number, other: number): number =>
  2 * Math.min(one, other) + (Math.abs(one - other) === 1 ? 0 : 1);

/** The faces that a barrier on this line closes, in order along it. */
export function facesAlong({ grid, bed }: Ground, line: readonly Point[]): LineFace[] {
  const longer = extended(line, grid.cellSize / 2);
  const starts = stationsOf(longer);
  const faces = new Map<number, LineFace>();
  segmentsOf(longer).forEach(([from, to], index) => {
    for (const { cells } of facesCutByLine(grid, [from, to])) {
      if (cells.some((cell) => Number.isNaN(bed[cell]))) continue;
      const isFirstLeft = cells[1] - cells[0] === grid.columns ? to[0] < from[0] : to[1] > from[1];
      const [left, right] = isFirstLeft ? cells : [cells[1], cells[0]];
      const middle = between(centreOf(grid, left), centreOf(grid, right), 0.5);
      const station = starts[index] + footOf([from, to], middle).station - grid.cellSize / 2;
      const key = faceKey(left, right);
      // A line that bends back within a cell cuts a face twice, and both its cells are then on the same side.
      if (faces.get(key)?.left === right) faces.delete(key);
      else faces.set(key, { left, right, station });
    }
  });
  return [...faces.values()].sort((one, other) => one.station - other.station);
}

/** As `facesAlong`, for a line that has to close some. */
export function requireFaces(ground: Ground, line: readonly Point[]): LineFace[] {
  const faces = facesAlong(ground, line);
  if (faces.length > 0) return faces;
  const cells = [...cellsAlongLine(ground.grid, line).keys()];
  if (cells.every((cell) => Number.isNaN(ground.bed[cell]))) throw missesGround(ground, 'line', cells.length > 0);
  throw fieldError(
    'line',
    'has ground on one side only, so no water can cross it. Draw it at least a cell inside the terrain.',
  );
}

function beyond(grid: Grid, cell: number): Point[] {
  const [[x, y], step] = [centreOf(grid, cell), grid.cellSize];
  const places = { west: [x - step, y], east: [x + step, y], south: [x, y - step], north: [x, y + step] } as const;
  return sidesOf(grid, cell).map((side) => places[side]);
}

/** The faces on the grid's edge that a line runs along, with the outside on its left. */
export function edgeFacesAlong({ grid, bed }: Ground, line: readonly Point[]): LineFace[] {
  return [...cellsAlongLine(grid, line).keys()]
    .filter((cell) => !Number.isNaN(bed[cell]))
    .flatMap((cell) => {
      const { station, offset } = footOf(line, centreOf(grid, cell));
      const isCut = offset <= 0 && beyond(grid, cell).some((place) => footOf(line, place).offset > grid.cellSize / 4);
      return isCut ? [{ left: OUTSIDE, right: cell, station }] : [];
    })
    .sort((one, other) => one.station - other.station);
}

/** The faces within `width` about a station, or else the nearest one. */
export function facesAbout(faces: readonly LineFace[], station: number, width: number): LineFace[] {
  const away = (face: LineFace): number => Math.abs(face.station - station);
  const reach = Math.max(
    width / 2,
    faces.reduce((least, face) => Math.min(least, away(face)), Infinity),
  );
  return faces.filter((face) => away(face) <= reach);
}

export function lowestOf<Item>(items: readonly Item[], heightOf: (item: Item) => number): Item {
  return items.reduce((best, item) => (heightOf(item) < heightOf(best) ? item : best));
}

/** The middle of the longest stretch of the lowest ground. */
export function lowestStation(faces: readonly LineFace[], groundAt: (face: LineFace) => number): number {
  const lowest = groundAt(lowestOf(faces, groundAt)) + 1e-3;
  const stretches: [from: number, to: number][] = [];
  faces.forEach((face, index) => {
    if (groundAt(face) > lowest) return;
    if (index > 0 && groundAt(faces[index - 1]) <= lowest) stretches[stretches.length - 1][1] = face.station;
    else stretches.push([face.station, face.station]);
  });
  const [from, to] = lowestOf(stretches, ([start, end]) => start - end);
  return (from + to) / 2;
}
