import { existsSync } from 'node:fs';
import { mkdir, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { moveWhenFree } from '../../files/when-free.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { resolveInput } from '../../project/load-project.ts';
import { nameFrom, withFilesRenamed } from '../../project/named-files.ts';
import { readableJson } from '../../project/readable-json.ts';
import type { TaskThread } from '../threads/task-thread.ts';
import { safeFileName } from './file-names.ts';
import { UPLOADS_FOLDER } from './uploads.ts';

const [EXAMPLE, COAST] = ['example', 'coastal example'];

export async function makeNewFolder(home: string, name: string): Promise<string> {
  await mkdir(home, { recursive: true });
  for (let count = [EXAMPLE, COAST, UPLOADS_FOLDER].includes(name.toLowerCase()) ? 2 : 1; ; count++) {
    const folder = join(home, count === 1 ? name : `${name} ${count}`);
    try {
      await mkdir(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** The path of an example. It is written once, so the user's edits and runs stay. */
export async function exampleIn(home: string, thread: TaskThread, isCoast = false): Promise<string> {
  const path = isCoast ? join(home, COAST, 'coast.freshet') : join(home, EXAMPLE, 'example.freshet');
  return existsSync(path) ? path : thread.run('writeExample', dirname(path), true, isCoast);
}

/** Saves a project for terrain files in a new folder of the workspace, and gives its path. */
export async function projectFromTerrain(home: string, files: string[], thread: TaskThread): Promise<string> {
  const document = await thread.run('firstProject', files);
  const name = safeFileName(document.name || 'Project');
  const path = join(await makeNewFolder(home, name), `${name}.freshet`);
  // Uploads move in, so that the folder holds the whole study. The user's own files stay where they are.
  const moved = new Map<string, string>();
  for (const file of files) {
    const target = join(dirname(path), basename(file));
    if (dirname(dirname(file)) !== join(home, UPLOADS_FOLDER) || existsSync(target)) continue;
    await moveWhenFree(file, target);
    moved.set(file, nameFrom(path, target));
    await rmdir(dirname(file)).catch(() => {});
  }
  const named = withFilesRenamed(document, (file) => moved.get(file) ?? resolveInput({ path }, file));
  await writeAtomically(path, readableJson(named));
  return path;
}
