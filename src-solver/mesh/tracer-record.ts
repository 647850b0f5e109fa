import type { Model } from '../../src-common/model.ts';
import { TILE, TILE_CELLS } from '../../src-common/results.ts';
import type { Tracer } from '../../src-common/tracer.ts';
import type { Level } from './level.ts';
import { rowWidth } from './row-records.ts';

/** Both copies of a tile's tracer at t = 0: the mean over the finest cells. */
export function tracerRecord(model: Model, { initial }: Tracer, level: Level, x: number, y: number): Float64Array {
  const { grid } = model;
  const { coarsening, layer } = level;
  const masses = new Float64Array(2 * TILE_CELLS);
  const span = TILE << coarsening;
  for (let up = 0; up < Math.min(span, grid.rows - y * span); up++) {
    const row = y * span + up;
    const share = (4 ** -coarsening * rowWidth(grid, row)) / rowWidth(layer.grid, row >> coarsening);
    for (let across = 0; across < Math.min(span, grid.columns - x * span); across++) {
      const index = row * grid.columns + x * span + across;
      const mass = model.initial.depth[index] * (typeof initial === 'number' ? initial : initial[index]);
      masses[(up >> coarsening) * TILE + (across >> coarsening)] += share * mass;
    }
  }
  return masses.copyWithin(TILE_CELLS, 0, TILE_CELLS);
}
