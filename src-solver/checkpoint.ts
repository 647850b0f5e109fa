import type { Backend } from './backends/backend.ts';
import type { Reals } from './passes/buffers.ts';
import * as L from './passes/layout.ts';

/** The pool travels in parts of this many elements, so that it is never in memory twice. */
const PART_LENGTH = 2 ** 22;

export type PoolParts = Iterable<Reals> | AsyncIterable<Reals>;

/** What the back end holds beside the pool, and cannot be made again from the mesh. */
export interface SmallBuffers {
  clock: Float64Array;
  tally: Float64Array;
  marks: Int32Array;
}

export async function saveBuffers(backend: Backend, clockSize: number, slots: number): Promise<SmallBuffers> {
  const { clock, tally, marks } = await backend.report();
  return {
    clock: new Float64Array(clock.subarray(0, clockSize)),
    tally: new Float64Array(tally.subarray(0, slots * L.TALLY_SIZE)),
    marks: marks.slice(0, slots * L.MARKS_SIZE),
  };
}

export function restoreBuffers(backend: Backend, buffers: SmallBuffers): void {
  for (const name of ['clock', 'tally', 'marks'] as const) {
    backend.reserve(name, buffers[name].length);
    backend.write(name, 0, buffers[name]);
  }
}

/** Each part is valid until `take` has finished with it. */
export async function savePool(backend: Backend, size: number, take: (part: Reals) => unknown): Promise<void> {
  for (let start = 0; start < size; start += PART_LENGTH) {
    let taken: unknown;
    await backend.readPool([{ start, length: Math.min(PART_LENGTH, size - start) }], (part) => (taken = take(part)));
    await taken;
  }
}

export async function restorePool(backend: Backend, size: number, parts: PoolParts): Promise<void> {
  backend.reserve('pool', size);
  let start = 0;
  for await (const part of parts) {
    backend.write('pool', start, part);
    start += part.length;
  }
  if (start !== size) throw new Error(`The checkpoint has ${start} values, where its mesh needs ${size}.`);
}
