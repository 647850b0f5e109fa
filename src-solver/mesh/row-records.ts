import type { Grid } from '../../src-common/model.ts';
import { TILE } from '../../src-common/results.ts';
import { cellLength, latitudeAt, widthShare } from '../../src-common/sphere.ts';
import { clamp } from '../kernels/numbers.ts';
import { GHOSTS } from '../passes/patch.ts';

/** A coarse row may reach past the grid towards a pole, and must keep some width. */
const LEAST_WIDTH = 0.01;

/** The width of a row's cells over their length, as the passes have it. A row beyond the grid is like the last. */
export const rowWidth = (grid: Grid, row: number): number =>
  Math.max(widthShare(grid, clamp(row, 0, grid.rows - 1)), LEAST_WIDTH);

/** m². */
export const rowArea = (grid: Grid, row: number): number => cellLength(grid) ** 2 * rowWidth(grid, row);

const fourTimes = (values: number[]): number[] => values.flatMap((value) => [value, value, value, value]);

/** A level's part of `given`, from ROW_WIDTH to ROW_CURVATURE for each row of any patch. */
export function rowRecords(grid: Grid): number[] {
  const { radius, rows } = grid;
  if (radius === undefined) return fourTimes([1, 1, 1, 1, 0]);
  return Array.from({ length: Math.ceil(rows / TILE) * TILE + 2 * GHOSTS }, (_, index) => {
    const row = index - GHOSTS;
    const latitude = latitudeAt(grid, clamp(row, 0, rows - 1) + 0.5);
    const northFace = Math.max(Math.cos(latitudeAt(grid, clamp(row + 1, 0, rows))), 0);
    const width = rowWidth(grid, row);
    return fourTimes([width, 1, northFace, Math.sin(latitude), Math.sin(latitude) / (width * radius)]);
  }).flat();
}
