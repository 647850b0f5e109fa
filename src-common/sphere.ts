import type { Grid } from './model.ts';

export const RADIANS = Math.PI / 180;

/** A cell's length from south to north, m. */
export function cellLength({ cellSize, radius }: Grid): number {
  return radius === undefined ? cellSize : radius * RADIANS * cellSize;
}

/** Radians, at a height counted in rows from the grid's south side. */
export const latitudeAt = ({ south, cellSize }: Grid, rows: number): number => RADIANS * (south + rows * cellSize);

/** The mean width of a row's cells over their length. The areas of fine cells add up to that of the coarse one. */
export function widthShare(grid: Grid, row: number): number {
  if (grid.radius === undefined) return 1;
  const half = 0.5 * RADIANS * grid.cellSize;
  return (Math.cos(latitudeAt(grid, row + 0.5)) * Math.sin(half)) / half;
}

/** m². */
export const cellArea = (grid: Grid, row: number): number => cellLength(grid) ** 2 * widthShare(grid, row);
