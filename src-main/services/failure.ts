import type { Reply } from '../../src-common/api/messages.ts';
import { InputError } from '../../src-common/input-error.ts';

const NO_PERMISSION = 'you lack permission. Check the permissions, or choose another folder';
const CAUSES: Record<string, string> = {
  ENOENT: 'it is not there. It may have been moved or deleted',
  ENOTDIR: 'a file stands where a folder should be. Choose another place',
  EISDIR: 'it is a folder. Name a file',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'the disk is read-only. Choose another folder',
  ENOSPC: 'the disk is full. Free some space, and try again',
  EDQUOT: 'your share of the disk is full. Free some space, and try again',
  EBUSY: 'another program has it open. Close it there, and try again',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  ELOOP: 'its links lead in a circle. Name the file itself',
};

export function plainWords(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code = '', path = 'a file' } = error as NodeJS.ErrnoException;
  if (CAUSES[code]) return `Cannot use ${path}: ${CAUSES[code]}.`;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(error.message)) {
    return 'There is not enough memory. Use larger cells or a smaller terrain, or close other programs.';
  }
  return error.message;
}

/** What a step gives or throws, as a value. */
export async function replyTo<Value>(step: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await step() };
  } catch (error) {
    if (process.env.FRESHET_DEBUG) console.error(error);
    const hasFields = error instanceof InputError && error.problems.some(({ field }) => field);
    return { error: plainWords(error), ...(hasFields && { problems: error.problems }) };
  }
}

export function valueOf<Value>(reply: Reply<Value>): Value {
  if ('value' in reply) return reply.value;
  throw new InputError(reply.problems ?? reply.error);
}
