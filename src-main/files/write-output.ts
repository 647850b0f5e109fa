import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import type { Export } from '../export/export-run.ts';
import { plainWords } from '../services/failure.ts';
import { makeOutputFolder } from './output-folder.ts';
import { writeAtomically } from './write-atomically.ts';

/** What a GIS keeps beside a file, or an earlier export left there. It would describe the old file. */
function companionsOf(path: string): string[] {
  if (!/\.shp$/i.test(path)) return [`${path}.aux.xml`, `${path}.ovr`];
  return ['.prj', '.qpj', '.cpg', '.qix', '.sbn', '.sbx'].map((ending) => path.slice(0, -4) + ending);
}

/** Writes the files that a command was asked for, and gives their paths. */
export async function writeOutput(folder: string, files: Export['files'], overwrite: boolean): Promise<string[]> {
  const paths = Object.keys(files).map((name) => join(folder, name));
  const stale = companionsOf(paths[0]).filter((path) => !paths.includes(path));
  const taken = [...paths, ...stale].find((path) => existsSync(path));
  if (taken && !overwrite) throw new InputError(`${taken} already exists. Choose another name, or add --overwrite.`);
  await makeOutputFolder(folder);
  for (const [index, content] of Object.values(files).entries()) {
    await writeAtomically(paths[index], content).catch((error: NodeJS.ErrnoException) => {
      if (!error.syscall) throw error;
      if (!error.path || error.path.startsWith(paths[index])) error.path = paths[index];
      throw new InputError(plainWords(error));
    });
  }
  for (const path of stale) await rm(path, { force: true });
  return paths;
}
