import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import yazl from 'yazl';

/** A file on disk, or bytes. */
export type ZipSource = { name: string; compress?: boolean } & ({ path: string } | { bytes: Buffer });

/** The bytes of a zip archive. Files are read one at a time, and only as fast as the bytes are taken. */
export async function* zipBytes(sources: ZipSource[]): AsyncGenerator<Uint8Array> {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  let reading: Readable | undefined;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail);
  for (const source of sources) {
    zip.addReadStreamLazy(source.name, { compress: source.compress ?? true }, (take) => {
      reading = 'path' in source ? createReadStream(source.path) : Readable.from([source.bytes]);
      take(null, reading.on('error', fail));
    });
  }
  zip.end();
  try {
    yield* output;
  } finally {
    reading?.destroy();
  }
}
