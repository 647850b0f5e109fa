import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path as this disk spells it, which may be with accents as one character, or as a letter and a mark. */
function asOnDisk(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : asOnDisk(dirname(path));
  if (folder === undefined) return undefined;
  const alike = namesIn(folder).filter((name) => name.normalize() === basename(path).normalize());
  return alike.length === 1 ? join(folder, alike[0]) : undefined;
}

/**
 * Where a file is whose name may have been written on another system: with backslashes, or with accents
 * that this disk spells otherwise. A backslash is part of a name only where there is no other way to read it.
 */
export function findFile(folder: string, name: string): string {
  const parted = resolve(folder, name.replaceAll('\\', '/'));
  return asOnDisk(parted) ?? asOnDisk(resolve(folder, name)) ?? parted;
}
