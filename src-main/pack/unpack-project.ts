import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rmdir, statfs, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { listOutputFolder, makeOutputFolder } from '../files/output-folder.ts';
import { moveWhenFree, removeWhenFree } from '../files/when-free.ts';
import { fileError } from '../import/files.ts';
import type { ZipEntry } from '../import/zip.ts';
import { plainWords } from '../services/failure.ts';
import { formatBytes } from '../solver/memory.ts';
import type { OpenedPack } from './open-pack.ts';

/** A fault of the disk must not pass for one of the archive. */
function blameDisk(error: NodeJS.ErrnoException): never {
  throw error.syscall ? new InputError(plainWords(error)) : error;
}

async function extract(entry: ZipEntry, folder: string): Promise<void> {
  const path = join(folder, entry.name);
  await mkdir(dirname(path), { recursive: true });
  await entry.stream((pieces) => writeFile(path, pieces, { flag: 'wx' }).catch(blameDisk));
}

/** Unpacks into a folder that is new or empty, and gives the project's path. A failure leaves nothing behind. */
export async function unpackProject({ path, project, inputs, size }: OpenedPack, folder: string): Promise<string> {
  if ((await listOutputFolder(folder)).length > 0) throw new InputError(`${folder} is not empty. Choose a new folder.`);
  const wasThere = existsSync(folder);
  await makeOutputFolder(folder);
  const unfinished = await mkdtemp(join(folder, 'unpacking-')).catch(blameDisk);
  try {
    const { bavail, bsize } = await statfs(folder);
    if (size > bavail * bsize) {
      throw fileError(
        path,
        `unpacks to ${formatBytes(size)}, and the disk has ${formatBytes(bavail * bsize)} free. Free some space.`,
      );
    }
    for (const entry of [...inputs, project]) await extract(entry, unfinished);
    // The project comes last, so that it is never there without its inputs.
    const names = (await readdir(unfinished)).filter((name) => name !== project.name);
    for (const name of [...names, project.name]) await moveWhenFree(join(unfinished, name), join(folder, name));
  } finally {
    await removeWhenFree(unfinished, { recursive: true });
    // This removes only a folder that is empty.
    if (!wasThere) await rmdir(folder).catch(() => {});
  }
  return join(folder, project.name);
}
