import type { Reply } from '../../src-common/api/messages.ts';
import type { Preferences, RunView, Welcome } from '../../src-common/api/views.ts';
import { plainWords, replyTo } from '../services/failure.ts';
import type { Services } from '../services/services.ts';
import type { Desktop } from './desktop.ts';
import { FileDialogs } from './file-dialogs.ts';
import { SHELL_REQUEST, type ShellRequest, type Status } from './shell-requests.ts';
import { taskbarProgress } from './taskbar.ts';
import { closingQuestion, crashQuestion } from './wording.ts';

/** A save that fails says so in the window, which then stays open. */
const WAIT_FOR_SAVE_MS = 10_000;
const CHANGES_RECENT: unknown[] = [
  'app.welcome',
  'project.open',
  'project.example',
  'project.fromTerrain',
  'project.saveAs',
  'pack.open',
];

/** What Electron's main process does between the window, the services and the desktop. */
export class Shell {
  private status: Status = { unsaved: false };
  /** A page that has not yet asked for its welcome hears no events, so a project waits for it in `toOpen`. */
  private isWelcomed = false;
  private toOpen?: string;
  private isClosing = false;
  private onSaved?: () => void;
  private readonly runs = new Map<string, RunView>();
  private readonly dialogs: FileDialogs;

  constructor(
    private readonly desktop: Desktop,
    private readonly services: Services,
  ) {
    this.dialogs = new FileDialogs(desktop, services);
    services.listen((event) => {
      desktop.tell(event);
      if (event.kind !== 'run') return;
      this.runs.set(event.run.folder, event.run);
      desktop.showProgress(taskbarProgress([...this.runs.values()]));
    });
  }

  /** The services check the name and the request. */
  async askServices(name: unknown, request: unknown): Promise<Reply<unknown>> {
    const reply = await this.services.handle(name, request);
    if (!('value' in reply)) return reply;
    if (CHANGES_RECENT.includes(name)) this.desktop.showRecent(await this.services.recentProjects());
    if (name === 'app.setPreferences') this.desktop.showTheme((reply.value as Preferences).theme);
    if (name !== 'app.welcome') return reply;
    const welcome = { ...(reply.value as Welcome), initialProject: this.toOpen };
    this.isWelcomed = true;
    this.desktop.showTheme(welcome.preferences.theme);
    return { value: welcome };
  }

  async askDesktop(request: unknown): Promise<Reply<unknown>> {
    const checked = SHELL_REQUEST.safeParse(request);
    if (!checked.success) return { error: 'The window sent a malformed message.' };
    return replyTo(() => this.act(checked.data));
  }

  /** Opens a project that the user chose outside the window: in a menu, a file manager or a terminal. */
  async open(path: string): Promise<void> {
    try {
      await this.services.grantProject(path);
    } catch (error) {
      return this.desktop.showError('The project could not be opened', plainWords(error));
    }
    if (this.isWelcomed) this.desktop.tell({ kind: 'open', path });
    else this.toOpen = path;
  }

  /** Asks first if work would be lost. Gives true once the window has gone and live runs have saved what they have. */
  async close(): Promise<boolean> {
    if (this.isClosing) return false;
    this.isClosing = true;
    const question = closingQuestion(this.status, this.services.hasLiveRuns(), this.services.hasLiveEnsembles());
    const answer = question ? await this.desktop.ask(question) : 'close';
    if (answer === 'stay' || (answer === 'save' && !(await this.save()))) return (this.isClosing = false);
    const { project, unsaved } = this.status;
    this.desktop.destroy();
    if (project && unsaved) await this.services.handle('project.keepDraft', { path: project });
    await this.services.close();
    return true;
  }

  /** After the window's process has died. Gives whether the user wants to go on. */
  async recover(reason: string): Promise<boolean> {
    this.isWelcomed = false;
    this.toOpen = this.status.project ?? this.toOpen;
    // The edits are now only in the draft, which closing must leave alone.
    this.status = { unsaved: false };
    if ((await this.desktop.ask(crashQuestion(reason))) === 'close' && (await this.close())) return false;
    this.desktop.reload();
    return true;
  }

  private save(): Promise<boolean> {
    return new Promise((resolve) => {
      if (!this.status.unsaved) return resolve(true);
      this.onSaved = () => resolve(true);
      setTimeout(resolve, WAIT_FOR_SAVE_MS, false).unref();
      this.desktop.tell({ kind: 'command', command: 'save' });
    });
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.desktop.showStatus(status);
    if (status.project) this.toOpen = undefined;
    if (!status.unsaved) this.onSaved?.();
  }

  private act(request: ShellRequest): unknown {
    switch (request.kind) {
      case 'takeFiles':
        return this.dialogs.takeFiles(request.paths);
      case 'chooseFiles':
        return this.dialogs.chooseFiles(request.files, request.project);
      case 'saveFile':
        return this.dialogs.saveFile(request.name, request.bytes, this.status.project);
      case 'chooseProject':
        return this.dialogs.chooseProject();
      case 'chooseSaveAs':
        return this.dialogs.chooseSaveAs(request.project);
      case 'setStatus':
        return this.setStatus(request.status);
    }
  }
}
