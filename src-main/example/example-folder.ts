import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { listOutputFolder, makeOutputFolder } from '../files/output-folder.ts';

export async function makeExampleFolder(folder: string, files: string[], overwrite: boolean): Promise<void> {
  const names = await listOutputFolder(folder);
  const taken = names.find((name) => files.includes(name.toLowerCase()));
  if (taken && !overwrite) {
    throw new InputError(`${join(folder, taken)} exists. Choose another folder, or add --overwrite to replace it.`);
  }
  await makeOutputFolder(folder);
}
