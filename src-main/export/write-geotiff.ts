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

const NODATA_BITS = new Int32Array(Float32Array.of(NODATA).buffer)[0];
/** All set in NaN and the infinities. */
const EXPONENT_BITS = 0x7f800000;
/** Bounds the memory that waits for the compressor. */
const MOST_BLOCKS_WAITING = 24;

const line = new Float32Array(BLOCK);
const lineWords = new Int32Array(line.buffer);

/** Subtracts byte by byte, with no borrow from one to the next (Warren, Hacker's Delight, 2-18). */
const lessBytes = (word: number, other: number): number =>
  ((word | 0x80808080) - (other & 0x7f7f7f7f)) ^ ((word ^ ~other) & 0x80808080);

/**
 * Sorts the bytes of four words by significance: their lowest go to `planes[at]`, the next to `planes[at + step]`, and
 * so on. Like bytes compress better together, and a word at a time is quicker than a byte at a time.
 */
function scatterBytes(planes: Int32Array, at: number, step: number, a: number, b: number, c: number, d: number): void {
  const evenOfFirst = (a & 0x00ff00ff) | ((b & 0x00ff00ff) << 8);
  const oddOfFirst = ((a >>> 8) & 0x00ff00ff) | (b & 0xff00ff00);
  const evenOfLast = (c & 0x00ff00ff) | ((d & 0x00ff00ff) << 8);
  const oddOfLast = ((c >>> 8) & 0x00ff00ff) | (d & 0xff00ff00);
  planes[at] = (evenOfFirst & 0xffff) | (evenOfLast << 16);
  planes[at + step] = (oddOfFirst & 0xffff) | (oddOfLast << 16);
  planes[at + 2 * step] = (evenOfFirst >>> 16) | (evenOfLast & 0xffff0000);
  planes[at + 3 * step] = (oddOfFirst >>> 16) | (oddOfLast & 0xffff0000);
}

/** Writes a line as four planes of bytes, the most significant first, each byte less the one before it. */
function predictLine(words: Int32Array, block: Int32Array, start: number): void {
  const count = words.length;
  const plane = count >> 2;
  for (let x = 0; x < count; x++) if ((words[x] & EXPONENT_BITS) === EXPONENT_BITS) words[x] = NODATA_BITS;
  // Each plane goes on from the end of the one before.
  let previous = words[count - 1] >>> 8;
  for (let x = 0, out = start; x < count; x += 4, out++) {
    const a = lessBytes(words[x], previous);
    const b = lessBytes(words[x + 1], words[x]);
    const c = lessBytes(words[x + 2], words[x + 1]);
    const d = lessBytes((previous = words[x + 3]), words[x + 2]);
    scatterBytes(block, out + 3 * plane, -plane, a, b, c, d);
  }
}

/** One block, from the north, under the floating-point predictor of Adobe's TIFF Technical Note 3. */
function predictBlock({ columns, rows, values }: Picture, left: number, top: number, block: Int32Array): void {
  const width = Math.min(BLOCK, columns - left);
  const height = Math.min(BLOCK, rows - top);
  line.fill(0);
  for (let y = 0; y < height; y++) {
    const start = (rows - 1 - top - y) * columns + left;
    line.set(values.subarray(start, start + width));
    predictLine(lineWords, block, BLOCK * y);
  }
  block.fill(0, BLOCK * height);
}

/** Blocks that the compressor has finished with. Fresh memory would cost as much as filling it. */
const spareBlocks: Int32Array[] = [];

async function packBlock(picture: Picture, left: number, top: number): Promise<Uint8Array> {
  const block = spareBlocks.pop() ?? new Int32Array(BLOCK * BLOCK);
  predictBlock(picture, left, top, block);
  const packed = await compress(new Uint8Array(block.buffer));
  if (spareBlocks.length < MOST_BLOCKS_WAITING) spareBlocks.push(block);
  return packed;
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

/** The parts of a cloud-optimised Float32 GeoTIFF: tiled, compressed, and with overviews. */
export async function encodeGeotiff(raster: GeoRaster, signal?: AbortSignal): Promise<Uint8Array[]> {
  const { grid, values, merging = 'mean' } = raster;
  const images: Promise<TiffImage>[] = [];
  const waiting: Promise<unknown>[] = [];
  for (const picture of withOverviews({ columns: grid.columns, rows: grid.rows, values }, BLOCK, merging)) {
    const tags = { ...imageTags(picture), ...(images.length === 0 ? placeTags(raster) : OVERVIEW_TAGS) };
    const blocks: Promise<Uint8Array>[] = [];
    for (let top = 0; top < picture.rows; top += BLOCK) {
      for (let left = 0; left < picture.columns; left += BLOCK) {
        signal?.throwIfAborted();
        const packed = packBlock(picture, left, top);
        blocks.push(packed);
        if (waiting.push(packed) > MOST_BLOCKS_WAITING) await waiting.shift();
      }
    }
    images.push(Promise.all(blocks).then((tiles) => ({ tags, tiles })));
  }
  return assembleTiff(await Promise.all(images));
}

export async function writeGeotiff(path: string, raster: GeoRaster): Promise<void> {
  await writeAtomically(path, await encodeGeotiff(raster));
}
