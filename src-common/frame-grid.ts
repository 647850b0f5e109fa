import type { Grid } from './model.ts';
import { TILE, TILE_CELLS, type Frame } from './results.ts';

export interface WaterOnGrid {
  depth: Float64Array;
  velocityX: Float64Array;
  velocityY: Float64Array;
}

/** A frame's water on the finest grid. */
export function frameOnGrid(frame: Frame<ArrayLike<number>>, grid: Grid, bed: ArrayLike<number>): WaterOnGrid {
  const [depth, velocityX, velocityY] = Array.from({ length: 3 }, () => new Float64Array(bed.length));
  frame.tiles.forEach(({ x, y }, tile) => {
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const column = x * TILE + (cell % TILE);
      const row = y * TILE + Math.floor(cell / TILE);
      if (column >= grid.columns || row >= grid.rows) continue;
      const [from, to] = [tile * TILE_CELLS + cell, row * grid.columns + column];
      depth[to] = frame.depth[from];
      velocityX[to] = frame.velocityX[from];
      velocityY[to] = frame.velocityY[from];
    }
  });
  return { depth, velocityX, velocityY };
}
