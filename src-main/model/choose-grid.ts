import { MOST_LATITUDE, type Globe } from '../../src-common/globe.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Grid } from '../../src-common/model.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { cellSizeOf } from '../../src-common/project/sphere.ts';
import type { Extent } from '../import/raster.ts';
import { formatBytes } from '../solver/memory.ts';
import { extentOfPlacements, type Placement } from './placement.ts';

/** The model, the maps and their copies, for each cell of the grid, wet or not. */
const HOST_BYTES_PER_CELL = 70;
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

/** How the project gives a cell's size: the key, its unit in the grid's, and a size in words. */
export function cellSettingOn({ radius }: Globe): { field: string; unit: number; words(size: number): string } {
  return radius === undefined
    ? { field: 'grid.cellSize', unit: 1, words: (size) => `${size} m` }
    : { field: 'grid.cellMinutes', unit: 1 / 60, words: (size) => `${Number((60 * size).toPrecision(6))}′` };
}

/** It leaves out a last row or column that would go too near the pole, or more than once round. */
function onSphere(grid: Grid, radius: number): Grid {
  const within = (count: number, room: number): number => Math.min(count, Math.floor(room / grid.cellSize + 1e-6));
  const [columns, rows] = [within(grid.columns, 360), within(grid.rows, MOST_LATITUDE - grid.south)];
  if (rows > 0) return { ...grid, columns, rows, radius };
  throw fieldError(
    'grid.cellMinutes',
    `is so large that a cell reaches beyond ${MOST_LATITUDE}° N. Use smaller cells.`,
  );
}

/** The grid that starts at the terrains' lower left corner and covers them all. */
export function chooseGrid(
  layers: readonly Placement[],
  wanted: Project['grid'],
  memoryLimit: number,
  globe: Globe = {},
): Grid {
  const extent = extentOfPlacements(layers);
  const gridOf = (cellSize: number): Grid => gridOver(extent, cellSize);
  const bytesPerCell = hostBytesPerCell(wanted.levels);
  const mostCells = Math.max(1, Math.min(MOST_CELLS, memoryLimit / bytesPerCell));
  const fits = ({ columns, rows }: Grid): boolean => columns * rows <= mostCells;

  const grid = gridOf(cellSizeOf(wanted) ?? layers[0].pixelSize);
  if (fits(grid)) return globe.radius === undefined ? grid : onSphere(grid, globe.radius);

  let enough = Math.sqrt(((extent.east - extent.west) * (extent.north - extent.south)) / mostCells);
  while (Number.isFinite(enough) && !fits(gridOf(enough))) enough *= 1.05;
  const { field, unit, words } = cellSettingOn(globe);
  const suggestion = roundNumbersAround(enough / unit).find((size) => fits(gridOf(size * unit))) ?? Infinity;
  const needed = grid.columns * grid.rows * bytesPerCell;
  const reason =
    needed > memoryLimit
      ? `needs about ${formatBytes(needed)} of memory, and there is ${formatBytes(memoryLimit)}`
      : `is beyond the limit of ${MOST_CELLS.toLocaleString('en')} cells`;
  throw fieldError(
    field,
    `${words(grid.cellSize)} gives a grid of ${grid.columns} × ${grid.rows} cells, which is too large: it ${reason}. ` +
      `Use a cell size of ${words(suggestion * unit)} or more, or crop the terrain${globe.radius ? ' with grid.extent' : ''}.`,
  );
}
