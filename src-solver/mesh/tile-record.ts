import type { Model } from '../../src-common/model.ts';
import { roundedPart, SOLID } from '../kernels/bed.ts';
import { BED_HIGH, BED_LOW, DEPTH, FLOW_X, FLOW_Y, MANNING, OPEN, RECORD_SIZE, STATE_SIZE } from '../passes/layout.ts';
import type { TileGrid } from './tile-grid.ts';

/** A new tile's record: its terrain and, in both copies of the state, the model's initial water if asked for. */
export function tileRecord(model: Model, tiles: TileGrid, x: number, y: number, withWater: boolean): Float64Array {
  const { bed, manning, initial } = model;
  const record = new Float64Array(RECORD_SIZE).fill(SOLID, BED_HIGH, BED_LOW);
  tiles.forCells(x, y, (cell, index) => {
    if (Number.isNaN(bed[index])) return;
    const high = roundedPart(bed[index]);
    record[BED_HIGH + cell] = high;
    record[BED_LOW + cell] = bed[index] - high;
    record[MANNING + cell] = typeof manning === 'number' ? manning : manning[index];
    record[OPEN + cell] = 1;
    if (!withWater) return;
    const depth = initial.depth[index];
    record[DEPTH + cell] = depth;
    record[FLOW_X + cell] = depth * (initial.velocityX?.[index] ?? 0);
    record[FLOW_Y + cell] = depth * (initial.velocityY?.[index] ?? 0);
  });
  return record.copyWithin(STATE_SIZE, 0, STATE_SIZE);
}
