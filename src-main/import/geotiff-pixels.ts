import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { fileError } from './files.ts';
import { parseGridNumber } from './scan-numbers.ts';

export const REWRITE = 'Rewrite it: gdal_translate -co COMPRESS=DEFLATE INPUT terrain.tif';
/** NewSubfileType of a full-size transparency mask. */
const MASK = 4;

interface Blocks {
  offsets: number[];
  sizes: number[];
}

/** Where the strips or tiles lie in the file. */
async function blocksOf(image: GeoTIFFImage): Promise<Blocks> {
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const load = async (part: 'Offsets' | 'ByteCounts'): Promise<number[]> =>
    Array.from((await image.fileDirectory.loadValue(`${kind}${part}`)) as ArrayLike<number>, Number);
  return { offsets: await load('Offsets'), sizes: await load('ByteCounts') };
}

/** geotiff takes the bytes beyond a file's end for zeros, so a truncated file would be read as ground at 0 m. */
async function readBand(path: string, image: GeoTIFFImage, fileSize: number): Promise<[ArrayLike<number>, Blocks]> {
  const blocks = await blocksOf(image);
  const isCut = blocks.offsets.some((offset, index) => offset + blocks.sizes[index] > fileSize);
  if (isCut) throw fileError(path, 'is truncated. Copy or download it again.');
  return [await image.readRasters({ samples: [0], interleave: true }), blocks];
}

/** Blocks that a sparse file leaves out hold nodata, which geotiff gets wrong when that is NaN. */
function blankMissingBlocks(image: GeoTIFFImage, { sizes }: Blocks, values: Float64Array): void {
  const [columns, rows, width, height] = [
    image.getWidth(),
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  const across = Math.ceil(columns / width);
  sizes.forEach((size, block) => {
    if (size > 0) return;
    const [left, top] = [(block % across) * width, Math.floor(block / across) * height];
    for (let row = top; row < Math.min(rows, top + height); row++) {
      values.fill(NaN, row * columns + left, row * columns + Math.min(columns, left + width));
    }
  });
}

async function findMask(tiff: GeoTIFF): Promise<GeoTIFFImage | undefined> {
  // A file's directories can link in a circle, so they are not counted first.
  for (let index = 1; index < 32; index++) {
    const image = await tiff.getImage(index).catch(() => undefined);
    if (!image || image.fileDirectory.getValue('NewSubfileType') === MASK) return image;
  }
  return undefined;
}

/** The first band as it is stored, with NaN for nodata. */
export async function readPixels(path: string, tiff: GeoTIFF, fileSize: number): Promise<Float64Array> {
  const image = await tiff.getImage();
  const predictor = (await image.fileDirectory.loadValue('Predictor')) ?? 1;
  if (predictor !== 1 && !image.littleEndian && image.getBitsPerSample() > 8) {
    throw fileError(path, `is big-endian with a predictor, which Freshet cannot read. ${REWRITE}`);
  }
  const [band, blocks] = await readBand(path, image, fileSize);
  const tag = image.fileDirectory.getValue('GDAL_NODATA')?.replaceAll('\0', '').trim();
  const declared = parseGridNumber(tag ?? '') ?? NaN;
  const nodata = band instanceof Float32Array ? Math.fround(declared) : declared;
  const values = new Float64Array(band.length);
  for (let index = 0; index < values.length; index++) values[index] = band[index] === nodata ? NaN : band[index];
  if (tag) blankMissingBlocks(image, blocks, values);

  const maskImage = await findMask(tiff);
  if (maskImage) {
    const [mask] = await readBand(path, maskImage, fileSize);
    for (let index = 0; index < values.length; index++) if (mask[index] === 0) values[index] = NaN;
  }
  return values;
}
