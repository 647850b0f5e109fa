import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import type { PixelWindow } from './raster.ts';
import { byWindow, type Reading } from './raster-windows.ts';
import { asStored, bytesPer, calibrate, readRows, withBytes, type ReadAt } from './rasters/binary.ts';
import { BlockGrid } from './rasters/blocks.ts';
import { blockDecoderOf, sampleTypeOf, strideOf, UNCOMPRESSED } from './rasters/tiff-codecs.ts';
import { parseGridNumber } from './scan-numbers.ts';

/** NewSubfileType of a full-size transparency mask. */
const MASK = 4;
/** A strip with more pixels than this is not offered as a window of its own. */
const LARGE_STRIP = 2 ** 22;

interface Band {
  blockRows: number;
  bytes: number;
  read(readAt: ReadAt, window: PixelWindow): Promise<Float64Array>;
}

/** The first band as it is stored. Blocks that a sparse file leaves out hold `missing`. */
export async function openBand(image: GeoTIFFImage, fileSize: number, missing: number): Promise<Band> {
  const size = { columns: image.getWidth(), rows: image.getHeight() };
  const block = { columns: image.getTileWidth(), rows: image.getTileHeight() };
  const load = async (part: 'Offsets' | 'ByteCounts'): Promise<Float64Array> =>
    Float64Array.from(
      (await image.fileDirectory.loadValue(`${image.isTiled ? 'Tile' : 'Strip'}${part}`)) as ArrayLike<number>,
      Number,
    );
  const [offsets, sizes] = [await load('Offsets'), await load('ByteCounts')];
  const blocksAcross = Math.ceil(size.columns / block.columns);
  const count = blocksAcross * Math.ceil(size.rows / block.rows);
  if (!(offsets.length >= count && sizes.length >= count)) throw new Error('it lists too few strips or tiles');
  if (offsets.some((offset, index) => offset + sizes[index] > fileSize)) throw new Error('it is cut short');

  const [type, stride] = [sampleTypeOf(image), strideOf(image)];
  if (type && !image.isTiled && (image.fileDirectory.getValue('Compression') ?? UNCOMPRESSED) === UNCOMPRESSED) {
    const rowStep = size.columns * stride * bytesPer(type);
    const followsOn = (offset: number, strip: number): boolean =>
      offset === offsets[0] + strip * block.rows * rowStep &&
      sizes[strip] >= Math.min(block.rows, size.rows - strip * block.rows) * rowStep;
    if (offsets.subarray(0, count).every(followsOn)) {
      const layout = { start: offsets[0], rowStep, stride, type, isLittleEndian: image.littleEndian };
      return { blockRows: 1, bytes: 0, read: (readAt, window) => readRows(readAt, layout, window) };
    }
  }
  const grid = new BlockGrid(size, block, stride * Math.ceil(image.getBitsPerSample() / 8));
  const decode = await blockDecoderOf(image);
  return {
    blockRows: blocksAcross === 1 && block.columns * block.rows > LARGE_STRIP ? 1 : block.rows,
    bytes: grid.bytes,
    read: (readAt, window) =>
      grid.read(
        window,
        async (across, down) => {
          const index = down * blocksAcross + across;
          return sizes[index] > 0 ? decode(await readAt(offsets[index], sizes[index])) : undefined;
        },
        missing,
      ),
  };
}

async function findMask(tiff: GeoTIFF): Promise<GeoTIFFImage | undefined> {
  // A file's directories can link in a circle, so they are not counted first.
  for (let index = 1; index < 32; index++) {
    const image = await tiff.getImage(index).catch(() => undefined);
    if (!image || image.fileDirectory.getValue('NewSubfileType') === MASK) return image;
  }
  return undefined;
}

/** The first band, with NaN for nodata. `tiff` may be closed afterwards. */
export async function openPixels(
  path: string,
  tiff: GeoTIFF,
  fileSize: number,
  [scale, offset]: [number, number],
): Promise<Reading> {
  const image = await tiff.getImage();
  const tag = image.fileDirectory.getValue('GDAL_NODATA')?.replaceAll('\0', '').trim();
  const nodata = asStored(parseGridNumber(tag ?? '') ?? NaN, sampleTypeOf(image) ?? 'float32');
  const band = await openBand(image, fileSize, tag ? NaN : 0);
  const maskImage = await findMask(tiff);
  const mask = maskImage && (await openBand(maskImage, fileSize, 0));
  const size = { columns: image.getWidth(), rows: image.getHeight() };
  return byWindow(size, band.blockRows, band.bytes + (mask?.bytes ?? 0), (window) =>
    withBytes(path, async (readAt) => {
      const values = calibrate(await band.read(readAt, window), nodata, scale, offset);
      const isValid = await mask?.read(readAt, window);
      if (isValid) for (let index = 0; index < values.length; index++) if (!isValid[index]) values[index] = NaN;
      return values;
    }),
  );
}
