import { turnsOnto } from '../../src-common/date-line.ts';
import { extentOf, type Extent, type PixelWindow, type RasterFile } from './raster.ts';

/** In pixels. An edge this near to the window's is on it. */
const ROUNDING = 1e-6;

/** The first of the pixels along an axis that lie between two places, and the one after the last. */
function pixelsBetween(one: number, other: number, origin: number, step: number): [first: number, end: number] {
  const [low, high] = [one, other].map((place) => (place - origin) / step).sort((a, b) => a - b);
  return [Math.floor(low + ROUNDING), Math.ceil(high - ROUNDING)];
}

/**
 * The part of an upright raster in degrees that lies in a window, with the window's longitudes. A raster that goes
 * round the earth is joined at its seam. Undefined if it misses the window.
 */
export function rasterOver(raster: RasterFile, window: Extent): RasterFile | undefined {
  const [x, width, , y, , height] = raster.transform;
  const turns = turnsOnto(window, extentOf(raster));
  const origin = x + turns[0];
  // A raster of nodes has its seam twice, and so more columns than this.
  const period = Math.round(360 / Math.abs(width));
  const starts = turns.map((turn) => Math.sign((turn - turns[0]) * width) * period);
  const [wanted, wantedEnd] = pixelsBetween(window.west, window.east, origin, width);
  const [left, right] = [
    Math.max(wanted, Math.min(...starts)),
    Math.min(wantedEnd, Math.max(...starts) + raster.columns),
  ];
  const [first, last] = pixelsBetween(window.south, window.north, y, height);
  const [top, bottom] = [Math.max(first, 0), Math.min(last, raster.rows)];
  if (right <= left || bottom <= top) return undefined;

  async function readWindow({ column, row, columns, rows }: PixelWindow): Promise<Float64Array> {
    const values = new Float64Array(columns * rows).fill(NaN);
    for (const start of starts.toReversed()) {
      const offset = left + column - start;
      const [from, to] = [Math.max(offset, 0), Math.min(offset + columns, raster.columns)];
      if (to <= from) continue;
      const part = await raster.readWindow({ column: from, row: top + row, columns: to - from, rows });
      for (let line = 0; line < rows; line++) {
        values.set(part.subarray(line * (to - from), (line + 1) * (to - from)), line * columns + from - offset);
      }
    }
    return values;
  }
  const size = { columns: right - left, rows: bottom - top };
  return {
    ...raster,
    ...size,
    transform: [origin + left * width, width, 0, y + top * height, 0, height],
    readWindow,
    read: () => readWindow({ column: 0, row: 0, ...size }),
  };
}
