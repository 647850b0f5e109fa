import { cellsAlongLine } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import { cellsBeside, facesAlong, keyOf } from '../../src-solver/structures/line-faces.ts';
import { missesGround, type Ground } from './ground.ts';

/** A face that a line closes in the solver. */
export interface LineFace {
  /** The same for every line that cuts it. */
  key: number;
  /** The cells on its two sides; -1 is beyond the grid. */
  left: number;
  right: number;
  /** Along the line, m. */
  station: number;
}

/** What a line is for. A level pool, on the left, needs no ground under it. A flow line stops at its ends. */
type Use = 'wall' | 'pool' | 'flow line';

export const isGround = ({ bed }: Ground, cell: number): boolean => cell >= 0 && !Number.isNaN(bed[cell]);

/** The faces through which water could cross a line, in order along it. */
export function facesOf(ground: Ground, line: readonly Point[], use: Use = 'wall'): LineFace[] {
  const { grid } = ground;
  const faces = new Map<number, LineFace>();
  for (const cut of facesAlong(grid, line, use === 'flow line' ? 0 : grid.cellSize / 2)) {
    const [left, right] = cut.sign > 0 ? cellsBeside(grid, cut) : cellsBeside(grid, cut).reverse();
    const key = keyOf(grid, cut);
    // A line that bends back within a cell cuts a face twice, and both its cells are then on the same side.
    if (faces.get(key)?.left === right) faces.delete(key);
    else faces.set(key, { key, left, right, station: cut.station });
  }
  // A flow line may measure what crosses the grid's edge.
  const isOpen = (cell: number): boolean => isGround(ground, cell) || (use === 'flow line' && cell < 0);
  return [...faces.values()].filter(({ left, right }) => isOpen(right) && (use === 'pool' || isOpen(left)));
}

/** As `facesOf`, for a line that has to have some. */
export function requireFaces(ground: Ground, line: readonly Point[], use: Use = 'wall'): LineFace[] {
  const faces = facesOf(ground, line, use);
  if (faces.length > 0) return faces;
  const cells = [...cellsAlongLine(ground.grid, line).keys()];
  if (!cells.some((cell) => isGround(ground, cell))) throw missesGround(ground, 'line', cells.length > 0);
  const fault = use === 'pool' ? 'has no ground on the side away from its reservoir' : 'parts no two cells of ground';
  throw fieldError('line', `${fault}, so no water can cross it. Make it a cell long or more, inside the terrain.`);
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
