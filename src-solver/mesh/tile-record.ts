import { roundedPart, SOLID } from '../kernels/bed.ts';
import * as L from '../passes/layout.ts';
import type { Level } from './level.ts';
import { ridgesAround } from './ridges.ts';

/** A new tile's record: its terrain and, in both copies of the state, the model's initial water if asked for. */
export function tileRecord({ layer, grid, recordSize }: Level, x: number, y: number, withWater: boolean): Float64Array {
  const { bed, manning, initial, hidden } = layer;
  const record = new Float64Array(recordSize).fill(SOLID, L.BED_HIGH, L.BED_LOW);
  grid.forCells(x, y, (cell, index) => {
    if (Number.isNaN(bed[index])) return;
    const high = hidden ? hidden.meanBed[index] : roundedPart(bed[index]);
    record[L.BED_HIGH + cell] = high;
    record[L.BED_LOW + cell] = bed[index] - high;
    record[L.MANNING + cell] = typeof manning === 'number' ? manning : manning[index];
    record[L.OPEN + cell] = hidden ? hidden.open[index] : 1;
    if (hidden) {
      const [foot, top] = ridgesAround(hidden.ridges, layer.grid, index);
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
