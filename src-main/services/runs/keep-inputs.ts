import { copyFile, mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { writeAtomically } from '../../files/write-atomically.ts';
import { resolveInput } from '../../project/load-project.ts';
import { withFilesRenamed } from '../../project/named-files.ts';
import { readableJson } from '../../project/readable-json.ts';
import { checksumOf, type Checksum } from '../../run/checksums.ts';
import type { SolverJob } from './solver-link.ts';

const LARGEST_COPIED_BYTES = 10e6;

/** Writes a run's `inputs` folder: every file's checksum, copies of the small ones, and a project that uses those. */
export async function keepInputs({ path, document, folder }: SolverJob, inputs: string[]): Promise<void> {
  const kept = join(folder, 'inputs');
  // One folder of copies for each folder of originals keeps like names apart, and side-cars beside their terrain.
  const origins = [...new Set(inputs.map((file) => dirname(file)))];
  const files: (Checksum & { copy?: string })[] = [];
  await mkdir(kept, { recursive: true });
  for (const file of inputs) {
    const { bytes, sha256 } = await checksumOf(file);
    const copy = bytes > LARGEST_COPIED_BYTES ? undefined : `${origins.indexOf(dirname(file)) + 1}/${basename(file)}`;
    if (copy) {
      await mkdir(dirname(join(kept, copy)), { recursive: true });
      await copyFile(file, join(kept, copy));
    }
    files.push({ file, bytes, sha256, copy });
  }
  const project = withFilesRenamed(document, (name) => {
    const original = resolveInput({ path }, name);
    return files.find(({ file }) => file === original)?.copy ?? original;
  });
  await writeAtomically(join(kept, 'files.json'), readableJson(files));
  await writeAtomically(join(kept, 'project.freshet'), readableJson(project));
}
