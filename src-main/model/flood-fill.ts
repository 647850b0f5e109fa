import { forEachNeighbour } from '../../src-common/geometry-grid.ts';
import type { Grid } from '../../src-common/model.ts';

/** The cells joined to `start` by steps between neighbours that `canStep` allows. They are marked in `reached`. */
export function floodFill(
  grid: Grid,
  start: number,
  reached: Uint8Array,
  canStep: (from: number, to: number) => boolean,
): number[] {
  const cells = [start];
  reached[start] = 1;
  let from = start;
  const step = (to: number): void => {
    if (reached[to] || !canStep(from, to)) return;
    reached[to] = 1;
    cells.push(to);
  };
  for (let next = 0; next < cells.length; next++) {
    from = cells[next];
    forEachNeighbour(grid, from, step);
  }
  return cells;
}
