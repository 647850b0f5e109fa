// Windows will not replace, move or remove a file that a program has open, as a virus scanner has each new one.
import { rename, rm } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const IN_USE = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];
const WAITS_MS = [10, 30, 100, 300, 600, 1000, 2000];

/** Acts on a file, and on Windows tries again for a few seconds while the file is held. */
export async function whenFree(path: string, act: () => Promise<void>, platform = process.platform): Promise<void> {
  for (let tries = 0; ; tries++) {
    try {
      return await act();
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      if (platform !== 'win32' || !IN_USE.includes(error.code ?? '')) throw error;
      if (tries < WAITS_MS.length) await setTimeout(WAITS_MS[tries]);
      else {
        const message = `${path} is open in another program, or is read-only. Close it there, and try again.`;
        throw Object.assign(new Error(message, { cause: error }), { syscall: error.syscall, path });
      }
    }
  }
}

/** Replaces any file that is there. */
export const moveWhenFree = (from: string, to: string): Promise<void> => whenFree(to, () => rename(from, to));

/** A file, or with `recursive` a folder. It need not be there. */
export const removeWhenFree = (path: string, { recursive = false } = {}): Promise<void> =>
  whenFree(path, () => rm(path, { force: true, recursive }));
