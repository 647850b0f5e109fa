import { extname } from 'node:path';
import { fileError, readText, sizeOf } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import type { GeoTransform, RasterFile } from '../raster.ts';
import { byWindow } from '../raster-windows.ts';
import { parseGridNumber } from '../scan-numbers.ts';
import { fromPixelCentre, readWorldFileBeside } from '../world-file.ts';
import { asStored, calibrate, readRows, REWRITE, SAMPLE_TYPES, withBytes, type SampleType } from './binary.ts';
import { layoutOf } from './text-grid.ts';

/** An ESRI .flt, .bil, .bip or .bsq file: bare values, which the .hdr file describes. */
export async function openEsriBinary(path: string, headerPath: string): Promise<RasterFile> {
  const text = (await readText(headerPath, 1e6)).toLowerCase();
  if (text.startsWith('envi')) throw fileError(path, `is an ENVI raster, which Freshet does not read. ${REWRITE}`);
  const words = new Map(text.split(/[\r\n]+/).map((line) => line.trim().split(/\s+/, 2) as [string, string]));
  const header = new Map<string, number>();
  for (const [key, word] of words) {
    const value = parseGridNumber(word ?? '');
    if (value !== undefined) header.set(key, value);
    else if (/^(n(cols|rows|bits|bands|odata)|.*bytes$|[xy]dim|ul[xy]map)/.test(key)) {
      throw fileError(headerPath, `has no number after ${key}. Correct it, or export the grid again.`);
    }
  }
  const inputs = [path, headerPath];
  const warnings: string[] = [];
  let transform: GeoTransform | undefined;
  const [x, y, width, height] = ['ulxmap', 'ulymap', 'xdim', 'ydim'].map((key) => header.get(key) ?? NaN);
  if (Number.isFinite(x + y + width + height)) transform = fromPixelCentre([x, width, 0, y, 0, -height]);
  else if (!header.has('cellsize')) {
    const world = await readWorldFileBeside(path);
    if (!world) throw fileError(headerPath, 'gives no position or cell size. Add ulxmap, ulymap, xdim and ydim.');
    transform = world.transform;
    inputs.push(world.path);
  }
  const layout = layoutOf(headerPath, header, transform);
  const { columns, rows } = layout;

  const size = await sizeOf(path);
  const [bands, start] = [header.get('nbands') ?? 1, header.get('skipbytes') ?? 0];
  const isFlt = extname(path).toLowerCase() === '.flt' || (header.has('cellsize') && !header.has('nbits'));
  const bits = header.get('nbits') ?? (isFlt ? 32 : 8);
  const pixelType = words.get('pixeltype') ?? (isFlt ? 'float' : '');
  const nodata = header.get('nodata') ?? header.get('nodata_value') ?? NaN;
  // The format's default is unsigned, but GTOPO30 and others rely on 16 bits being signed.
  const isSigned = pixelType ? pixelType.startsWith('s') : bits > 8 && !(nodata >= 2 ** (bits - 1));
  const type = `${pixelType.startsWith('f') ? 'float' : isSigned ? 'int' : 'uint'}${bits}` as SampleType;
  if (!(type in SAMPLE_TYPES)) throw fileError(path, `has values of ${bits} bits, which are not read. ${REWRITE}`);
  if (!pixelType) warnings.push(`${headerPath} gives no pixeltype. The values were read as ${type}.`);
  const order = words.get('byteorder');
  if (!order && bits > 8) throw fileError(headerPath, 'lacks byteorder. Add "byteorder LSBFIRST", or MSBFIRST.');
  if (order && !/^(i|m|lsbfirst|msbfirst|intel|motorola)$/.test(order)) {
    throw fileError(headerPath, `byteorder is "${order}", but must be LSBFIRST or MSBFIRST.`);
  }
  const interleave = words.get('layout') ?? 'bil';
  const bandRow = (columns * bits) / 8;
  const rowStep = interleave === 'bsq' ? bandRow : (header.get('totalrowbytes') ?? bandRow * bands);
  if (![bands - 1, start, rowStep - bandRow].every((count) => Number.isInteger(count) && count >= 0)) {
    throw fileError(headerPath, 'nbands, skipbytes or totalrowbytes is impossible. Export the grid again.');
  }
  const promised = start + rows * rowStep * (interleave === 'bsq' ? bands : 1);
  if (size < promised || size >= promised + rowStep + (header.get('bandgapbytes') ?? 0) * bands) {
    const fault = size < promised ? 'is truncated' : 'does not match its header';
    throw fileError(path, `${fault}: it has ${size} bytes, and ${headerPath} promises ${promised}. Export it again.`);
  }
  if (bands > 1) warnings.push(`${path} has ${bands} bands. The first was taken for the heights.`);
  const stored = { start, rowStep, type, stride: interleave === 'bip' ? bands : 1, isLittleEndian: order?.[0] !== 'm' };
  const beside = await readPrjBeside(path);
  const reading = byWindow(layout, 1, 0, (window) =>
    withBytes(path, async (readAt) => calibrate(await readRows(readAt, stored, window), asStored(nodata, type))),
  );
  return { path, inputs: [...inputs, ...beside.inputs], ...layout, reference: beside.reference, warnings, ...reading };
}
