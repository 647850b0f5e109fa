import { isUtf8 } from 'node:buffer';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { folded } from '../../src-common/file-name.ts';
import { InputError } from '../../src-common/input-error.ts';

/** An error in an input file, which it names. */
export function fileError(path: string, message: string): InputError {
  return new InputError(`${path}: ${message}`);
}

async function explained<Result>(path: string, access: Promise<Result>): Promise<Result> {
  try {
    return await access;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' && /\/[a-z]:\//i.test(path))
      throw fileError(
        path,
        'no such file. It names a Windows drive. Give its path from the project, or pack it there.',
      );
    if (code === 'ENOENT' || code === 'ENOTDIR') throw fileError(path, 'no such file. Check the name and the folder.');
    throw fileError(path, `cannot be read (${code}). Check its permissions, and close any program that locks it.`);
  }
}

export async function sizeOf(path: string): Promise<number> {
  const status = await explained(path, stat(path));
  if (!status.isFile()) throw fileError(path, `is ${status.isDirectory() ? 'a folder, ' : ''}not a file. Name a file.`);
  return status.size;
}

export async function readBytes(path: string, mostBytes: number): Promise<Buffer> {
  if ((await sizeOf(path)) > mostBytes) {
    throw fileError(
      path,
      `is larger than ${mostBytes / 1e6} MB, the limit for its kind. Check the name, or cut it down.`,
    );
  }
  return explained(path, readFile(path));
}

export async function readStart(path: string, count: number): Promise<Buffer> {
  const buffer = Buffer.alloc(Math.min(count, await sizeOf(path)));
  const handle = await explained(path, open(path));
  try {
    await explained(path, handle.read(buffer, 0, buffer.length, 0));
    return buffer;
  } finally {
    await handle.close();
  }
}

/** By the byte-order mark, or by the zero bytes that Latin letters have in UTF-16. */
export function utf16Encoding([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** Such a file does not say which code page it is in, so letters beyond ASCII are a guess. */
function isInCodePage(bytes: Uint8Array): boolean {
  return !utf16Encoding(bytes) && !isUtf8(bytes);
}

/** UTF-8 or UTF-16, else the Western Windows code page. Byte-order marks and the DOS end mark are dropped. */
export function decodeText(bytes: Uint8Array, codePage = 'windows-1252'): string {
  const isLegacy = isInCodePage(bytes);
  // Unless it streams, Node 20 takes windows-1252 for Latin-1, which has no curly quotes, dashes or euro sign.
  const text = new TextDecoder(isLegacy ? codePage : utf16Encoding(bytes)).decode(bytes, { stream: isLegacy });
  return text.slice(0, text.endsWith('\x1a') ? -1 : undefined).replace(/^\uFEFF+/, '');
}

/** As `decodeText`, with a warning if the code page is a guess. */
export function decodeWarning(path: string, bytes: Uint8Array, warn?: (warning: string) => void): string {
  if (isInCodePage(bytes)) {
    warn?.(`${path} is not UTF-8, so it was read as Western European text. If names look wrong, save it as UTF-8.`);
  }
  return decodeText(bytes);
}

export async function readText(path: string, mostBytes: number, warn?: (warning: string) => void): Promise<string> {
  const text = decodeWarning(path, await readBytes(path, mostBytes), warn);
  if (text.includes('\0')) throw fileError(path, 'is not plain text. Check the name, or save it as UTF-8 text.');
  return text;
}

/** The file beside `path` with the same stem and one of these endings, in any letter case or coding of accents. */
export async function findSidecar(path: string, endings: readonly string[]): Promise<string | undefined> {
  const { dir, name: stem } = parse(path);
  const names = await readdir(dir || '.').catch((): string[] => []);
  for (const wanted of endings.map((ending) => stem + ending)) {
    const found = names.includes(wanted) ? wanted : names.find((name) => folded(name) === folded(wanted));
    if (found) return join(dir, found);
  }
  return undefined;
}
