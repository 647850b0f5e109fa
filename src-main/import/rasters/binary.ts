import { open } from 'node:fs/promises';
import { InputError } from '../../../src-common/input-error.ts';
import { messageOf } from '../../../src-common/message-of.ts';
import { fileError } from '../files.ts';
import type { PixelWindow } from '../raster.ts';

export const REWRITE = 'Rewrite it: gdal_translate -co COMPRESS=DEFLATE INPUT terrain.tif';

export const SAMPLE_TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  uint64: BigUint64Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
};
export type SampleType = keyof typeof SAMPLE_TYPES;
export type Samples = ArrayLike<number> & { byteLength: number; subarray(from: number, to: number): ArrayLike<number> };
export type ReadAt = (offset: number, length: number) => Promise<Buffer>;

export const bytesPer = (type: SampleType): number => SAMPLE_TYPES[type].BYTES_PER_ELEMENT;

export const truncated = (path: string): InputError => fileError(path, 'is truncated. Copy or download it again.');

/** Whatever a decoder throws becomes a message that names the file. */
export async function namingFile<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error);
    throw fileError(
      path,
      `is truncated, damaged or in an unusual layout (${cause}). Copy it again. If GDAL opens it: ${REWRITE}`,
    );
  }
}

/** Lends a reader of parts of the file, which refuses any part beyond its end. */
export function withBytes<Result>(path: string, use: (readAt: ReadAt) => Promise<Result>): Promise<Result> {
  return namingFile(path, async () => {
    const handle = await open(path);
    try {
      const { size } = await handle.stat();
      return await use(async (offset, length) => {
        if (!(offset >= 0 && length >= 0 && offset + length <= size)) throw truncated(path);
        if (length >= 2 ** 31) throw new Error('a part of it is larger than 2 GB');
        const bytes = Buffer.allocUnsafeSlow(length);
        if ((await handle.read(bytes, 0, length, offset)).bytesRead < length) throw truncated(path);
        return bytes;
      });
    } finally {
      await handle.close();
    }
  });
}

/** Turns numbers of that many bytes from one byte order to the other, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length - (bytes.length % size));
  if (size === 2) buffer.swap16();
  else if (size === 4) buffer.swap32();
  else if (size === 8) buffer.swap64();
}

/** Typed arrays must start at a multiple of their element's size. */
export const aligned = (bytes: Uint8Array): Uint8Array => (bytes.byteOffset % 8 ? new Uint8Array(bytes) : bytes);

/** May change `bytes`, and share them. */
export function samplesOf(bytes: Uint8Array, type: SampleType, isLittleEndian = true): Samples {
  if (!isLittleEndian) swapBytes(bytes, bytesPer(type));
  const { buffer, byteOffset, length } = aligned(bytes);
  const samples = new SAMPLE_TYPES[type](buffer as ArrayBuffer, byteOffset, Math.floor(length / bytesPer(type)));
  return samples instanceof BigInt64Array || samples instanceof BigUint64Array
    ? Float64Array.from(samples as Iterable<bigint>, Number)
    : samples;
}

/** Nodata is compared in the file's own type, as its tag is often printed with other digits. */
export function asStored(value: number, type: SampleType): number {
  return type === 'float32' ? Math.fround(value) : value;
}

/** Puts NaN for nodata and infinities, and applies the scale and offset, in place. */
export function calibrate(values: Float64Array, nodata: number, scale = 1, offset = 0): Float64Array {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    values[index] = value === nodata || value - value !== 0 ? NaN : value * scale + offset;
  }
  return values;
}

/** Uncompressed rows. Distances are in bytes. */
export interface RowLayout {
  start: number;
  rowStep: number;
  /** Samples from one pixel to the next; more than 1 where bands are interleaved. */
  stride: number;
  type: SampleType;
  isLittleEndian: boolean;
}

const BYTES_PER_READ = 4e6;

export async function readRows(readAt: ReadAt, layout: RowLayout, window: PixelWindow): Promise<Float64Array> {
  const { start, rowStep, stride, type, isLittleEndian } = layout;
  const values = new Float64Array(window.columns * window.rows);
  const first = start + window.row * rowStep + window.column * stride * bytesPer(type);
  const length = ((window.columns - 1) * stride + 1) * bytesPer(type);
  const together = rowStep > length + 65536 ? 1 : Math.ceil(BYTES_PER_READ / rowStep);
  for (let top = 0; top < window.rows; top += together) {
    const count = Math.min(together, window.rows - top);
    const bytes = await readAt(first + top * rowStep, (count - 1) * rowStep + length);
    for (let row = 0; row < count; row++) {
      const samples = samplesOf(bytes.subarray(row * rowStep, row * rowStep + length), type, isLittleEndian);
      const to = (top + row) * window.columns;
      if (stride === 1) values.set(samples, to);
      else for (let column = 0; column < window.columns; column++) values[to + column] = samples[column * stride];
    }
  }
  return values;
}
