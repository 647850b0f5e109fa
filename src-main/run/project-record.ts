// What a run keeps of where it came from.
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../src-common/input-error.ts';
import { loadProject, resolveInput, type LoadedProject } from '../project/load-project.ts';
import { withFilesRenamed } from '../project/named-files.ts';
import { readableJson } from '../project/readable-json.ts';
import { checksumOf, type Checksum } from './checksums.ts';
import { PROJECT_FILE } from './run-files.ts';

/** The text of `project.json`. */
export function projectText(loaded: LoadedProject): string {
  return readableJson(withFilesRenamed(loaded.project, (name) => resolveInput(loaded, name)));
}

async function isAsSaved({ path, project, scenario }: LoadedProject): Promise<boolean> {
  try {
    return isDeepStrictEqual((await loadProject(path, scenario)).project, project);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The app can run changes that are not saved. The project's checksum is then that of the run's own copy. */
export async function checksumsOf(loaded: LoadedProject, inputs: string[], folder: string): Promise<Checksum[]> {
  const checksums: Checksum[] = [];
  if (await isAsSaved(loaded)) checksums.push(await checksumOf(loaded.path));
  else {
    const text = Buffer.from(projectText(loaded));
    const sha256 = createHash('sha256').update(text).digest('hex');
    checksums.push({ file: resolve(join(folder, PROJECT_FILE)), bytes: text.length, sha256 });
  }
  for (const file of inputs) checksums.push(await checksumOf(file));
  return checksums;
}
