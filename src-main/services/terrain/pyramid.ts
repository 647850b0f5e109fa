import type { Extent } from '../../../src-common/api/views.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { GeoTransform } from '../../import/raster.ts';

interface Level {
  columns: number;
  rows: number;
  heights: Float32Array;
}

/** Heights on upright pixels in the project's system. */
export type Picture = Level & { transform: GeoTransform };

export interface Window {
  extent: Extent;
  columns: number;
  rows: number;
}

/** The pixels that make up one cell of a window, along one axis. */
interface Footprint {
  centre: number;
  first: number;
  weights: number[];
}

/** Means of 2 × 2 pixels; nodata where most of them are. */
function halved({ columns, rows, heights }: Level): Level {
  const [across, down] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
  const means = new Float32Array(across * down);
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      let [sum, known, all] = [0, 0, 0];
      for (let y = 2 * row; y < Math.min(rows, 2 * row + 2); y++) {
        for (let x = 2 * column; x < Math.min(columns, 2 * column + 2); x++, all++) {
          const height = heights[y * columns + x];
          if (Number.isNaN(height)) continue;
          sum += height;
          known++;
        }
      }
      means[row * across + column] = 2 * known >= all ? sum / known : NaN;
    }
  }
  return { columns: across, rows: down, heights: means };
}

/**
 * `start`, `step` and `length` are in a level's pixels. A box as wide as the cell averages; one that is held at a
 * pixel's width, when the cell is smaller, interpolates linearly.
 */
function footprints(cells: number, start: number, step: number, length: number): (Footprint | undefined)[] {
  const reach = Math.max(1, Math.abs(step)) / 2;
  return Array.from({ length: cells }, (_, cell) => {
    const centre = start + (cell + 0.5) * step;
    if (!(centre >= 0 && centre < length)) return undefined;
    const [low, high] = [Math.max(0, centre - reach), Math.min(length, centre + reach)];
    const weights = [];
    for (let pixel = Math.floor(low); pixel < high; pixel++)
      weights.push(Math.min(high, pixel + 1) - Math.max(low, pixel));
    return { centre: Math.floor(centre), first: Math.floor(low), weights };
  });
}

function meanUnder({ columns, heights }: Level, across: Footprint, down: Footprint): number {
  let [sum, total] = [0, 0];
  for (let j = 0; j < down.weights.length; j++) {
    const start = (down.first + j) * columns + across.first;
    for (let i = 0; i < across.weights.length; i++) {
      if (Number.isNaN(heights[start + i])) continue;
      const weight = down.weights[j] * across.weights[i];
      sum += weight * heights[start + i];
      total += weight;
    }
  }
  return sum / total;
}

/** One terrain layer, and every halving of it: 5⅓ bytes for each pixel. */
export class Pyramid {
  private readonly levels: Level[];
  private readonly transform: GeoTransform;

  constructor({ columns, rows, transform, heights }: Picture) {
    this.transform = transform;
    this.levels = [{ columns, rows, heights }];
    for (let last = this.levels[0]; last.heights.length > 1; this.levels.push(last)) last = halved(last);
  }

  /** The value of the pixel that holds a point, as a GIS gives it. */
  heightAt([east, north]: Point): number {
    const [x, width, , y, , height] = this.transform;
    const { columns, rows, heights } = this.levels[0];
    const [column, row] = [(east - x) / width, (north - y) / height];
    if (!(column >= 0 && column <= columns && row >= 0 && row <= rows)) return NaN;
    return heights[Math.min(rows - 1, Math.floor(row)) * columns + Math.min(columns - 1, Math.floor(column))];
  }

  /** Writes its heights over a window's, row by row from the north, wherever it has data. */
  paint({ extent, columns, rows }: Window, target: Float32Array): void {
    const [x, width, , y, , height] = this.transform;
    const stepX = (extent.east - extent.west) / columns / width;
    const stepY = (extent.south - extent.north) / rows / height;
    const fitting = Math.floor(Math.log2(Math.min(Math.abs(stepX), Math.abs(stepY))) + 1e-9);
    const index = Math.max(0, Math.min(this.levels.length - 1, fitting));
    const [full, level, size] = [this.levels[0], this.levels[index], 2 ** index];
    const acrosses = footprints(columns, (extent.west - x) / width / size, stepX / size, full.columns / size);
    footprints(rows, (extent.north - y) / height / size, stepY / size, full.rows / size).forEach((down, row) => {
      for (let column = 0; down && column < columns; column++) {
        const across = acrosses[column];
        if (!across || Number.isNaN(level.heights[down.centre * level.columns + across.centre])) continue;
        target[row * columns + column] = meanUnder(level, across, down);
      }
    });
  }
}
