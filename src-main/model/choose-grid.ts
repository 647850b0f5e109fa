import { fieldError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import type { Extent } from '../import/raster.ts';
import { formatBytes } from '../solver/memory.ts';
import { extentOfPlacements, type Placement } from './placement.ts';

/** The model, the maps and their copies, for each cell of the grid, wet or not. */
const HOST_BYTES_PER_CELL = 40;
/** The terrain of the coarser levels, for each finest cell. */
const COARSE_BYTES_PER_CELL = 30;
const MOST_CELLS = 2 ** 28;

export function hostBytesPerCell(levels: number): number {
  return HOST_BYTES_PER_CELL + (levels > 1 ? COARSE_BYTES_PER_CELL : 0);
}

/** 1, 2 or 5 times a power of ten, in rising order, from below `value` to above it. */
export function roundNumbersAround(value: number): number[] {
  const power = Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((digits) => Number(`${digits}e${power}`));
}

export function gridOver({ west, south, east, north }: Extent, cellSize: number): Grid {
  // Rounding in the extent must not add a sliver of a row.
  const count = (length: number): number => Math.max(1, Math.ceil(length / cellSize - 1e-6));
  return { west, south, cellSize, columns: count(east - west), rows: count(north - south) };
}

/** The grid that starts at the terrains' lower left corner and covers them all. */
export function chooseGrid(layers: readonly Placement[], wanted: Project['grid'], memoryLimit: number): Grid {
  const extent = extentOfPlacements(layers);
  const gridOf = (cellSize: number): Grid => gridOver(extent, cellSize);
  const bytesPerCell = hostBytesPerCell(wanted.levels);
  const mostCells = Math.max(1, Math.min(MOST_CELLS, memoryLimit / bytesPerCell));
  const fits = ({ columns, rows }: Grid): boolean => columns * rows <= mostCells;

  const grid = gridOf(wanted.cellSize ?? layers[0].pixelSize);
  if (fits(grid)) return grid;

  let enough = Math.sqrt(((extent.east - extent.west) * (extent.north - extent.south)) / mostCells);
  while (Number.isFinite(enough) && !fits(gridOf(enough))) enough *= 1.05;
  const suggestion = roundNumbersAround(enough).find((size) => fits(gridOf(size)));
  const needed = grid.columns * grid.rows * bytesPerCell;
  const reason =
    needed > memoryLimit
      ? `needs about ${formatBytes(needed)} of memory, and there is ${formatBytes(memoryLimit)}`
      : `is beyond the limit of ${MOST_CELLS.toLocaleString('en')} cells`;
  throw fieldError(
    'grid.cellSize',
    `${grid.cellSize} m gives a grid of ${grid.columns} × ${grid.rows} cells, which is too large: it ${reason}. ` +
      `Use a cell size of ${suggestion} m or more, or crop the terrain.`,
  );
}
