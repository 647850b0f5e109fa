import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';

const deflateInPool = promisify(deflate);

/**
 * Deflates on Node's thread pool, in one piece so that it needs no turns of a busy event loop. Floating-point fields
 * repeat little but runs, so searching for longer matches would cost much time for little gain.
 */
export function compress(bytes: Uint8Array): Promise<Uint8Array> {
  const options = { strategy: constants.Z_RLE, chunkSize: bytes.length + 1024 };
  // The copy lets go of the oversized output buffer.
  return deflateInPool(bytes, options).then((packed) => new Uint8Array(packed));
}
