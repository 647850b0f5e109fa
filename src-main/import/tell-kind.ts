import { decodeText, fileError, readStart } from './files.ts';
import { looksLikeDtopo } from './motion/dtopo.ts';
import { looksLikeSubfaults } from './motion/subfault-table.ts';
import { START_BYTES, tellFormat } from './rasters/tell-format.ts';
import { fromTable } from './series-file.ts';
import { parseTable } from './series-table.ts';
import { isWorkbook } from './series-workbook.ts';
import { openSqlite } from './sqlite.ts';
import { featureTablesOf } from './vector/geopackage.ts';
import { vectorFormatOf } from './vector/read-vector.ts';
import { openZip } from './zip.ts';

/** A table of three or more columns of numbers may be a grid of points or a series. */
export type FileKind = 'raster' | 'vector' | 'series' | 'table' | 'dtopo' | 'subfaults';

/** By the content. */
export async function tellKind(path: string): Promise<FileKind> {
  const start = await readStart(path, START_BYTES);
  if (start.length === 0) throw fileError(path, 'is empty. Copy or export it again.');
  const vector = vectorFormatOf(start);
  if (vector === 'zip') {
    const entries = await openZip(path);
    if (isWorkbook(entries)) {
      // A workbook that cannot be read is refused as a series, with its questions.
      return (await fromTable(path, undefined, looksLikeSubfaults).catch(() => false)) ? 'subfaults' : 'series';
    }
    if (/\.(xls\w|ods)$/i.test(path)) return 'series';
    return entries.some(({ name }) => /\.(shp|kml)$/i.test(name)) ? 'vector' : 'raster';
  }
  if (vector === 'sqlite') {
    const database = await openSqlite(path);
    try {
      return featureTablesOf(database).length > 0 ? 'vector' : 'raster';
    } finally {
      database.close();
    }
  }
  const text = decodeText(start);
  if (looksLikeDtopo(text)) return 'dtopo';
  const raster = await tellFormat(path, start);
  if (raster && raster !== 'XYZ') return 'raster';
  if (vector) return 'vector';
  if (/\.(dbf|cpg|prj|hdr|tfw|wld)$/i.test(path)) {
    throw fileError(path, 'only goes with another file. Name the grid or the .shp file beside it.');
  }
  if (looksLikeSubfaults(parseTable(text))) return 'subfaults';
  if (raster)
    return /^(?!\s*#).*(?<![a-z])(t|time|date|hours?|year|zeit|datum)(?![a-z])/im.test(text) ? 'series' : 'table';
  return text.includes('\0') && !/\.xls$/i.test(path) ? 'raster' : 'series';
}
