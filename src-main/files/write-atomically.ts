import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { moveWhenFree } from './when-free.ts';

/** Matches the ending of a file that `writeAtomically` has not finished. */
export const UNFINISHED_ENDING = /\.[0-9a-f]{8}\.part$/;

export const unfinishedName = (path: string): string => `${path}.${randomUUID().slice(0, 8)}.part`;

/** Writes a file so that a reader finds all of it or none of it. */
export async function writeAtomically(
  path: string,
  content: Parameters<typeof writeFile>[1],
  options: { flush?: boolean; mode?: number } = {},
): Promise<void> {
  const unfinished = unfinishedName(path);
  try {
    await writeFile(unfinished, content, options);
    await moveWhenFree(unfinished, path);
  } catch (error) {
    await rm(unfinished, { force: true });
    throw error;
  }
}
