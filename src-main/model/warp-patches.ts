import type { Point } from '../../src-common/geometry.ts';
import type { Grid } from '../../src-common/model.ts';
import type { Placement } from './placement.ts';

/** A square of the grid's cells over which the map to the raster's pixels is as good as bilinear. */
export interface Patch {
  column: number;
  row: number;
  side: number;
  /** In pixels: the south-west, south-east, north-west and north-east corners. */
  corners: Point[];
}

const LARGEST_SIDE = 64;
/** Of a pixel or a cell, whichever is smaller. */
const TOLERANCE = 0.002;

/** Covers the part of the grid that the raster reaches. Only the corners of patches need the costly projection. */
export function patchesOf({ extent, pixelSize }: Placement, toPixel: (point: Point) => Point, grid: Grid): Patch[] {
  const { west, south, cellSize } = grid;
  const tolerance = TOLERANCE * Math.min(1, cellSize / pixelSize);
  const patches: Patch[] = [];

  function cover(column: number, row: number, side: number): void {
    if (column >= grid.columns || row >= grid.rows) return;
    const at = (right: number, up: number): Point =>
      toPixel([west + (column + right * side) * cellSize, south + (row + up * side) * cellSize]);
    const corners = [at(0, 0), at(1, 0), at(0, 1), at(1, 1)];
    const isMidway = (point: Point, one: number, other: number): boolean =>
      [0, 1].every((axis) => Math.abs((corners[one][axis] + corners[other][axis]) / 2 - point[axis]) < tolerance);
    const unplaced = corners.filter(([x, y]) => Number.isNaN(x + y)).length;
    const isOnGrid = column + side <= grid.columns && row + side <= grid.rows;
    // The middles of the sides, since a conformal map's errors cancel at the centre.
    if (unplaced === 0 && isOnGrid && (side === 1 || (isMidway(at(0.5, 0), 0, 1) && isMidway(at(1, 0.5), 1, 3)))) {
      patches.push({ column, row, side, corners });
    } else if (side > 1 && unplaced < 4) {
      const half = side / 2;
      for (const up of [0, half]) for (const right of [0, half]) cover(column + right, row + up, half);
    }
  }

  // A NaN extent, of a raster that reaches round the globe, sets no bounds.
  const starts = (low: number, high: number, count: number): number[] =>
    Array.from({ length: Math.ceil(count / LARGEST_SIDE) }, (_, index) => index * LARGEST_SIDE).filter(
      (start) => !(start > high / cellSize + 1 || start + LARGEST_SIDE < low / cellSize - 1),
    );
  for (const row of starts(extent.south - south, extent.north - south, grid.rows)) {
    for (const column of starts(extent.west - west, extent.east - west, grid.columns)) cover(column, row, LARGEST_SIDE);
  }
  return patches;
}
