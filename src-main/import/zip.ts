import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError } from '../../src-common/input-error.ts';
import { fileError, sizeOf } from './files.ts';

export interface ZipLimits {
  entries: number;
  /** Of all entries together, unpacked. */
  bytes: number;
}

export const ZIP_LIMITS: ZipLimits = { entries: 10_000, bytes: 2000e6 };

/** The top four bits of a Unix mode: not given, or a regular file. */
const PLAIN_MODES = [0, 8];

export interface ZipEntry {
  /** With its folders, which forward slashes separate. Never absolute, and never with "..". */
  name: string;
  /** Unpacked. */
  size: number;
  /** Never gives more than `size` bytes, and checks them against the archive's checksum. */
  read(): Promise<Buffer>;
  /** As `read`, a piece at a time, for entries of any size. The checksum is checked after the last piece. */
  stream(take: (pieces: AsyncIterable<Buffer>) => Promise<void>): Promise<void>;
  /** A link or a device, by its Unix mode. */
  isSpecial: boolean;
}

export function looksLikeZip(start: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(start.toString('latin1', 0, 4));
}

async function withZip<Result>(path: string, use: (zip: ZipFile) => Promise<Result>): Promise<Result> {
  const { default: yauzl } = await import('yauzl');
  let zip: ZipFile | undefined;
  try {
    zip = await new Promise<ZipFile>((resolve, reject) =>
      yauzl.open(path, { lazyEntries: true, autoClose: false }, (error, file) =>
        error ? reject(error) : resolve(file),
      ),
    );
    return await use(zip);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw fileError(path, `is a truncated or damaged zip archive (${(error as Error).message}). Copy it again.`);
  } finally {
    zip?.close();
  }
}

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

async function* piecesOf(path: string, zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw fileError(path, 'is locked with a password. Unpack it first.');
  const stream = await new Promise<NodeJS.ReadableStream>((resolve, reject) =>
    zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
  );
  let checksum = 0;
  for await (const piece of stream as AsyncIterable<Buffer>) {
    checksum = crc32(piece, checksum);
    yield piece;
  }
  if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
}

async function unpack(path: string, zip: ZipFile, entry: Entry): Promise<Buffer> {
  const bytes = Buffer.alloc(entry.uncompressedSize);
  let filled = 0;
  for await (const piece of piecesOf(path, zip, entry)) filled += piece.copy(bytes, filled);
  return bytes;
}

/** The files of an archive, without folders and macOS's shadow files. Nothing is unpacked yet, and nothing stays open. */
export async function openZip(path: string, limits = ZIP_LIMITS): Promise<ZipEntry[]> {
  await sizeOf(path);
  const entries = await withZip(path, (zip) => {
    if (zip.entryCount <= limits.entries) return entriesOf(zip);
    throw fileError(path, `holds ${zip.entryCount} files, and the limit is ${limits.entries}. Unpack it first.`);
  });
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > limits.bytes) {
    throw fileError(path, `unpacks to more than ${limits.bytes / 1e6} MB, the limit for its kind. Cut it down.`);
  }
  return entries
    .filter(({ fileName }) => !/\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(fileName))
    .map((entry) => ({
      name: entry.fileName,
      size: entry.uncompressedSize,
      read: () => withZip(path, (zip) => unpack(path, zip, entry)),
      stream: (take) => withZip(path, (zip) => take(piecesOf(path, zip, entry))),
      isSpecial: !PLAIN_MODES.includes(entry.externalFileAttributes >>> 28),
    }));
}
