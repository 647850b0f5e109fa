import { bisectLeft } from 'd3-array';
import type { EditedGround, Extent } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';

/** The height that the edits give at a point. Undefined where they change nothing. */
export function editedHeightAt({ grid, cells, heights }: EditedGround, [x, y]: Point): number | undefined {
  const [column, row] = [x - grid.west, y - grid.south].map((offset) => Math.floor(offset / grid.cellSize));
  const cell = row * grid.columns + column;
  const index = bisectLeft(cells, cell);
  return column >= 0 && column < grid.columns && cells[index] === cell ? heights[index] : undefined;
}

/** A square window of heights, row by row from the north, with the edits laid on it. */
export function withEdits(
  natural: Float32Array,
  { west, north, east, south }: Extent,
  edited: EditedGround,
): Float32Array {
  const side = Math.sqrt(natural.length);
  const [width, height] = [(east - west) / side, (north - south) / side];
  return natural.map((ground, index) => {
    const point: Point = [west + ((index % side) + 0.5) * width, north - (Math.floor(index / side) + 0.5) * height];
    return editedHeightAt(edited, point) ?? ground;
  });
}
