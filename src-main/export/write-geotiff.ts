import type { Crs } from '../../src-common/crs.ts';
import type { Grid } from '../../src-common/model.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { compress } from './compress.ts';
import { geoKeyTags } from './geo-keys.ts';
import { assembleTiff, type TiffValue } from './tiff-file.ts';

/** The lowest single-precision number would be the other usual choice, but readers disagree on its rounding. */
export const NODATA = -9999;
const BLOCK = 256;

export interface GeoRaster {
  grid: Grid;
  crs: Crs;
  /** Row by row from the south-west corner; NaN is nodata. */
  values: Float32Array | Float64Array;
}

/** One block, from the north, under the floating-point predictor of Adobe's TIFF Technical Note 3. */
function predictBlock({ grid, values }: GeoRaster, left: number, top: number): Uint8Array {
  const block = new Uint8Array(BLOCK * BLOCK * 4);
  const line = new Float32Array(BLOCK);
  const lineBytes = new Uint8Array(line.buffer);
  const width = Math.min(BLOCK, grid.columns - left);
  const height = Math.min(BLOCK, grid.rows - top);
  for (let y = 0, out = 0; y < height; y++) {
    const start = (grid.rows - 1 - top - y) * grid.columns + left;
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

function tagsOf({ grid, crs }: GeoRaster): Record<number, TiffValue> {
  const north = grid.south + grid.rows * grid.cellSize;
  return {
    256: { long: [grid.columns] }, // ImageWidth
    257: { long: [grid.rows] }, // ImageLength
    258: { short: [32] }, // BitsPerSample
    259: { short: [8] }, // Compression: Deflate
    262: { short: [1] }, // PhotometricInterpretation: black is zero
    277: { short: [1] }, // SamplesPerPixel
    284: { short: [1] }, // PlanarConfiguration: contiguous
    305: { ascii: 'Freshet' }, // Software
    317: { short: [3] }, // Predictor: floating point
    322: { short: [BLOCK] }, // TileWidth
    323: { short: [BLOCK] }, // TileLength
    339: { short: [3] }, // SampleFormat: floating point
    33550: { double: [grid.cellSize, grid.cellSize, 0] }, // ModelPixelScale
    33922: { double: [0, 0, 0, grid.west, north, 0] }, // ModelTiepoint
    42113: { ascii: String(NODATA) }, // GDAL_NODATA
    ...geoKeyTags(crs),
  };
}

/** The parts of a tiled, compressed Float32 GeoTIFF. */
export async function encodeGeotiff(raster: GeoRaster): Promise<Uint8Array[]> {
  const blocks: Uint8Array[] = [];
  for (let top = 0; top < raster.grid.rows; top += BLOCK) {
    const band: Promise<Uint8Array>[] = [];
    for (let left = 0; left < raster.grid.columns; left += BLOCK) band.push(compress(predictBlock(raster, left, top)));
    blocks.push(...(await Promise.all(band)));
  }
  return assembleTiff(tagsOf(raster), blocks);
}

export async function writeGeotiff(path: string, raster: GeoRaster): Promise<void> {
  await writeAtomically(path, await encodeGeotiff(raster));
}
