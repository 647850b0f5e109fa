import type { Losses, Model } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import { SOIL_RATE, SOIL_SIZE, SOIL_UNFILLED } from '../passes/layout.ts';

const valueIn = (values: Losses['initial'], cell: number): number =>
  typeof values === 'number' ? values : values[cell];

/** A new tile's soil: the mean over the finest cells. Ground that starts under water has had its initial loss. */
export function soilRecord(
  { grid, bed, initial }: Model,
  losses: Losses,
  coarsening: number,
  x: number,
  y: number,
): Float64Array {
  const soil = new Float64Array(SOIL_SIZE);
  const [span, share] = [TILE << coarsening, 4 ** -coarsening];
  for (let up = 0; up < Math.min(span, grid.rows - y * span); up++) {
    for (let across = 0; across < Math.min(span, grid.columns - x * span); across++) {
      const index = (y * span + up) * grid.columns + x * span + across;
      if (Number.isNaN(bed[index])) continue;
      const cell = (up >> coarsening) * TILE + (across >> coarsening);
      if (initial.depth[index] === 0) soil[SOIL_UNFILLED + cell] += share * valueIn(losses.initial, index);
      soil[SOIL_RATE + cell] += share * valueIn(losses.continuing, index);
    }
  }
  return soil;
}
