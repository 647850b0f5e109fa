import type { PixelWindow, RasterFile } from '../import/raster.ts';

const PIXELS_IN_A_BAND = { usual: 2 ** 21, most: 2 ** 25 };

/** Whole rows of a window. */
export interface Band extends PixelWindow {
  values: Float64Array;
}

/** Takes what a layer gives a cell: its mean, and the fractions of the cell that have data and that lie within it. */
export type CellSink = (cell: number, mean: number, known: number, covered: number) => void;

/** Brings a raster onto a grid. It is given the bands of its window in order, and holds none of them. */
export interface Sampler {
  window: PixelWindow;
  take(band: Band): void;
  finish(): void;
}

export const wholeOf = ({ columns, rows }: Pick<RasterFile, 'columns' | 'rows'>): PixelWindow => ({
  column: 0,
  row: 0,
  columns,
  rows,
});

/** Reads a window once, from its first row to its last, in bands that follow the file's blocks. */
export async function* bandsOf(raster: RasterFile, window = wholeOf(raster)): AsyncGenerator<Band> {
  const { column, columns } = window;
  if (columns <= 0) return;
  const blocks = Math.max(1, Math.floor(PIXELS_IN_A_BAND.usual / columns / raster.blockRows));
  const height = Math.min(blocks * raster.blockRows, Math.ceil(PIXELS_IN_A_BAND.most / columns));
  const end = window.row + window.rows;
  for (let row = window.row; row < end;) {
    const band = { column, row, columns, rows: Math.min(end - row, height - (row % height)) };
    yield { ...band, values: await raster.readWindow(band) };
    row += band.rows;
  }
}
