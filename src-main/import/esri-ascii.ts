import { fileError } from './files.ts';
import type { RasterFile } from './raster.ts';
import { openTextGrid } from './rasters/text-grid.ts';
import { parseGridNumber } from './scan-numbers.ts';

const KEY = /^(ncols|nrows|[xy]ll(corner|center|centre)|cellsize|dx|dy|nodata(_value)?)$/;

function wordsOf(text: string): string[] {
  return text.trim().toLowerCase().split(/\s+/);
}

export function looksLikeEsriAscii(start: string): boolean {
  return KEY.test(wordsOf(start)[0]);
}

function parseHeader(path: string, start: string): Map<string, number> {
  const words = wordsOf(start);
  const header = new Map<string, number>();
  for (let index = 0; KEY.test(words[index] ?? ''); index += 2) {
    const key = words[index].replace('centre', 'center').replace(/^nodata$/, 'nodata_value');
    const value = parseGridNumber(words[index + 1] ?? '');
    if (header.has(key)) throw fileError(path, `its header gives ${key} twice. Keep one.`);
    if (value === undefined || (key !== 'nodata_value' && !Number.isFinite(value))) {
      throw fileError(path, `its header has no number after ${key}. Correct it, or export the grid again.`);
    }
    header.set(key, value);
  }
  return header;
}

/** `start` is the file's first few thousand characters. */
export function openEsriAscii(path: string, start: string): Promise<RasterFile> {
  const header = parseHeader(path, start);
  return openTextGrid(path, header, 2 * header.size);
}
