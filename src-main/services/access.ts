import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError, type Problem } from '../../src-common/input-error.ts';
import { inputsOf } from '../project/named-files.ts';

export const PROJECT_ENDING = /\.freshet$/i;
const MOST_LINKS = 40;

/** Where a path leads through its links, even if its end does not exist yet. */
export async function realPathOf(path: string, links = 0): Promise<string> {
  const real = await realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return real ?? path;
  if (links > MOST_LINKS) throw new InputError(`The links in ${path} lead in a circle. Name the file itself.`);
  const folder = await realPathOf(dirname(path), links);
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? join(folder, basename(path)) : realPathOf(resolve(folder, target), links + 1);
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

const outside = (path: string): string =>
  `${path} is outside the folders that you have opened. Choose the file in the window, or open its folder.`;

/** What the window may reach. Each check gives the path to use from then on, which has no `..` left in it. */
export class Access {
  readonly folders = new Set<string>();
  private readonly files = new Set<string>();
  private readonly projects = new Set<string>();

  /** `privateFolder` is a real path that is never reached, though it lies in an opened folder. */
  constructor(private readonly privateFolder: string) {}

  async openFolder(folder: string): Promise<void> {
    this.folders.add(await realPathOf(resolve(folder)));
  }

  /** For reading only. */
  async grantFile(path: string): Promise<void> {
    this.files.add(await realPathOf(resolve(path)));
  }

  /** A project that the user named, whatever its ending and wherever it links to. */
  async grantProject(path: string): Promise<void> {
    await this.openFolder(dirname(resolve(path)));
    this.projects.add(await realPathOf(resolve(path)));
  }

  private isOpened(real: string): boolean {
    return !isWithin(this.privateFolder, real) && [...this.folders].some((folder) => isWithin(folder, real));
  }

  private async checked(path: string, allows: (real: string) => boolean): Promise<string> {
    if (!isAbsolute(path) || path.includes('\0')) throw new InputError(`${JSON.stringify(path)} is not a full path.`);
    const plain = resolve(path);
    if (!allows(await realPathOf(plain))) throw new InputError(outside(plain));
    return plain;
  }

  /** A path to read or write. */
  inside(path: string): Promise<string> {
    return this.checked(path, (real) => this.isOpened(real));
  }

  /** A folder, and files in it, any of which could be a link. */
  async folderWith(wanted: string, files: string[]): Promise<string> {
    const folder = await this.inside(wanted);
    await Promise.all(files.map((file) => this.inside(join(folder, file))));
    return folder;
  }

  readable(path: string): Promise<string> {
    return this.checked(path, (real) => this.isOpened(real) || this.files.has(real));
  }

  /** A path to read or write as a project. The ending keeps a save from replacing any other kind of file. */
  async project(path: string): Promise<string> {
    await this.inside(dirname(path)).catch(() => this.inside(path));
    return this.checked(path, (real) => {
      if (this.projects.has(real)) return true;
      if (!this.isOpened(real)) return false;
      if (PROJECT_ENDING.test(real)) return true;
      throw new InputError(`${path} is not a project. The name of a project ends in .freshet.`);
    });
  }

  /** One for each file that a document names and that may not be read. */
  async problemsOf(path: string, document: unknown): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const { field, file } of inputsOf(path, document)) {
      await this.readable(file).catch(({ message }: Error) => problems.push({ field, message }));
    }
    return problems;
  }

  /** Checks a project's path, and the paths in its document. */
  async edited<Edited extends { path: string; document: unknown }>(edited: Edited): Promise<Edited> {
    const path = await this.project(edited.path);
    const problems = await this.problemsOf(path, edited.document);
    if (problems.length > 0) throw new InputError(problems);
    return { ...edited, path };
  }
}
