import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extract } from 'tar';

const PACKAGE = fileURLToPath(new URL('../node_modules/@sparticuz/chromium', import.meta.url));

/** The package is built for x64 Linux only. */
export const hasBundledChromium = process.platform === 'linux' && process.arch === 'x64';

export function archivePath(name: string): string {
  return join(PACKAGE, 'bin', name);
}

export function extractArchive(name: string, folder: string): void {
  extract({ file: archivePath(name), cwd: folder, sync: true, preserveOwner: false });
}

/** A folder inside the package, so that a new version of it is unpacked afresh. `fill` is called if it is not there. */
export function unpackOnce(name: string, fill: (folder: string) => void): string {
  const folder = join(PACKAGE, name);
  if (existsSync(folder)) return folder;
  const scratch = mkdtempSync(`${folder}-`);
  try {
    fill(scratch);
    renameSync(scratch, folder);
  } catch (error) {
    // Another process may have got there first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}
