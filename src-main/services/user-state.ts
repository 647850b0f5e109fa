import { createHash } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { REQUESTS } from '../../src-common/api/messages.ts';
import type { Preferences, ProjectEntry } from '../../src-common/api/views.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { createQueue } from './queue.ts';

const DEFAULTS: Preferences = { units: 'si', theme: 'auto', backend: 'auto' };
const MOST_RECENT = 12;
const PREFERENCES_FILE = 'preferences.json';
const RECENT_FILE = 'recent.json';

const entries = z.array(z.object({ path: z.string(), name: z.string() }));
const draftFile = (project: string): string => `draft-${createHash('sha256').update(project).digest('hex')}.json`;
const withoutBlanks = (values: object): object =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** Preferences, recent projects and unsaved edits. A file that is missing or damaged counts as empty. */
export class UserState {
  private readonly inTurn = createQueue();

  constructor(private readonly folder: string) {}

  private async read(name: string): Promise<unknown> {
    try {
      return JSON.parse(await readFile(join(this.folder, name), 'utf8'));
    } catch {
      return undefined;
    }
  }

  private async write(name: string, value: unknown): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await writeAtomically(join(this.folder, name), JSON.stringify(value));
  }

  async preferences(): Promise<Preferences> {
    return { ...DEFAULTS, ...REQUESTS['app.setPreferences'].safeParse(await this.read(PREFERENCES_FILE)).data };
  }

  setPreferences(change: Partial<Preferences>): Promise<Preferences> {
    return this.inTurn(async () => {
      const preferences = { ...(await this.preferences()), ...withoutBlanks(change) };
      await this.write(PREFERENCES_FILE, preferences);
      return preferences;
    });
  }

  async recent(): Promise<ProjectEntry[]> {
    return entries.safeParse(await this.read(RECENT_FILE)).data ?? [];
  }

  /** A full or read-only disk is no reason to refuse a project, so this never fails. */
  noteRecent(entry: ProjectEntry): Promise<void> {
    return this.inTurn(async () => {
      const others = (await this.recent()).filter(({ path }) => path !== entry.path);
      await this.write(RECENT_FILE, [entry, ...others].slice(0, MOST_RECENT)).catch(() => {});
    });
  }

  draft(project: string): Promise<unknown> {
    return this.inTurn(() => this.read(draftFile(project)));
  }

  keepDraft(project: string, document?: object): Promise<void> {
    const name = draftFile(project);
    return this.inTurn(() => (document ? this.write(name, document) : rm(join(this.folder, name), { force: true })));
  }
}
