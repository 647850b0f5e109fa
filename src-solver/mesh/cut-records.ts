import type { CutCells, Model } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import { isPeriodic } from '../extras.ts';
import { CUT_AREA, CUT_BULK, CUT_FACES, CUT_NORMALS, CUTS_SIZE, GHOSTS, PATCH, PATCH_CELLS } from '../passes/patch.ts';
import { sourcesOf } from './inlets.ts';
import { TileGrid } from './tile-grid.ts';

/** Keeps a sliver's friction from vanishing. */
const LEAST_BULK = 1e-4;

/**
 * The area that each cut cell is taken to have, by its index in the grid: the least that its faces can fill and empty
 * in a whole cell's step. It is too large for small cells and too small for large ones, and near the truth along a wall.
 */
export function cutAreas(model: Model, { cells, open }: CutCells, whole: Iterable<number>): Map<number, number> {
  const areas = new Map<number, number>();
  cells.forEach((cell, index) => {
    const [west, east, south, north] = open.subarray(4 * index, 4 * index + 4);
    areas.set(cell, 0.5 * Math.max(west + east, south + north));
  });
  // Sources and structures reckon their water as a depth on a whole cell.
  for (const cell of whole) areas.delete(cell);
  for (const source of sourcesOf(model)) for (const cell of source.cells) areas.delete(cell);
  return areas;
}

/** The share of a whole cell's weight that the open faces bring to bear along the wall. */
function bulkOf([west, east, south, north]: Iterable<number>): number {
  const [alongX, alongY] = [(south - north) ** 2, (west - east) ** 2];
  const shareX = alongX + alongY > 0 ? alongX / (alongX + alongY) : Number(west > south);
  return Math.max(0.5 * (shareX * (west + east) + (1 - shareX) * (south + north)), LEAST_BULK);
}

/** For each place on the finest level whose patch holds a cut cell, its part of `given`. */
export function cutRecords(
  model: Model,
  { cells, open }: CutCells,
  areas: Map<number, number>,
): Map<number, Float64Array> {
  const { columns, rows } = model.grid;
  const tiles = new TileGrid(model.grid);
  const records = new Map<number, Float64Array>();
  const images = (index: number, axis: number, count: number): number[] =>
    isPeriodic(model, axis) ? [index - count, index, index + count] : [index];

  function enter(column: number, row: number, faces: Float32Array, area: number): void {
    tiles.forPlacesNear(column, row, 1, GHOSTS, (place) => {
      const [x, y] = tiles.positionOf(place);
      const [across, up] = [column - x * TILE + GHOSTS, row - y * TILE + GHOSTS];
      const record = records.get(place) ?? new Float64Array(CUTS_SIZE).fill(1, 0, CUT_NORMALS);
      records.set(place, record);
      const at = up * PATCH + across;
      if (across > 0) record[CUT_FACES + at - 1] = faces[0];
      record[CUT_FACES + at] = faces[1];
      if (up > 0) record[CUT_FACES + PATCH_CELLS + at - PATCH] = faces[2];
      record[CUT_FACES + PATCH_CELLS + at] = faces[3];
      record[CUT_NORMALS + at] = faces[0] - faces[1];
      record[CUT_NORMALS + PATCH_CELLS + at] = faces[2] - faces[3];
      record[CUT_AREA + at] = area;
      record[CUT_BULK + at] = bulkOf(faces) / area;
    });
  }

  cells.forEach((cell, index) => {
    for (const column of images(cell % columns, 0, columns)) {
      for (const row of images(Math.floor(cell / columns), 1, rows)) {
        enter(column, row, open.subarray(4 * index, 4 * index + 4), areas.get(cell) ?? 1);
      }
    }
  });
  return records;
}
