import type { PixelWindow, RasterFile } from './raster.ts';
import type { Samples } from './rasters/binary.ts';

export const LONGEST_SIDE = 2 ** 22;

export type Size = Pick<RasterFile, 'columns' | 'rows'>;
export type Reading = Pick<RasterFile, 'read' | 'readWindow' | 'blockRows' | 'bytesToRead' | 'bytesForWindows'>;

/** Copies the part of `block` that lies in `window` into the window's values. A number stands for a block full of it. */
export function copyOverlap(
  source: Samples | number,
  block: PixelWindow,
  values: Float64Array,
  window: PixelWindow,
): void {
  const left = Math.max(block.column, window.column);
  const width = Math.min(block.column + block.columns, window.column + window.columns) - left;
  const bottom = Math.min(block.row + block.rows, window.row + window.rows);
  for (let row = Math.max(block.row, window.row); row < bottom; row++) {
    const from = (row - block.row) * block.columns + left - block.column;
    const to = (row - window.row) * window.columns + left - window.column;
    if (typeof source === 'number') values.fill(source, to, to + width);
    else values.set(source.subarray(from, from + width), to);
  }
}

function checkInside(size: Size, { column, row, columns, rows }: PixelWindow): void {
  const areCounts = [column, row, columns, rows].every((term) => Number.isInteger(term) && term >= 0);
  if (areCounts && column + columns <= size.columns && row + rows <= size.rows) return;
  throw new RangeError(`${columns} × ${rows} pixels at ${column}, ${row} lie outside ${size.columns} × ${size.rows}.`);
}

/** For a format in which any window can be read alone. */
export function byWindow(size: Size, blockRows: number, bytesForWindows: number, read: Reading['readWindow']): Reading {
  const readWindow = async (window: PixelWindow): Promise<Float64Array> => {
    checkInside(size, window);
    return window.columns * window.rows === 0 ? new Float64Array(0) : read(window);
  };
  const { columns, rows } = size;
  return {
    readWindow,
    read: () => readWindow({ column: 0, row: 0, columns, rows }),
    blockRows,
    bytesForWindows,
    bytesToRead: bytesForWindows + 8 * columns * rows,
  };
}

/** For a format that has to be read from end to end, which takes `bytesToParse` besides the values. That is done once. */
export function heldWhole(
  { columns, rows }: Size,
  bytesToParse: number,
  readAll: () => Promise<Float64Array>,
): Reading {
  let held: Promise<Float64Array> | undefined;
  const bytes = bytesToParse + 8 * columns * rows;
  const reading = byWindow({ columns, rows }, 1, bytes, async (window) => {
    const all = await (held ??= readAll());
    const values = new Float64Array(window.columns * window.rows);
    copyOverlap(all, { column: 0, row: 0, columns, rows }, values, window);
    return values;
  });
  return { ...reading, bytesToRead: bytes, read: () => (held ? reading.read() : readAll()) };
}
