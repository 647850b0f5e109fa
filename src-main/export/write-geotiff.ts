import type { Crs } from '../../src-common/crs.ts';
import type { Grid } from '../../src-common/model.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { compress } from './compress.ts';
import { geoKeyTags } from './geo-keys.ts';
import { withOverviews, type Merging, type Picture } from './overviews.ts';
import { assembleTiff, type TiffImage, type TiffValue } from './tiff-file.ts';

/** The lowest single-precision number would be the other usual choice, but readers disagree on its rounding. */
export const NODATA = -9999;
const BLOCK = 256;

export interface GeoRaster {
  grid: Grid;
  crs: Crs;
  /** Row by row from the south-west corner; NaN is nodata. */
  values: Float32Array | Float64Array;
  /** For the overviews. Default: the mean. */
  merging?: Merging;
  /** In ASCII. */
  description?: string;
}

/** One block, from the north, under the floating-point predictor of Adobe's TIFF Technical Note 3. */
function predictBlock({ columns, rows, values }: Picture, left: number, top: number): Uint8Array {
  const block = new Uint8Array(BLOCK * BLOCK * 4);
  const line = new Float32Array(BLOCK);
  const lineBytes = new Uint8Array(line.buffer);
  const width = Math.min(BLOCK, columns - left);
  const height = Math.min(BLOCK, rows - top);
  for (let y = 0, out = 0; y < height; y++) {
    const start = (rows - 1 - top - y) * columns + left;
    for (let x = 0; x < width; x++) line[x] = Number.isFinite(values[start + x]) ? values[start + x] : NODATA;
    let previous = 0;
    for (let significance = 3; significance >= 0; significance--) {
      for (let byte = significance; byte < lineBytes.length; byte += 4) {
        block[out++] = lineBytes[byte] - previous;
        previous = lineBytes[byte];
      }
    }
  }
  return block;
}

function imageTags({ columns, rows }: Picture): Record<number, TiffValue> {
  return {
    256: { long: [columns] }, // ImageWidth
    257: { long: [rows] }, // ImageLength
    258: { short: [32] }, // BitsPerSample
    259: { short: [8] }, // Compression: Deflate
    262: { short: [1] }, // PhotometricInterpretation: black is zero
    277: { short: [1] }, // SamplesPerPixel
    284: { short: [1] }, // PlanarConfiguration: contiguous
    317: { short: [3] }, // Predictor: floating point
    322: { short: [BLOCK] }, // TileWidth
    323: { short: [BLOCK] }, // TileLength
    339: { short: [3] }, // SampleFormat: floating point
    42113: { ascii: String(NODATA) }, // GDAL_NODATA
  };
}

function placeTags({ grid, crs, description }: GeoRaster): Record<number, TiffValue> {
  const north = grid.south + grid.rows * grid.cellSize;
  const described: Record<number, TiffValue> = description ? { 270: { ascii: description } } : {}; // ImageDescription
  return {
    ...described,
    305: { ascii: 'Freshet' }, // Software
    33550: { double: [grid.cellSize, grid.cellSize, 0] }, // ModelPixelScale
    33922: { double: [0, 0, 0, grid.west, north, 0] }, // ModelTiepoint
    ...geoKeyTags(crs),
  };
}

const OVERVIEW_TAGS: Record<number, TiffValue> = { 254: { long: [1] } }; // NewSubfileType: reduced resolution

async function tilesOf(picture: Picture): Promise<Uint8Array[]> {
  const blocks: Uint8Array[] = [];
  for (let top = 0; top < picture.rows; top += BLOCK) {
    const band: Promise<Uint8Array>[] = [];
    for (let left = 0; left < picture.columns; left += BLOCK) band.push(compress(predictBlock(picture, left, top)));
    blocks.push(...(await Promise.all(band)));
  }
  return blocks;
}

/** The parts of a cloud-optimised Float32 GeoTIFF: tiled, compressed, and with overviews. */
export async function encodeGeotiff(raster: GeoRaster): Promise<Uint8Array[]> {
  const { grid, values, merging = 'mean' } = raster;
  const images: TiffImage[] = [];
  for (const picture of withOverviews({ columns: grid.columns, rows: grid.rows, values }, BLOCK, merging)) {
    const tags = { ...imageTags(picture), ...(images.length === 0 ? placeTags(raster) : OVERVIEW_TAGS) };
    images.push({ tags, tiles: await tilesOf(picture) });
  }
  return assembleTiff(images);
}

export async function writeGeotiff(path: string, raster: GeoRaster): Promise<void> {
  await writeAtomically(path, await encodeGeotiff(raster));
}
