import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { EnsembleView } from '../../../src-common/api/ensemble-messages.ts';
import type { HostEvent } from '../../../src-common/api/messages.ts';
import type { Preferences } from '../../../src-common/api/views.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { applyScenario } from '../../../src-common/project/apply-scenario.ts';
import { FolderLock } from '../../files/folder-lock.ts';
import { removeWhenFree } from '../../files/when-free.ts';
import { createQueue } from '../queue.ts';
import { runFolderName } from '../runs/run-record.ts';
import type { SolverLauncher } from '../runs/solver-link.ts';
import {
  ensembleRecordsOf,
  ensemblesOf,
  recordPath,
  requireEnsembleRecord,
  writeEnsembleRecord,
} from './ensemble-record.ts';
import type { EnsembleRecord } from './ensemble-record.ts';
import { LiveEnsemble } from './live-ensemble.ts';
import type { ViewStored } from './stored-view.ts';

/** How long a cancelled ensemble may take to stop when Freshet closes. Killing it loses no finished member. */
const CLOSING_MS = 20_000;

type Backend = Preferences['backend'];

/** Starts ensembles, and keeps their history. Its callers have checked the paths. */
export class EnsembleStore {
  private readonly live = new Map<string, LiveEnsemble>();
  private readonly inTurn = createQueue();
  private isClosed = false;

  constructor(
    private readonly launcher: SolverLauncher,
    private readonly tell: (event: HostEvent) => void,
    private readonly viewStored: ViewStored,
    /** Whether the launcher's GPU serves only a single run. */
    private readonly lacksGpu: boolean,
  ) {}

  hasLiveEnsembles(): boolean {
    return this.live.size > 0;
  }

  backendFor(wanted: Backend): Backend {
    return this.lacksGpu && wanted !== 'reference' ? 'cpu' : wanted;
  }

  private checkIdle(project: string): void {
    if (this.isClosed) throw new Error('Freshet is closing.');
    if ([...this.live.values()].some(({ job }) => job.path === project))
      throw new InputError('An ensemble of this project is already running. Wait for it, or stop it.');
  }

  private async launch(
    path: string,
    folder: string,
    record: EnsembleRecord,
    backend: Backend,
    resume: boolean,
  ): Promise<EnsembleView> {
    const { scenario, members, seed } = record;
    const document = scenario === undefined ? record.document : applyScenario(record.document, scenario).document;
    const job = {
      path,
      document,
      scenario,
      folder,
      backend: this.backendFor(backend),
      resume,
      ensemble: { members, seed },
    };
    const view = { ...(await this.viewStored(folder, record)), status: 'running' as const, error: undefined };
    const tell = (ensemble: EnsembleView): void => this.tell({ kind: 'ensemble', project: path, ensemble });
    const live = new LiveEnsemble(job, record, view, this.launcher, this.viewStored, tell);
    this.live.set(folder, live);
    void live.ended.then((last) => {
      this.live.delete(folder);
      tell(last);
    });
    tell(view);
    return view;
  }

  start(path: string, wanted: Omit<EnsembleRecord, 'number' | 'startedAt'>, backend: Backend): Promise<EnsembleView> {
    return this.inTurn(async () => {
      this.checkIdle(path);
      const number = ((await ensembleRecordsOf(path)).at(0)?.record.number ?? 0) + 1;
      const record = { number, startedAt: new Date().toISOString(), ...wanted };
      const folder = join(ensemblesOf(path), runFolderName(record));
      await mkdir(dirname(folder), { recursive: true });
      await mkdir(folder);
      await writeEnsembleRecord(folder, record);
      return this.launch(path, folder, record, backend, false);
    });
  }

  resume(path: string, folder: string, record: EnsembleRecord, backend: Backend): Promise<EnsembleView> {
    return this.inTurn(async () => {
      this.checkIdle(path);
      return this.launch(path, folder, record, backend, true);
    });
  }

  /** One may end just as it is cancelled, so cancelling one that is over does nothing. */
  cancel(folder: string): void {
    this.live.get(folder)?.cancel();
  }

  list(project: string): Promise<EnsembleView[]> {
    return this.inTurn(async () => {
      const found = await Promise.all(
        (await ensembleRecordsOf(project)).map(
          ({ folder, record }) => this.live.get(folder) ?? this.viewStored(folder, record),
        ),
      );
      return found.map((each) => (each instanceof LiveEnsemble ? each.view : each));
    });
  }

  /** Removes only a folder that the app made for an ensemble. */
  delete(folder: string): Promise<void> {
    return this.inTurn(async () => {
      if (this.live.has(folder)) throw new InputError('This ensemble is still running. Stop it first.');
      await requireEnsembleRecord(folder);
      await new FolderLock(folder).checkFree();
      await removeWhenFree(folder, { recursive: true });
      await rm(recordPath(folder));
    });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      this.isClosed = true;
      const all = [...this.live.values()];
      for (const live of all) live.cancel();
      const timer = setTimeout(() => all.forEach((live) => live.kill()), CLOSING_MS);
      await Promise.all(all.map(({ ended }) => ended));
      clearTimeout(timer);
    });
  }
}
