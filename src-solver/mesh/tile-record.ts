import { roundedPart, SOLID } from '../kernels/bed.ts';
import * as L from '../passes/layout.ts';
import { CUT_BULK, inPatch } from '../passes/patch.ts';
import type { Level } from './level.ts';
import { ridgesAround } from './ridges.ts';

/** A new tile's record: its terrain and, in both copies of the state, the model's initial water if asked for. */
export function tileRecord(level: Level, x: number, y: number, withWater: boolean): Float64Array {
  const { layer, grid, recordSize } = level;
  const cuts = level.structures.cuts?.get(y * grid.across + x)?.record;
  const { bed, manning, initial, hidden } = layer;
  const record = new Float64Array(recordSize).fill(SOLID, L.BED_HIGH, L.BED_LOW);
  grid.forCells(x, y, (cell, index) => {
    if (Number.isNaN(bed[index])) return;
    const high = hidden ? hidden.meanBed[index] : roundedPart(bed[index]);
    record[L.BED_HIGH + cell] = high;
    record[L.BED_LOW + cell] = bed[index] - high;
    record[L.MANNING + cell] = typeof manning === 'number' ? manning : manning[index];
    // Friction must be to the weight that drives a cut cell as it is in a whole one.
    if (cuts) record[L.MANNING + cell] *= Math.sqrt(cuts[CUT_BULK + inPatch(cell)]);
    if (hidden) {
      const [foot, top] = ridgesAround(hidden.ridges, layer.grid, index);
      record[L.OPEN + cell] = hidden.open[index];
      record[L.RELIEF + cell] = hidden.highest[index] - hidden.lowest[index];
      record[L.RIDGE_FOOT + cell] = foot - high;
      record[L.RIDGE_TOP + cell] = top - high;
    }
    if (!withWater) return;
    const depth = initial.depth[index];
    record[L.DEPTH + cell] = depth;
    record[L.FLOW_X + cell] = depth * (initial.velocityX?.[index] ?? 0);
    record[L.FLOW_Y + cell] = depth * (initial.velocityY?.[index] ?? 0);
  });
  return record.copyWithin(L.STATE_SIZE, 0, L.STATE_SIZE);
}

/** Raises a record's beds, and on a coarse tile the ridges with them. */
export function liftRecord(record: Float64Array, rises: Float64Array | undefined, isCoarse: boolean): void {
  for (const field of isCoarse ? [L.BED_LOW, L.RIDGE_FOOT, L.RIDGE_TOP] : [L.BED_LOW]) {
    rises?.forEach((rise, cell) => (record[field + cell] += rise));
  }
}
