import { mkdir, readdir } from 'node:fs/promises';
import { InputError } from '../../src-common/input-error.ts';

const REASONS: Record<string, string> = {
  ENOTDIR: 'a file is in the way',
  EEXIST: 'a file is in the way',
  EACCES: 'you lack permission',
  EPERM: 'you lack permission',
  EROFS: 'the disk is read-only',
  ENOENT: 'the path leads nowhere',
  ENAMETOOLONG: 'the name is too long',
};

export function explainFolderFault(folder: string, error: unknown): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
  return reason ? new InputError(`Cannot write to the folder ${folder}: ${reason}. Choose another folder.`) : error;
}

/** The names in a folder that is about to be written to; none if it does not exist yet. */
export async function listOutputFolder(folder: string): Promise<string[]> {
  if (folder === '') throw new InputError('The name of the folder to write to is empty. Give one.');
  try {
    return await readdir(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw explainFolderFault(folder, error);
  }
}

export async function makeOutputFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
  } catch (error) {
    throw explainFolderFault(folder, error);
  }
}
