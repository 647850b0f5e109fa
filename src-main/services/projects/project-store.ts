import { constants, existsSync } from 'node:fs';
import { access as testAccess, copyFile, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { OpenedProject } from '../../../src-common/api/views.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { validateShape } from '../../../src-common/project/validate.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { readText } from '../../import/files.ts';
import { LARGEST_PROJECT_BYTES, resolveInput } from '../../project/load-project.ts';
import { inputsOf, nameFrom, withFilesRenamed } from '../../project/named-files.ts';
import { parseJson } from '../../project/parse-json.ts';
import { asJson, rewriteProject } from '../../project/rewrite-project.ts';
import { PROJECT_ENDING, realPathOf, type Access } from '../access.ts';
import { replyTo } from '../failure.ts';
import { createQueue } from '../queue.ts';
import type { UserState } from '../user-state.ts';
import { checkFileName } from './file-names.ts';
import { entryOf } from './list-projects.ts';

interface Edited {
  path: string;
  document: ProjectFile;
}

const textOrNone = (path: string): Promise<string> => readText(path, LARGEST_PROJECT_BYTES).catch(() => '');

/** Opens and saves projects, in the order that they are asked for. */
export class ProjectStore {
  private readonly inTurn = createQueue();
  /** Each project's text when it was last read or written here. */
  private readonly seen = new Map<string, string>();
  /** For each project whose letters were a guess when it was read, the warning that says so. */
  readonly guessedText = new Map<string, string>();

  constructor(
    private readonly access: Access,
    private readonly state: UserState,
  ) {}

  open(wanted: string): Promise<OpenedProject> {
    return this.inTurn(async () => {
      const path = await this.access.project(wanted);
      this.guessedText.delete(path);
      const text = await readText(path, LARGEST_PROJECT_BYTES, (warning) => this.guessedText.set(path, warning));
      const document = asJson(validateShape(parseJson(text, path), path));
      // The window can neither save nor upload a project that names a file out of its reach, so the user named these.
      for (const { file } of inputsOf(path, document)) await this.access.grantFile(file).catch(() => {});
      this.seen.set(path, text);
      await this.state.noteRecent(entryOf(path, document));
      const draft = await replyTo(async () => validateShape(await this.state.draft(path)));
      const hasEdits = 'value' in draft && !isDeepStrictEqual(draft.value, document);
      return { path, document, ...(hasEdits && { recovered: draft.value }) };
    });
  }

  save(edited: Edited): Promise<void> {
    return this.inTurn(async () => this.write(await this.access.edited(edited)));
  }

  async saveAs(edited: Edited, to: string): Promise<OpenedProject> {
    const saved = await this.inTurn(async () => {
      const { path, document } = await this.access.edited(edited);
      const named = PROJECT_ENDING.test(to) ? to : `${to}.freshet`;
      const target = await this.access.project(isAbsolute(to) ? named : join(dirname(path), checkFileName(named)));
      // A host's dialog has asked before replacing, but only about the very name that it gave.
      if (target !== to && target !== path && existsSync(target)) {
        throw new InputError(`${basename(target)} already exists. Choose another name.`);
      }
      const keepsNames = dirname(target) === dirname(path);
      const moved = withFilesRenamed(document, (name) =>
        keepsNames || isAbsolute(name) ? name : nameFrom(target, resolveInput({ path }, name)),
      );
      await this.write(await this.access.edited({ path: target, document: moved }), path);
      await this.state.keepDraft(path);
      return target;
    });
    return this.open(saved);
  }

  /** The draft's paths are checked when it is used. */
  keepDraft(path: string, document?: ProjectFile): Promise<void> {
    return this.inTurn(async () => this.state.keepDraft(await this.access.project(path), document));
  }

  /** `source` is the file whose comments are kept. */
  private async write({ path, document }: Edited, source = path): Promise<void> {
    // Anything else could not be opened again.
    validateShape(document);
    const real = await realPathOf(path);
    const existing = await stat(real).catch(() => undefined);
    if (existing) await testAccess(real, constants.W_OK);
    const earlier = await textOrNone(source);
    const wouldLoseText = this.guessedText.has(path) || (this.seen.get(path) ?? earlier) !== earlier;
    if (existing && source === path && wouldLoseText) {
      await copyFile(real, `${real}.${Math.round(existing.mtimeMs)}.bak`, constants.COPYFILE_EXCL).catch((error) => {
        if (error.code !== 'EEXIST') throw error;
      });
    }
    const text = rewriteProject(earlier, document);
    await writeAtomically(real, text, { flush: true, mode: existing?.mode });
    this.guessedText.delete(path);
    this.seen.set(path, text);
    await this.state.keepDraft(path);
    await this.state.noteRecent(entryOf(path, document));
  }
}
