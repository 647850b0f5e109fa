import type { Grid } from '../../src-common/model.ts';
import type { RasterFile } from '../import/raster.ts';

export type Layer = Pick<RasterFile, 'columns' | 'rows' | 'transform'> & { heights: Float64Array };

/** Pixel edges this close to a cell's edge, in pixels, are on it, so that aligned terrain is copied exactly. */
const ALIGNMENT = 1e-6;
/** Allows for the single precision of the fractions. */
const HALF = 0.5 - 1e-6;

/** The pixels under one cell along one axis, each with the fraction of the cell that it covers. */
interface Overlap {
  first: number;
  fractions: number[];
  total: number;
}

function overlapsOf(
  cells: number,
  start: number,
  size: number,
  pixels: number,
  origin: number,
  step: number,
): Overlap[] {
  const edgeOf = (cell: number): number => {
    const place = (start - origin + cell * size) / step;
    return Math.abs(place - Math.round(place)) < ALIGNMENT ? Math.round(place) : place;
  };
  return Array.from({ length: cells }, (_, cell) => {
    const [low, high] = [edgeOf(cell), edgeOf(cell + 1)].sort((one, other) => one - other);
    const first = Math.max(0, Math.floor(low));
    const fractions = [];
    for (let pixel = first; pixel < Math.min(pixels, high); pixel++) {
      fractions.push((Math.min(high, pixel + 1) - Math.max(low, pixel)) / (high - low));
    }
    return { first, fractions, total: fractions.reduce((sum, fraction) => sum + fraction, 0) };
  });
}

/** Averages layers onto a grid by area, each on top of those before it. */
export class BedMosaic {
  private readonly mean: Float64Array;
  /** The fractions of each cell that have data, and that lie within any layer. */
  private readonly known: Float32Array;
  private readonly covered: Float32Array;

  constructor(private readonly grid: Grid) {
    this.mean = new Float64Array(grid.columns * grid.rows);
    this.known = new Float32Array(this.mean.length);
    this.covered = new Float32Array(this.mean.length);
  }

  add({ columns, rows, transform: [x, width, , y, , height], heights }: Layer): void {
    const { grid, mean, known, covered } = this;
    const acrosses = overlapsOf(grid.columns, grid.west, grid.cellSize, columns, x, width);
    overlapsOf(grid.rows, grid.south, grid.cellSize, rows, y, height).forEach((up, row) => {
      for (let column = 0; column < grid.columns; column++) {
        const across = acrosses[column];
        let area = 0;
        let average = 0;
        for (let j = 0; j < up.fractions.length; j++) {
          const start = (up.first + j) * columns + across.first;
          for (let i = 0; i < across.fractions.length; i++) {
            const value = heights[start + i];
            if (Number.isNaN(value)) continue;
            // A running mean keeps level ground exactly level.
            const part = up.fractions[j] * across.fractions[i];
            area += part;
            average += (value - average) * (part / area);
          }
        }
        const cell = row * grid.columns + column;
        covered[cell] = Math.min(1, covered[cell] + up.total * across.total);
        if (area === 0) continue;
        const showing = area > 1 - 1e-12 ? 0 : Math.min(known[cell], 1 - area);
        mean[cell] = average + (mean[cell] - average) * (showing / (showing + area));
        known[cell] = showing + area;
      }
    });
  }

  /** The bed: solid where less than half of a cell's covered part has data. */
  finish(): Float64Array {
    const { mean, known, covered } = this;
    for (let cell = 0; cell < mean.length; cell++) {
      if (known[cell] === 0 || known[cell] < HALF * covered[cell]) mean[cell] = NaN;
    }
    return mean;
  }
}
