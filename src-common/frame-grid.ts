import { CoarseMapper, type WetCell } from './coarse-water.ts';
import type { Grid } from './model.ts';
import { TILE, TILE_CELLS, type Frame, type TilePlace } from './results.ts';
import { TileIndex } from './tile-index.ts';

export interface WaterOnGrid {
  depth: Float64Array;
  velocityX: Float64Array;
  velocityY: Float64Array;
}

/**
 * Visits the finest cells that a frame gives a depth, which may be 0. `source` indexes the frame's arrays, and `risen`
 * is the ground's lift there, if it moves.
 */
export function visitFrame(
  frame: Frame<ArrayLike<number>>,
  grid: Grid,
  bed: ArrayLike<number>,
  put: (...water: [...Parameters<WetCell>, risen?: number]) => void,
  isWanted?: (tile: TilePlace) => boolean,
): void {
  const index = new TileIndex(frame.tiles);
  // Coarse water is laid on the bed that is given, which knows nothing of the ground's motion.
  const { lift } = frame;
  const level = lift ? Float64Array.from(frame.level, (height, at) => height - lift[at]) : frame.level;
  const mappers = new Map<number, CoarseMapper>();
  function mapperOf(coarsening: number): CoarseMapper {
    const indexAt = (column: number, row: number): number => {
      const at = index.cellAt(coarsening, column, row);
      return Number.isNaN(frame.level[at]) ? -1 : at;
    };
    const mapper =
      mappers.get(coarsening) ?? new CoarseMapper({ ...frame, level, width: 2 ** coarsening, indexAt }, grid, bed);
    mappers.set(coarsening, mapper);
    return mapper;
  }

  /** The depths in a coarse cell tilt against its lift, so a level lift would leave steps in the surface. */
  function withLift(mapper: CoarseMapper, width: number, column: number, row: number, mean: number): WetCell {
    const [east, north] = [mapper.slope(lift!, column, row, 1, 0), mapper.slope(lift!, column, row, 0, 1)];
    return (cell, depth, source) => {
      const across = ((cell % grid.columns) + 0.5) / width - column - 0.5;
      const up = (Math.floor(cell / grid.columns) + 0.5) / width - row - 0.5;
      put(cell, depth, source, mean + east * across + north * up);
    };
  }

  frame.tiles.forEach(({ coarsening, x, y }, tile) => {
    if (isWanted?.(frame.tiles[tile]) === false) return;
    const mapper = coarsening > 0 ? mapperOf(coarsening) : undefined;
    for (let cell = 0, from = tile * TILE_CELLS; cell < TILE_CELLS; cell++, from++) {
      const column = x * TILE + (cell % TILE);
      const row = y * TILE + Math.floor(cell / TILE);
      if (!mapper) {
        if (column < grid.columns && row < grid.rows)
          put(row * grid.columns + column, frame.depth[from], from, lift?.[from]);
      } else if (index.cellAt(coarsening - 1, 2 * column, 2 * row) < 0)
        mapper.map(column, row, lift ? withLift(mapper, 2 ** coarsening, column, row, lift[from]) : put);
    }
  });
}

/** A frame's water on the finest grid. */
export function frameOnGrid(frame: Frame<ArrayLike<number>>, grid: Grid, bed: ArrayLike<number>): WaterOnGrid {
  const [depth, velocityX, velocityY] = Array.from({ length: 3 }, () => new Float64Array(bed.length));
  visitFrame(frame, grid, bed, (cell, water, source) => {
    depth[cell] = water;
    velocityX[cell] = frame.velocityX[source];
    velocityY[cell] = frame.velocityY[source];
  });
  return { depth, velocityX, velocityY };
}
