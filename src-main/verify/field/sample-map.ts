import type { Grid } from '../../../src-common/model.ts';
import { centreOf, gaugeAt } from '../formula-model.ts';

/** A flood map's value in the cell holding a point or, where that stayed dry, in the nearest cell that did not. */
export function sampleMap(grid: Grid, map: Float32Array, x: number, y: number): number {
  const { column, row } = gaugeAt(grid, x, y);
  if (column < 0 || column >= grid.columns || row < 0 || row >= grid.rows) return NaN;
  let value = map[row * grid.columns + column];
  if (!Number.isNaN(value)) return value;
  let nearest = Infinity;
  map.forEach((candidate, cell) => {
    if (Number.isNaN(candidate)) return;
    const [cellX, cellY] = centreOf(grid, cell);
    const distance = Math.hypot(cellX - x, cellY - y);
    if (distance < nearest) [nearest, value] = [distance, candidate];
  });
  return value;
}
