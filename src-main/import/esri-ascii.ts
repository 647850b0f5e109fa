import { decodeText, fileError, readBytes, sizeOf, utf16Encoding } from './files.ts';
import { readPrjBeside } from './prj.ts';
import type { GeoTransform, RasterFile } from './raster.ts';
import { heldWhole } from './raster-windows.ts';
import { parseGridNumber, scanNumbers } from './scan-numbers.ts';

const LARGEST_BYTES = 2000e6;
/** JavaScript's longest string bounds a file that has to be decoded first. */
const LARGEST_UTF16_BYTES = 500e6;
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

function layoutOf(path: string, header: Map<string, number>): Pick<RasterFile, 'columns' | 'rows' | 'transform'> {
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
  const [width, height] = (header.has('dx') ? ['dx', 'dy'] : ['cellsize', 'cellsize']).map((key) => positive(key));
  const transform: GeoTransform = [corner('x', width), width, 0, corner('y', height) + rows * height, 0, -height];
  return { columns, rows, transform };
}

/** `start` is the file's first few thousand characters. */
export async function openEsriAscii(path: string, start: string): Promise<RasterFile> {
  const header = parseHeader(path, start);
  const layout = layoutOf(path, header);
  const count = layout.columns * layout.rows;
  const promised = `its header promises ${layout.columns} × ${layout.rows} = ${count} values`;
  const size = await sizeOf(path);
  if (size < 2 * count) throw fileError(path, `is truncated: ${promised}. Copy or export it again.`);
  const { reference, inputs } = await readPrjBeside(path);

  async function read(): Promise<Float64Array> {
    let bytes = await readBytes(path, LARGEST_BYTES);
    if (utf16Encoding(bytes)) {
      if (size > LARGEST_UTF16_BYTES) throw fileError(path, 'is too large for UTF-16. Save it as UTF-8.');
      bytes = Buffer.from(decodeText(bytes));
    }
    if (bytes.toString('utf8', 0, 3) === '\uFEFF') bytes = bytes.subarray(3);
    const values = new Float64Array(count);
    const { count: found, bad, mixedMarksLine } = scanNumbers(bytes, 2 * header.size, values);
    if (bad) throw fileError(path, `line ${bad.line}: ${JSON.stringify(bad.word)} is not a number. Correct it.`);
    if (mixedMarksLine) {
      const cure = 'Save the grid with decimal points and no thousands marks';
      throw fileError(path, `line ${mixedMarksLine}: a number has a comma, but others have a point. ${cure}.`);
    }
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
