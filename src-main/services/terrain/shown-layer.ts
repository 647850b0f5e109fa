import { wholeOf, type Sampler } from '../../model/bands.ts';
import { gridOver } from '../../model/choose-grid.ts';
import type { Placement } from '../../model/placement.ts';
import { samplerFor } from '../../model/resample.ts';
import type { Picture } from './pyramid.ts';

/** The most pixels that the layers of a terrain keep in memory together: 360 MB with their halvings. */
export const MOST_SHOWN_PIXELS = 2 ** 26;

/** Pixels for each layer. Small layers keep all theirs, and the large ones share the rest. */
export function sharePixels(wanted: number[], most: number): number[] {
  const shares = [...wanted];
  let [left, sharing] = [most, wanted.length];
  for (const index of [...wanted.keys()].sort((one, other) => wanted[one] - wanted[other])) {
    shares[index] = Math.min(wanted[index], Math.floor(left / sharing--));
    left -= shares[index];
  }
  return shares;
}

/** For its full detail. */
export function pixelsWanted(layer: Placement): number {
  const { columns, rows } = layer.toPixel ? gridOver(layer.extent, layer.pixelSize) : layer.raster;
  return columns * rows;
}

/** A layer as the map shows it, and the sampler that fills it: the file's own pixels if they are upright and fit. */
export function emptyPicture(layer: Placement, mostPixels: number): { picture: Picture; sampler: Sampler } {
  if (!layer.toPixel && pixelsWanted(layer) <= mostPixels) {
    const { columns, rows, transform } = layer.raster;
    const heights = new Float32Array(columns * rows);
    const take: Sampler['take'] = ({ values, row }) => heights.set(values, row * columns);
    return {
      picture: { columns, rows, transform, heights },
      sampler: { window: wholeOf(layer.raster), take, finish() {} },
    };
  }
  let grid = gridOver(layer.extent, layer.pixelSize);
  while (grid.columns * grid.rows > Math.max(1, mostPixels)) grid = gridOver(layer.extent, 1.05 * grid.cellSize);
  const { west, south, cellSize, columns, rows } = grid;
  const heights = new Float32Array(columns * rows).fill(NaN);
  const sampler = samplerFor(layer, grid, (cell, height, known, covered) => {
    if (2 * known >= covered) heights[cell] = height;
  });
  return { picture: { columns, rows, transform: [west, cellSize, 0, south, 0, cellSize], heights }, sampler };
}
