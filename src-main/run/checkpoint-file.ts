// The bytes of a checkpoint. docs/resuming.md gives the layout.
import { open, rm, type FileHandle } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { decode, encode } from '../../src-common/api/wire.ts';
import { Format } from '../../src-common/format.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';
import type { Reals } from '../../src-solver/passes/buffers.ts';
import type { SolverState } from '../../src-solver/simulate.ts';
import { moveWhenFree } from '../files/when-free.ts';
import { unfinishedName } from '../files/write-atomically.ts';
import { CHECKPOINT_MIGRATIONS } from './checkpoint-migrations.ts';
import type { TableMark } from './table-file.ts';

/** A migration is given a `Checkpoint`, whose pool it may wrap. */
export const CHECKPOINT_FORMAT = new Format(CHECKPOINT_MIGRATIONS);

const MAGIC = 'FRCK';
const HEADER_BYTES = 12;
const TRAILER_BYTES = 12;
const CHUNK_BYTES = 2 ** 24;

/** All that a checkpoint holds beside the pool. */
export interface CheckpointRecord {
  /** The `startedAt` of its run. */
  run: string;
  solver: SolverState;
  /** By the names of their files. */
  tables: Record<string, TableMark>;
  /** Their defaults follow the duration, but a run that is made longer keeps them. */
  intervals: Pick<Model, 'gaugeInterval' | 'frameInterval'>;
  wallSeconds: number;
}

export interface Checkpoint extends CheckpointRecord {
  /** Read from the file part by part, as often as it is wanted. */
  pool: AsyncIterable<Reals>;
}

/** One checkpoint, which gets its name only when it is whole and on the disk. */
export class CheckpointWriter {
  private readonly unfinished: string;
  private file?: FileHandle;
  private crc = 0;

  constructor(private readonly path: string) {
    this.unfinished = unfinishedName(path);
  }

  /** `writeFile` would cut it into small writes, each of which waits for this thread. */
  private async writeWhole(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length;) done += (await this.file!.write(bytes, done)).bytesWritten;
  }

  private async put(bytes: Uint8Array): Promise<void> {
    const written = this.writeWhole(bytes);
    this.crc = crc32(bytes, this.crc);
    await written;
  }

  private async begin(precision: number): Promise<void> {
    this.file = await open(this.unfinished, 'wx');
    const header = Buffer.alloc(HEADER_BYTES, MAGIC);
    header.writeUInt32LE(CHECKPOINT_FORMAT.version, 4);
    header.writeUInt32LE(precision, 8);
    await this.put(header);
  }

  async add(part: Reals): Promise<void> {
    if (!this.file) await this.begin(part.BYTES_PER_ELEMENT);
    await this.put(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
  }

  async commit(record: CheckpointRecord): Promise<void> {
    // A model without water or gauges has no pool.
    if (!this.file) await this.begin(Float32Array.BYTES_PER_ELEMENT);
    // The encoder reuses its buffer.
    const packed = Buffer.from(encode(record));
    await this.put(packed);
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeDoubleLE(packed.length);
    trailer.writeUInt32LE(crc32(trailer.subarray(0, 8), this.crc), 8);
    await this.file!.writeFile(trailer);
    await this.file!.sync();
    await this.file!.close();
    await moveWhenFree(this.unfinished, this.path);
  }

  async abandon(): Promise<void> {
    await this.file?.close().catch(() => {});
    await rm(this.unfinished, { force: true });
  }
}

async function* chunksOf(path: string, start: number, end: number, most = CHUNK_BYTES): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    for (let at = start; at < end; at += most) {
      const chunk = Buffer.allocUnsafeSlow(Math.min(most, end - at));
      for (let filled = 0; filled < chunk.length;) {
        const { bytesRead } = await file.read(chunk, filled, chunk.length - filled, at + filled);
        if (bytesRead === 0) throw new Error(`${path} became shorter while it was read.`);
        filled += bytesRead;
      }
      yield chunk;
    }
  } finally {
    await file.close();
  }
}

async function bytesOf(path: string, start: number, end: number): Promise<Buffer> {
  for await (const chunk of chunksOf(path, start, end, Infinity)) return chunk;
  return Buffer.alloc(0);
}

/** Nothing if the file is not whole. One from a newer Freshet is refused. */
export async function readCheckpoint(path: string, size: number): Promise<Checkpoint | undefined> {
  if (size < HEADER_BYTES + TRAILER_BYTES) return undefined;
  const header = await bytesOf(path, 0, HEADER_BYTES);
  if (header.toString('latin1', 0, 4) !== MAGIC) return undefined;
  const format = header.readUInt32LE(4);
  if (CHECKPOINT_FORMAT.isNewer(format)) {
    throw new InputError(
      `${path} is a checkpoint from a newer Freshet: its format is ${format}, and this one reads up to ` +
        `${CHECKPOINT_FORMAT.version}. Resume the run with a newer Freshet.`,
    );
  }
  const trailer = await bytesOf(path, size - TRAILER_BYTES, size);
  let crc = 0;
  for await (const chunk of chunksOf(path, 0, size - 4)) crc = crc32(chunk, crc);
  if (crc !== trailer.readUInt32LE(8)) return undefined;

  const poolEnd = size - TRAILER_BYTES - trailer.readDoubleLE();
  const record = decode(await bytesOf(path, poolEnd, size - TRAILER_BYTES)) as CheckpointRecord;
  const Values = header.readUInt32LE(8) === 8 ? Float64Array : Float32Array;
  async function* pool(): AsyncGenerator<Reals> {
    for await (const { buffer } of chunksOf(path, HEADER_BYTES, poolEnd)) yield new Values(buffer as ArrayBuffer);
  }
  return CHECKPOINT_FORMAT.migrate({ ...record, pool: { [Symbol.asyncIterator]: pool }, format }) as Checkpoint;
}
