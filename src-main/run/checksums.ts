import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { StudyFigures } from '../../src-common/study-figures.ts';

export type Checksum = StudyFigures['checksums'][number];

/** A run in the app asks twice, and a terrain can be gigabytes long. */
const known = new Map<string, { stamp: string; sha256: string }>();

export async function checksumOf(file: string): Promise<Checksum> {
  const { size: bytes, mtimeMs, ctimeMs, ino } = await stat(file);
  const stamp = [bytes, mtimeMs, ctimeMs, ino].join();
  if (known.get(file)?.stamp !== stamp) {
    const hash = createHash('sha256');
    await pipeline(createReadStream(file), hash);
    known.set(file, { stamp, sha256: hash.digest('hex') });
  }
  return { file, bytes, sha256: known.get(file)!.sha256 };
}
