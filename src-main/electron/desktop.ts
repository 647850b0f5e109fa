import type { FileFilter } from 'electron';
import type { HostEvent } from '../../src-common/api/messages.ts';
import type { Preferences, ProjectEntry } from '../../src-common/api/views.ts';
import type { Status } from './shell-requests.ts';
import type { TaskbarProgress } from './taskbar.ts';

export interface Question<Answer> {
  message: string;
  detail: string;
  /** The first is the default, and the last is what Escape gives. */
  buttons: [label: string, answer: Answer][];
}

export interface FileChoice {
  title: string;
  defaultPath?: string;
  filters: FileFilter[];
}

/** All that the shell's logic needs of Electron, so that the logic runs, and is tested, without it. */
export interface Desktop {
  tell(event: HostEvent): void;
  ask<Answer>(question: Question<Answer>): Promise<Answer>;
  chooseToOpen(choice: FileChoice, several: boolean): Promise<string[]>;
  chooseToSave(choice: FileChoice): Promise<string | undefined>;
  showError(title: string, detail: string): void;
  showStatus(status: Status): void;
  showProgress(progress: TaskbarProgress): void;
  showRecent(projects: ProjectEntry[]): void;
  showTheme(theme: Preferences['theme']): void;
  reload(): void;
  destroy(): void;
}
