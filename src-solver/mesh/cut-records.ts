import type { CutCells, Model } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import { isPeriodic } from '../extras.ts';
import { CUT_BULK, CUT_FACES, CUTS_SIZE, GHOSTS, PATCH, PATCH_CELLS } from '../passes/patch.ts';
import { TileGrid } from './tile-grid.ts';

/** Keeps a sliver's friction from vanishing. */
const LEAST_BULK = 0.01;

/** The share of a whole cell's weight that the open faces bring to bear along the wall. */
function bulkOf([west, east, south, north]: Iterable<number>): number {
  const [alongX, alongY] = [(south - north) ** 2, (west - east) ** 2];
  const shareX = alongX + alongY > 0 ? alongX / (alongX + alongY) : Number(west > south);
  return Math.max(0.5 * (shareX * (west + east) + (1 - shareX) * (south + north)), LEAST_BULK);
}

/** For each place on the finest level whose patch holds a cut cell, its part of `given`. */
export function cutRecords(model: Model, { cells, open }: CutCells): Map<number, Float64Array> {
  const { columns, rows } = model.grid;
  const tiles = new TileGrid(model.grid);
  const records = new Map<number, Float64Array>();
  const images = (index: number, axis: number, count: number): number[] =>
    isPeriodic(model, axis) ? [index - count, index, index + count] : [index];

  function enter(column: number, row: number, faces: Float32Array): void {
    tiles.forPlacesNear(column, row, 1, GHOSTS, (place) => {
      const [x, y] = tiles.positionOf(place);
      const [across, up] = [column - x * TILE + GHOSTS, row - y * TILE + GHOSTS];
      const record = records.get(place) ?? new Float64Array(CUTS_SIZE).fill(1);
      records.set(place, record);
      const at = up * PATCH + across;
      if (across > 0) record[CUT_FACES + at - 1] = faces[0];
      record[CUT_FACES + at] = faces[1];
      if (up > 0) record[CUT_FACES + PATCH_CELLS + at - PATCH] = faces[2];
      record[CUT_FACES + PATCH_CELLS + at] = faces[3];
      record[CUT_BULK + at] = bulkOf(faces);
    });
  }

  cells.forEach((cell, index) => {
    for (const column of images(cell % columns, 0, columns)) {
      for (const row of images(Math.floor(cell / columns), 1, rows)) {
        enter(column, row, open.subarray(4 * index, 4 * index + 4));
      }
    }
  });
  return records;
}
