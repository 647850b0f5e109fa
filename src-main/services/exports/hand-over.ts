import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Content } from '../../export/export-run.ts';
import { writeAtomically } from '../../files/write-atomically.ts';

export const EXPORTS_FOLDER = 'exports';
/** A file passes through the window whole, and is copied on the way. */
const LARGEST_OFFERED_BYTES = 200e6;

function unusedPath(folder: string, name: string): string {
  const { name: stem, ext } = parse(name);
  for (let count = 1; ; count++) {
    const path = join(folder, count === 1 ? name : `${stem} (${count})${ext}`);
    if (!existsSync(path)) return path;
  }
}

/** Gives a file's bytes. If they prove too many, it streams them to `folder` instead, and replaces nothing there. */
export async function handOver(
  content: Content,
  folder: string,
  name: string,
  mostBytes = LARGEST_OFFERED_BYTES,
): Promise<{ bytes: Uint8Array } | { path: string }> {
  const rest = (async function* () {
    yield* content;
  })();
  const first: Uint8Array[] = [];
  for (let size = 0; size <= mostBytes;) {
    const { done, value } = await rest.next();
    if (done) return { bytes: new Uint8Array(Buffer.concat(first)) };
    first.push(value);
    size += value.length;
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield* first.splice(0);
    yield* rest;
  }
  await mkdir(folder, { recursive: true });
  const path = unusedPath(folder, name);
  await writeAtomically(path, whole());
  return { path };
}
