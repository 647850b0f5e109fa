import type { Grid } from '../../src-common/model.ts';
import type { RasterFile } from '../import/raster.ts';
import type { Band, CellSink, Sampler } from './bands.ts';

/** Pixel edges this close to a cell's edge, in pixels, are on it, so that aligned terrain is copied exactly. */
const ALIGNMENT = 1e-6;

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

/** The first pixel under any cell, and how many there are up to the last. */
function spanOf(overlaps: Overlap[]): [first: number, count: number] {
  let [low, high] = [Infinity, 0];
  for (const { first, fractions } of overlaps) {
    if (fractions.length > 0) [low, high] = [Math.min(low, first), Math.max(high, first + fractions.length)];
  }
  return high > low ? [low, high - low] : [0, 0];
}

/** Means by area, for pixels that are upright rectangles in the grid's system. */
export function uprightSampler(
  { columns, rows, transform: [x, width, , y, , height] }: Pick<RasterFile, 'columns' | 'rows' | 'transform'>,
  grid: Grid,
  sink: CellSink,
): Sampler {
  const acrosses = overlapsOf(grid.columns, grid.west, grid.cellSize, columns, x, width);
  const ups = overlapsOf(grid.rows, grid.south, grid.cellSize, rows, y, height);
  /** The areas and means so far of the grid's rows that run on into the next band. */
  const unfinished = new Map<number, Float64Array[]>();

  function takeRow(band: Band, up: Overlap, row: number): void {
    const { values } = band;
    const from = Math.max(0, band.row - up.first);
    const to = Math.min(up.fractions.length, band.row + band.rows - up.first);
    if (from >= to) return;
    const sums = unfinished.get(row) ?? [new Float64Array(grid.columns), new Float64Array(grid.columns)];
    const [areas, averages] = sums;
    const isLast = to === up.fractions.length;
    if (isLast) unfinished.delete(row);
    else unfinished.set(row, sums);
    for (let column = 0; column < grid.columns; column++) {
      const { first, fractions, total } = acrosses[column];
      let area = areas[column];
      let average = averages[column];
      for (let j = from; j < to; j++) {
        const start = (up.first + j - band.row) * band.columns + first - band.column;
        for (let i = 0; i < fractions.length; i++) {
          const value = values[start + i];
          if (Number.isNaN(value)) continue;
          // A running mean keeps level ground exactly level.
          const part = up.fractions[j] * fractions[i];
          area += part;
          average += (value - average) * (part / area);
        }
      }
      areas[column] = area;
      averages[column] = average;
      if (isLast && total > 0) sink(row * grid.columns + column, average, area, up.total * total);
    }
  }

  const [[column, columnCount], [row, rowCount]] = [spanOf(acrosses), spanOf(ups)];
  return {
    window: { column, row, columns: columnCount, rows: rowCount },
    take: (band) => ups.forEach((up, index) => takeRow(band, up, index)),
    finish() {},
  };
}
