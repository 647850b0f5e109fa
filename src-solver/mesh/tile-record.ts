import { TILE } from '../../src-common/results.ts';
import { roundedPart, SOLID } from '../kernels/bed.ts';
import * as L from '../passes/layout.ts';
import { CUT_BULK, inPatch } from '../passes/patch.ts';
import type { Level } from './level.ts';
import type { Hidden } from './pyramid.ts';
import { ridgesAround } from './ridges.ts';

/** What a coarse cell knows of the terrain under it. */
function addHidden(record: Float64Array, { layer, grid }: Level, hidden: Hidden, x: number, y: number): void {
  grid.forCells(x, y, (cell, index) => {
    if (Number.isNaN(layer.bed[index])) return;
    const high = hidden.meanBed[index];
    const ridges = ridgesAround(hidden.ridges, layer.grid, index);
    record[L.OPEN + cell] = hidden.open[index];
    record[L.RELIEF + cell] = hidden.highest[index] - hidden.lowest[index];
    record[L.RIDGE_FOOT + cell] = ridges[0] - high;
    record[L.RIDGE_TOP + cell] = ridges[1] - high;
  });
}

/**
 * A new tile's record: its terrain and, in both copies of the state, the model's initial water if asked for. Whoever
 * makes thousands gives a `record` to fill again and again.
 */
export function tileRecord(
  level: Level,
  x: number,
  y: number,
  withWater: boolean,
  record: Float64Array = new Float64Array(level.recordSize),
): Float64Array {
  const { layer, grid } = level;
  const cuts = level.structures.cuts?.get(y * grid.across + x)?.record;
  const { bed, manning, hidden } = layer;
  const { depth, velocityX, velocityY } = layer.initial;
  const { columns, rows } = layer.grid;
  const { BED_HIGH, BED_LOW, MANNING, DEPTH, FLOW_X, FLOW_Y } = L;
  const width = Math.min(TILE, columns - x * TILE);
  record.fill(0).fill(SOLID, BED_HIGH, BED_LOW);
  for (let row = 0; row < Math.min(TILE, rows - y * TILE); row++) {
    const start = (y * TILE + row) * columns + x * TILE;
    for (let index = start, cell = row * TILE; index < start + width; index++, cell++) {
      if (Number.isNaN(bed[index])) continue;
      const high = hidden ? hidden.meanBed[index] : roundedPart(bed[index]);
      record[BED_HIGH + cell] = high;
      record[BED_LOW + cell] = bed[index] - high;
      record[MANNING + cell] = typeof manning === 'number' ? manning : manning[index];
      // Friction must be to the weight that drives a cut cell as it is in a whole one.
      if (cuts) record[MANNING + cell] *= Math.sqrt(cuts[CUT_BULK + inPatch(cell)]);
      if (!withWater) continue;
      record[DEPTH + cell] = depth[index];
      if (velocityX) record[FLOW_X + cell] = depth[index] * velocityX[index];
      if (velocityY) record[FLOW_Y + cell] = depth[index] * velocityY[index];
    }
  }
  if (hidden) addHidden(record, level, hidden, x, y);
  return record.copyWithin(L.STATE_SIZE, 0, L.STATE_SIZE);
}

/** Raises a record's beds, and on a coarse tile the ridges with them. */
export function liftRecord(record: Float64Array, rises: Float64Array | undefined, isCoarse: boolean): void {
  for (const field of isCoarse ? [L.BED_LOW, L.RIDGE_FOOT, L.RIDGE_TOP] : [L.BED_LOW]) {
    rises?.forEach((rise, cell) => (record[field + cell] += rise));
  }
}
