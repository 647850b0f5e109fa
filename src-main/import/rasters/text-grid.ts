import { decodeText, fileError, readBytes, sizeOf, utf16Encoding } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import type { GeoTransform, RasterFile } from '../raster.ts';
import { heldWhole } from '../raster-windows.ts';
import { scanNumbers, type Scan } from '../scan-numbers.ts';
import { REWRITE } from './binary.ts';

const LARGEST_BYTES = 2000e6;
/** JavaScript's longest string bounds a file that has to be decoded first. */
const LARGEST_UTF16_BYTES = 500e6;

/** A text file with one byte to each digit, and no byte-order mark. */
export async function readPlainBytes(path: string, mostBytes: number): Promise<Buffer> {
  let bytes = await readBytes(path, mostBytes);
  if (utf16Encoding(bytes)) {
    if (bytes.length > LARGEST_UTF16_BYTES) throw fileError(path, 'is too large for UTF-16. Save it as UTF-8.');
    bytes = Buffer.from(decodeText(bytes));
  }
  while (bytes.toString('utf8', 0, 3) === '\uFEFF') bytes = bytes.subarray(3);
  return bytes;
}

/** Gives the count of numbers, or refuses what the scan found wrong. */
export function checkScan(path: string, { count, bad, mixedMarksLine }: Scan): number {
  if (bad) throw fileError(path, `line ${bad.line}: ${JSON.stringify(bad.word)} is not a number. Correct it.`);
  if (mixedMarksLine) {
    const cure = 'Save the grid with decimal points and no thousands marks';
    throw fileError(path, `line ${mixedMarksLine}: a number has a comma, but others have a point. ${cure}.`);
  }
  return count;
}

/** From the keys of an ESRI header. They need not give the position if the caller knows it. */
export function layoutOf(
  path: string,
  header: Map<string, number>,
  known?: GeoTransform,
): Pick<RasterFile, 'columns' | 'rows' | 'transform'> {
  const required = (key: string): number => {
    const value = header.get(key);
    if (value === undefined) throw fileError(path, `its header lacks ${key}. Add it, or export the grid again.`);
    return value;
  };
  const positive = (key: string, isCount = false): number => {
    const value = required(key);
    if (value > 0 && (!isCount || Number.isInteger(value))) return value;
    throw fileError(path, `${key} is ${value}, but must be a ${isCount ? 'whole ' : ''}number above 0.`);
  };
  const corner = (axis: string, size: number): number =>
    header.has(`${axis}llcenter`) ? required(`${axis}llcenter`) - size / 2 : required(`${axis}llcorner`);
  const [columns, rows] = [positive('ncols', true), positive('nrows', true)];
  if (known) return { columns, rows, transform: known };
  const [width, height] = (header.has('dx') ? ['dx', 'dy'] : ['cellsize', 'cellsize']).map((key) => positive(key));
  const transform: GeoTransform = [corner('x', width), width, 0, corner('y', height) + rows * height, 0, -height];
  return { columns, rows, transform };
}

/** Heights as text, row by row from the north, after a header of that many words. */
export async function openTextGrid(
  path: string,
  header: Map<string, number>,
  headerWords: number,
): Promise<RasterFile> {
  const layout = layoutOf(path, header);
  const count = layout.columns * layout.rows;
  const promised = `its header promises ${layout.columns} × ${layout.rows} = ${count} values`;
  const size = await sizeOf(path);
  if (size < 2 * count) throw fileError(path, `is truncated: ${promised}. Copy or export it again.`);
  if (size > LARGEST_BYTES)
    throw fileError(path, `is larger than ${LARGEST_BYTES / 1e6} MB, the limit for text. ${REWRITE}`);
  const { reference, inputs } = await readPrjBeside(path);

  async function read(): Promise<Float64Array> {
    const bytes = await readPlainBytes(path, LARGEST_BYTES);
    const values = new Float64Array(count);
    const found = checkScan(path, scanNumbers(bytes, headerWords, values));
    if (found < count)
      throw fileError(path, `is truncated: ${promised}, but it has ${found}. Copy or export it again.`);
    if (found > count) throw fileError(path, `${promised}, but it has ${found}. Correct ncols and nrows.`);
    // Writers print nodata with fewer or more digits in the header than in the grid.
    const nodata = Math.fround(header.get('nodata_value') ?? NaN);
    for (let index = 0; index < count; index++) if (Math.fround(values[index]) === nodata) values[index] = NaN;
    return values;
  }

  return { path, inputs: [path, ...inputs], ...layout, reference, warnings: [], ...heldWhole(layout, size, read) };
}
