import { InputError } from '../../src-common/input-error.ts';
import { formatBytes } from '../solver/memory.ts';

/** Passes chunks on, and fails once there have been too many bytes. `what` names them in the message. */
export async function* atMost(
  bytes: number,
  chunks: AsyncIterable<Uint8Array>,
  what: string,
): AsyncIterable<Uint8Array> {
  let count = 0;
  for await (const chunk of chunks) {
    count += chunk.length;
    if (count > bytes) throw new InputError(`${what} is larger than the limit of ${formatBytes(bytes)}.`);
    yield chunk;
  }
}

export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}
