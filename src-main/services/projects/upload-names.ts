import { dirname, sep } from 'node:path';
import type { Reply } from '../../../src-common/api/messages.ts';
import type { Problem } from '../../../src-common/input-error.ts';

/** The user knows an uploaded file by its name, and never chose the folder of its copy. Messages leave that out. */
export class UploadNames {
  private readonly folders = new Set<string>();

  note(upload: string): void {
    this.folders.add(dirname(upload) + sep);
  }

  inReply<Value>(reply: Reply<Value>): Reply<Value> {
    if (this.folders.size === 0) return reply;
    if ('error' in reply) return { ...this.inNotes(reply), error: this.inText(reply.error) };
    const { value } = reply;
    return typeof value === 'object' && value !== null ? { value: this.inNotes(value) } : reply;
  }

  private inText(text: string): string {
    return [...this.folders].reduce((shorter, folder) => shorter.replaceAll(folder, ''), text);
  }

  /** Only in `problems` and `warnings`: other members hold paths that the window has to send back. */
  private inNotes<Holder extends object>(holder: Holder): Holder {
    for (const key of ['problems', 'warnings']) {
      const notes = (holder as Record<string, (string | Problem)[] | undefined>)[key];
      if (!Array.isArray(notes)) continue;
      const shown = notes.map((note) =>
        typeof note === 'string' ? this.inText(note) : { ...note, message: this.inText(note.message) },
      );
      holder = { ...holder, [key]: shown };
    }
    return holder;
  }
}
