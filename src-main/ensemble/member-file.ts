// The bytes of one member's result. docs/ensembles.md gives the layout.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { BackendName } from '../../src-common/results.ts';
import { writeAtomically } from '../files/write-atomically.ts';

/** Values are stored, and can be read, in blocks of this many. */
export const BLOCK = 256;
const MASK_BYTES = BLOCK / 8;
const MAGIC = 'FRMB';
const HEADER_BYTES = 8;
const CRC_BYTES = 4;
const CHUNK_BYTES = 2 ** 20;

export const LAYERS = ['depth', 'arrival', 'curves'] as const;
export type Layer = (typeof LAYERS)[number];

export interface MemberFigures {
  backend: BackendName;
  solverSeconds: number;
  /** In the order of `listOutcomes`. null is an arrival that never came. */
  outcomes: (number | null)[];
  volumeError: number;
  stillSpreading: boolean;
  /** A breach had not reached its full size at the end. */
  stillGrowing: boolean;
  closedEdges: boolean;
  capped: boolean;
  /** When its first breach started, which its arrival counts from. */
  breachStart?: number;
  warnings: string[];
}

export interface MemberRecord {
  /** The ensemble's `id`. */
  ensemble: string;
  member: number;
  values: number[];
  /** It has one of these two. */
  figures?: MemberFigures;
  error?: string;
}

export interface StoredMember extends MemberRecord {
  path: string;
  /** Where each layer starts in the file. */
  starts: Record<Layer, number>;
}

const blocksOf = (length: number): number => Math.ceil(length / BLOCK);

/** Each block's offset and the last one's end, and then each block that has a value: a mask, and those values. */
function packLayer(values: Float32Array): Buffer {
  const counts = new Uint16Array(blocksOf(values.length));
  for (let index = 0; index < values.length; index++) {
    if (!Number.isNaN(values[index])) counts[Math.floor(index / BLOCK)]++;
  }
  let at = 4 * (counts.length + 1);
  const bytes = Buffer.alloc(counts.reduce((sum, count) => sum + (count && MASK_BYTES + 4 * count), at));
  counts.forEach((count, block) => {
    bytes.writeUInt32LE(at, 4 * block);
    if (count === 0) return;
    const mask = at;
    at += MASK_BYTES;
    values.subarray(block * BLOCK, (block + 1) * BLOCK).forEach((value, place) => {
      if (Number.isNaN(value)) return;
      bytes[mask + (place >> 3)] |= 1 << (place & 7);
      at = bytes.writeFloatLE(value, at);
    });
  });
  bytes.writeUInt32LE(at, 4 * counts.length);
  return bytes;
}

/** NaN in a layer takes no room. */
export async function writeMember(
  path: string,
  record: MemberRecord,
  layers?: Record<Layer, Float32Array>,
): Promise<void> {
  const packed = layers ? LAYERS.map((layer) => packLayer(layers[layer])) : [];
  const text = Buffer.from(JSON.stringify({ ...record, sizes: packed.map(({ length }) => length) }));
  const [header, trailer] = [Buffer.alloc(HEADER_BYTES, MAGIC), Buffer.alloc(CRC_BYTES)];
  header.writeUInt32LE(text.length, MAGIC.length);
  const parts = [header, text, ...packed];
  trailer.writeUInt32LE(parts.reduce((crc, part) => crc32(part, crc), 0));
  await writeAtomically(path, [...parts, trailer], { flush: true });
}

type Read = (start: number, length: number) => Buffer;

/** Gathering makes very many short reads, which promises would slow several times over. */
function reading<Result>(path: string, use: (read: Read, size: number) => Result): Result {
  const file = openSync(path, 'r');
  const read: Read = (start, length) => {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const count = readSync(file, bytes, filled, length - filled, start + filled);
      if (count === 0) throw new Error(`${path} became shorter while it was read.`);
      filled += count;
    }
    return bytes;
  };
  try {
    return use(read, fstatSync(file).size);
  } finally {
    closeSync(file);
  }
}

/** Checks the whole file. Nothing if it is damaged. */
export function readMember(path: string): StoredMember | undefined {
  return reading(path, (read, size) => {
    const end = size - CRC_BYTES;
    if (end < HEADER_BYTES || read(0, MAGIC.length).toString('latin1') !== MAGIC) return undefined;
    let crc = 0;
    for (let at = 0; at < end; at += CHUNK_BYTES) crc = crc32(read(at, Math.min(CHUNK_BYTES, end - at)), crc);
    if (crc !== read(end, CRC_BYTES).readUInt32LE()) return undefined;
    const length = read(MAGIC.length, 4).readUInt32LE();
    const { sizes, ...record } = JSON.parse(read(HEADER_BYTES, length).toString());
    const depth = HEADER_BYTES + length;
    return { ...record, path, starts: { depth, arrival: depth + sizes[0], curves: depth + sizes[0] + sizes[1] } };
  });
}

/** Gives each value in `count` blocks from `first` on, with its place counted from the first of them. */
export function visitBlocks(
  { path, starts }: StoredMember,
  layer: Layer,
  [first, count]: [number, number],
  visit: (place: number, value: number) => void,
): void {
  reading(path, (read) => {
    const table = read(starts[layer] + 4 * first, 4 * (count + 1));
    const offsetOf = (block: number): number => table.readUInt32LE(4 * block) - table.readUInt32LE(0);
    const bytes = read(starts[layer] + table.readUInt32LE(0), offsetOf(count));
    for (let block = 0; block < count; block++) {
      const mask = offsetOf(block);
      if (mask === offsetOf(block + 1)) continue;
      for (let place = 0, at = mask + MASK_BYTES; place < BLOCK; place++) {
        if (!(bytes[mask + (place >> 3)] & (1 << (place & 7)))) continue;
        visit(block * BLOCK + place, bytes.readFloatLE(at));
        at += 4;
      }
    }
  });
}
