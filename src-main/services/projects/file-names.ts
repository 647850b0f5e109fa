import { InputError } from '../../../src-common/input-error.ts';

/** What Windows forbids, which includes all that could lead to another folder. */
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/giu;

/** Refuses a name that is not a plain file's on every system. */
export function checkFileName(name: string): string {
  if (name !== '' && name === safeFileName(name)) return name;
  throw new InputError(
    `${JSON.stringify(name)} cannot name a file on every system. Start and end it with a letter, and leave out / \\ : * ? " < > |.`,
  );
}

export const safeFileName = (name: string): string => name.replace(FORBIDDEN, '_');
