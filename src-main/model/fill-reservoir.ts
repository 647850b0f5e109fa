import { centreOf, facesCutByLine, forEachNeighbour, type CutFace } from '../../src-common/geometry-grid.ts';
import { distance, extended, type Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import { floodFill } from './flood-fill.ts';
import type { Ground } from './ground.ts';

export interface ReservoirSite {
  /** A cell whose ground is below the level. */
  start: number;
  level: number;
  dam: readonly Point[];
  /** Other dams that hold this level, such as a dyke across a saddle. */
  barriers?: readonly (readonly Point[])[];
}

export interface ReservoirFill {
  cells: Int32Array;
  /** m³. */
  volume: number;
  /** The deepest water against the dam, m; 0 if the water does not reach it. */
  depthAtDam: number;
  /** If the water gets round the dam: the pass that it crosses first as it rises, and the ground there. */
  spill?: { at: Point; level: number };
}

/** The faces that a dam closes. It reaches half a cell beyond its ends, to seal against the cells that hold them. */
export function damFaces(grid: Grid, line: readonly Point[]): CutFace[] {
  return facesCutByLine(grid, extended(line, grid.cellSize / 2));
}

const faceKey = (one: number, other: number): number =>
  2 * Math.min(one, other) + (Math.abs(one - other) === 1 ? 0 : 1);

/** The keys of the faces that slanted walls close, on the west or the south of a cell. */
function walledFaces({ grid, cutCells }: Ground): number[] {
  const { cells = [], open = [] } = cutCells ?? {};
  return Array.from(cells).flatMap((cell, index) => [
    ...(open[4 * index] === 0 ? [faceKey(cell - 1, cell)] : []),
    ...(open[4 * index + 2] === 0 ? [faceKey(cell - grid.columns, cell)] : []),
  ]);
}

type CanStep = (from: number, to: number) => boolean;

/** Floods `cells` from the lowest up, until the two sides of the face are joined. The last cell is the pass. */
function findPass({ grid, bed }: Ground, cells: readonly number[], face: CutFace, canStep: CanStep): number {
  const away = (cell: number): number => distance(centreOf(grid, cell), centreOf(grid, face.crossed));
  const rising = [...cells].sort((one, other) => bed[one] - bed[other] || away(one) - away(other));
  const parents = new Int32Array(bed.length).fill(-1);
  const rootOf = (start: number): number => {
    let cell = start;
    while (parents[cell] !== cell) cell = parents[cell] = parents[parents[cell]];
    return cell;
  };
  const [one, other] = face.cells;
  const pass = rising.find((cell) => {
    parents[cell] = cell;
    forEachNeighbour(grid, cell, (neighbour) => {
      if (parents[neighbour] >= 0 && canStep(cell, neighbour)) parents[rootOf(cell)] = rootOf(neighbour);
    });
    return parents[one] >= 0 && parents[other] >= 0 && rootOf(one) === rootOf(other);
  });
  return pass ?? face.crossed;
}

/** Fills the ground below a level from one cell, never crossing a dam's line or a wall. */
export function fillReservoir(ground: Ground, { start, level, dam, barriers = [] }: ReservoirSite): ReservoirFill {
  const { grid, bed } = ground;
  const faces = damFaces(grid, dam);
  const closed = new Set(
    [...faces, ...barriers.flatMap((line) => damFaces(grid, line))].map(({ cells }) => faceKey(...cells)),
  );
  for (const key of walledFaces(ground)) closed.add(key);
  const canStep: CanStep = (from, to) => bed[to] < level && !closed.has(faceKey(from, to));
  const wet = new Uint8Array(bed.length);
  const cells = floodFill(grid, start, wet, canStep);
  const fill = {
    cells: Int32Array.from(cells),
    volume: cells.reduce((sum, cell) => sum + (level - bed[cell]), 0) * grid.cellSize ** 2,
    depthAtDam: faces
      .flatMap((face) => face.cells)
      .reduce((most, cell) => (wet[cell] ? Math.max(most, level - bed[cell]) : most), 0),
  };

  // A line that bends back within a cell cuts a face twice, and both its cells are then on the same side.
  const cutOddTimes = new Set<number>();
  for (const face of faces) if (!cutOddTimes.delete(faceKey(...face.cells))) cutOddTimes.add(faceKey(...face.cells));
  const drowned = faces.filter(
    ({ cells: [one, other] }) => wet[one] && wet[other] && cutOddTimes.has(faceKey(one, other)),
  );
  if (drowned.length === 0) return fill;
  const sill = ({ cells: [one, other] }: CutFace): number => Math.max(bed[one], bed[other]);
  const deepest = drowned.reduce((best, face) => (sill(face) < sill(best) ? face : best));
  const pass = findPass(ground, cells, deepest, canStep);
  return { ...fill, spill: { at: centreOf(grid, pass), level: bed[pass] } };
}
