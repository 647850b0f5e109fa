import { fileError } from '../files.ts';
import type { RasterFile } from '../raster.ts';
import { parseGridNumber } from '../scan-numbers.ts';
import { openTextGrid } from './text-grid.ts';

const HEADER_LINES = 6;
export const DTOPO = 'a GeoClaw dtopo file, which holds the movement of the sea floor in time, not terrain';

/**
 * Topo types 2 and 3: six lines in a fixed order, each a number with its label before or after it, then the heights
 * from the north. The corner is that of the first point, unless the label says "llcorner".
 */
export function openGeoClaw(path: string, start: string): Promise<RasterFile> {
  const lines = start.trim().split(/\s*[\r\n]\s*/, HEADER_LINES);
  if (/\bmt\b/i.test(lines[2] ?? ''))
    throw fileError(path, `is ${DTOPO}. Choose a topo file, and name this one under "motions".`);
  const words = lines.map((line) => line.split(/\s+/));
  const keys = ['ncols', 'nrows', 'x', 'y', 'dx', 'nodata_value'];
  const header = new Map<string, number>();
  keys.forEach((key, index) => {
    const numbers = (words[index] ?? []).flatMap((word) => parseGridNumber(word) ?? []);
    const isLabelled = numbers.length < words[index]?.length;
    if (numbers.length === 0 || !isLabelled) {
      throw fileError(path, `line ${index + 1} of its GeoClaw header must give ${key}, with its label. Correct it.`);
    }
    header.set(key.length > 1 ? key : `${key}ll${/llcorner/i.test(lines[index]) ? 'corner' : 'center'}`, numbers[0]);
    if (key === 'dx') header.set('dy', numbers[1] ?? numbers[0]);
  });
  return openTextGrid(path, header, words.flat().length);
}
