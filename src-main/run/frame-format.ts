// The bytes of a frame file. docs/results.md gives the layout.
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { TILE_CELLS, type Frame, type TilePlace } from '../../src-common/results.ts';
import { compress } from '../export/compress.ts';

const MAGIC = 'FRSH';
/** Fields that only some runs have. The version is 1, plus a bit for each of these that is there. */
const EXTRAS = ['concentration', 'lift'] as const;
export const FRAME_HEADER_BYTES = 24;
const WORDS_PER_PLACE = 3;

export interface FrameHeader {
  time: number;
  tileCount: number;
  /** The leading tiles that are coarser than the finest grid. Only they need a level of their own. */
  coarseCount: number;
  extras: (typeof EXTRAS)[number][];
}

/** Groups the bytes of 32-bit words by significance, which brings like bytes together for the compressor. */
function shuffle(arrays: (Int32Array | Float32Array)[]): Uint8Array {
  const total = arrays.reduce((sum, { length }) => sum + length, 0);
  const bytes = new Uint8Array(4 * total);
  let at = 0;
  for (const array of arrays) {
    const words = new Int32Array(array.buffer, array.byteOffset, array.length);
    for (let i = 0; i < words.length; i++, at++) {
      const word = words[i];
      bytes[at] = word;
      bytes[at + total] = word >> 8;
      bytes[at + 2 * total] = word >> 16;
      bytes[at + 3 * total] = word >> 24;
    }
  }
  return bytes;
}

function unshuffle(bytes: Uint8Array): Int32Array<ArrayBuffer> {
  const total = bytes.length / 4;
  const words = new Int32Array(total);
  for (let i = 0; i < total; i++) {
    words[i] = bytes[i] | (bytes[i + total] << 8) | (bytes[i + 2 * total] << 16) | (bytes[i + 3 * total] << 24);
  }
  return words;
}

/** Copies the frame before it first waits, so the caller may reuse the arrays at once. */
export async function encodeFrame(frame: Frame): Promise<Uint8Array[]> {
  const { time, tiles, depth, velocityX, velocityY, level } = frame;
  const version = EXTRAS.reduce((sum, name, bit) => sum + (frame[name] ? 1 << bit : 0), 1);
  const coarseCount = tiles.findLastIndex(({ coarsening }) => coarsening > 0) + 1;
  const header = Buffer.alloc(FRAME_HEADER_BYTES);
  header.write(MAGIC);
  header.writeUInt32LE(version, 4);
  header.writeDoubleLE(time, 8);
  header.writeUInt32LE(tiles.length, 16);
  header.writeUInt32LE(coarseCount, 20);
  const places = Int32Array.from(tiles.flatMap(({ coarsening, x, y }) => [coarsening, x, y]));
  const fields = [
    depth,
    velocityX,
    velocityY,
    ...EXTRAS.map((name) => frame[name]).filter((field) => field !== undefined),
  ].map((field) => field.subarray(0, tiles.length * TILE_CELLS));
  return [header, await compress(shuffle([places, ...fields, level.subarray(0, coarseCount * TILE_CELLS)]))];
}

export function decodeFrameHeader(bytes: Buffer): FrameHeader {
  if (bytes.length < FRAME_HEADER_BYTES || bytes.toString('latin1', 0, 4) !== MAGIC) {
    throw new Error('it is not a Freshet frame');
  }
  const version = bytes.readUInt32LE(4);
  if (version < 1 || version > 1 << EXTRAS.length) throw new Error('it is from another version of Freshet');
  return {
    time: bytes.readDoubleLE(8),
    tileCount: bytes.readUInt32LE(16),
    coarseCount: bytes.readUInt32LE(20),
    extras: EXTRAS.filter((_, bit) => (version - 1) & (1 << bit)),
  };
}

/** The level of the finest tiles is left at 0, for the caller to add from the terrain. */
export async function decodeFrame(bytes: Buffer): Promise<Frame> {
  const { time, tileCount, coarseCount, extras } = decodeFrameHeader(bytes);
  const [cells, fields] = [tileCount * TILE_CELLS, 3 + extras.length];
  const size = 4 * (tileCount * WORDS_PER_PLACE + fields * cells + coarseCount * TILE_CELLS);
  const body = await promisify(inflate)(bytes.subarray(FRAME_HEADER_BYTES), { maxOutputLength: size + 1 });
  if (body.length !== size) throw new Error('its size does not match its header');

  const words = unshuffle(body);
  const tiles = Array.from({ length: tileCount }, (_, tile): TilePlace => {
    const [coarsening, x, y] = words.subarray(tile * WORDS_PER_PLACE, (tile + 1) * WORDS_PER_PLACE);
    return { coarsening, x, y };
  });
  const values = new Float32Array(words.buffer, 4 * tileCount * WORDS_PER_PLACE);
  const [depth, velocityX, velocityY, ...others] = Array.from({ length: fields }, (_, field) =>
    values.subarray(field * cells, (field + 1) * cells),
  );
  const level = new Float32Array(cells);
  level.set(values.subarray(fields * cells));
  return {
    time,
    tiles,
    depth,
    level,
    velocityX,
    velocityY,
    ...Object.fromEntries(extras.map((name, index) => [name, others[index]])),
  };
}
