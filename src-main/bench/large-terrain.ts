import { writeFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { geoKeyTags } from '../export/geo-keys.ts';
import { assembleTiff } from '../export/tiff-file.ts';

const TILE = 256;
/** The hills repeat after this many tiles, so that only a few need compressing. Each is still stored and decoded. */
const PERIOD = 4;
export const LARGE_TERRAIN = { epsg: 32611, west: 720_000, north: 3_800_000, mean: 1000 };

function tileOfHills(left: number, top: number): Uint8Array {
  const wave = (pixel: number): number => Math.sin((2 * Math.PI * (pixel + 0.5)) / (PERIOD * TILE));
  const heights = Int16Array.from({ length: TILE * TILE }, (_, at) =>
    Math.round(LARGE_TERRAIN.mean + 100 * wave(left + (at % TILE)) * wave(top + Math.floor(at / TILE))),
  );
  return deflateSync(new Uint8Array(heights.buffer));
}

/** A square, tiled and compressed GeoTIFF of 16-bit hills, with pixels of 1 m. */
export async function writeLargeTerrain(path: string, side: number): Promise<void> {
  const kinds = Array.from({ length: PERIOD ** 2 }, (_, kind) =>
    tileOfHills((kind % PERIOD) * TILE, Math.floor(kind / PERIOD) * TILE),
  );
  const across = Math.ceil(side / TILE);
  const tiles = Array.from(
    { length: across ** 2 },
    (_, tile) => kinds[(Math.floor(tile / across) % PERIOD) * PERIOD + ((tile % across) % PERIOD)],
  );
  const tags = {
    256: { long: [side] }, // ImageWidth
    257: { long: [side] }, // ImageLength
    258: { short: [16] }, // BitsPerSample
    259: { short: [8] }, // Compression: Deflate
    262: { short: [1] }, // PhotometricInterpretation: black is zero
    277: { short: [1] }, // SamplesPerPixel
    322: { short: [TILE] }, // TileWidth
    323: { short: [TILE] }, // TileLength
    339: { short: [2] }, // SampleFormat: signed integer
    33550: { double: [1, 1, 0] }, // ModelPixelScale
    33922: { double: [0, 0, 0, LARGE_TERRAIN.west, LARGE_TERRAIN.north, 0] }, // ModelTiepoint
    ...geoKeyTags({ epsg: LARGE_TERRAIN.epsg }),
  };
  await writeFile(path, assembleTiff([{ tags, tiles }]));
}
