import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { HostEvent } from '../../../src-common/api/messages.ts';
import type { RunView } from '../../../src-common/api/views.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { FolderLock } from '../../files/folder-lock.ts';
import { removeWhenFree } from '../../files/when-free.ts';
import { writeSummary } from '../../run/run-writer.ts';
import { plainWords } from '../failure.ts';
import { createQueue } from '../queue.ts';
import { LiveRun } from './live-run.ts';
import { readSummary } from '../../run/read-summary.ts';
import { historyOf, notARun, readRecord, RUNS_ENDING, runFolderName, writeRecord } from './run-record.ts';
import type { RunRecord } from './run-record.ts';
import { isLive, storedView } from './run-view.ts';
import type { SolverJob, SolverLauncher } from './solver-link.ts';

/** How long a cancelled run may take to save its checkpoint and its maps when Freshet closes. */
const CLOSING_MS = 60_000;
/** A shorter run is mostly start-up, and says little about a longer one. */
const TELLING_SECONDS = 3;

export interface PlannedRun {
  job: Omit<SolverJob, 'folder'>;
  /** The project before its scenario was applied. */
  original: ProjectFile;
  estimatedSeconds: number;
}

/** The runs of a project, the newest first. Links are not followed. */
async function recordsOf(project: string): Promise<{ folder: string; record: RunRecord }[]> {
  const history = historyOf(project);
  const found = [];
  for (const entry of await readdir(history, { withFileTypes: true }).catch(() => [])) {
    const folder = join(history, entry.name);
    const record = entry.isDirectory() ? await readRecord(folder) : undefined;
    if (record) found.push({ folder, record });
  }
  return found.sort((one, other) => other.record.number - one.record.number);
}

/** How many times its estimate the project's last finished run took on this back end; 1 if there is none. */
export async function paceOf(project: string, backend: string): Promise<number> {
  for (const { folder, record } of await recordsOf(project)) {
    const summary = record.backend === backend ? await readSummary(folder).catch(() => undefined) : undefined;
    // One that was made longer has outgrown its estimate.
    if (
      summary?.status !== 'finished' ||
      summary.resumptions ||
      Math.max(summary.wallSeconds, record.estimatedSeconds) < TELLING_SECONDS
    )
      continue;
    if (record.estimatedSeconds > 0) return summary.wallSeconds / record.estimatedSeconds;
  }
  return 1;
}

/** Starts runs, and keeps their history. Its callers have checked the paths. */
export class RunStore {
  private readonly live = new Map<string, LiveRun>();
  private readonly inTurn = createQueue();
  private isClosed = false;

  constructor(
    private readonly launch: SolverLauncher,
    private readonly tell: (event: HostEvent) => void,
  ) {}

  hasLiveRuns(): boolean {
    return this.live.size > 0;
  }

  private checkIdle(project: string): void {
    if (this.isClosed) throw new Error('Freshet is closing.');
    if ([...this.live.values()].some(({ job }) => job.path === project)) {
      throw new InputError('This project is already running. Wait for that run, or cancel it.');
    }
  }

  /** Starts the first, and each of the others when the one before it has ended, unless that was cancelled. */
  start([first, ...waiting]: PlannedRun[]): Promise<RunView> {
    const { job, original: document, estimatedSeconds } = first;
    const { path, backend, scenario } = job;
    return this.inTurn(async () => {
      this.checkIdle(path);
      const number = ((await recordsOf(path)).at(0)?.record.number ?? 0) + 1;
      const [startedAt, { duration }] = [new Date().toISOString(), job.document];
      const record = { number, startedAt, backend, estimatedSeconds, scenario, duration, document };
      const folder = join(historyOf(path), runFolderName(record));
      await mkdir(dirname(folder), { recursive: true });
      await mkdir(folder);
      await writeRecord(folder, record);
      const tell = (run: RunView): void => this.tell({ kind: 'run', project: path, run });
      const onChange = (view: RunView): void => {
        if (!isLive(view)) this.live.delete(folder);
        tell(view);
        if (isLive(view) || run.isCancelled || waiting.length === 0) return;
        this.start(waiting).catch((error: unknown) => {
          const warning = `The scenarios after this one could not start. ${plainWords(error)}`;
          tell({ ...view, warnings: [...view.warnings, warning] });
        });
      };
      const queued = waiting.map(({ job }) => job.scenario ?? '');
      const run: LiveRun = new LiveRun(
        { ...job, folder },
        record,
        this.launch,
        onChange,
        queued.length > 0 ? { queued } : {},
      );
      this.live.set(folder, run);
      tell(run.view);
      return run.view;
    });
  }

  /** Carries on a run of a project's history. The record has the duration that it is to reach. */
  continue(job: SolverJob, record: RunRecord): Promise<RunView> {
    const { path, folder } = job;
    return this.inTurn(async () => {
      this.checkIdle(path);
      const { time, frameTimes, grid, wetDepth, stint } = await storedView(folder, record);
      const onChange = (run: RunView): void => {
        if (!isLive(run)) this.live.delete(folder);
        this.tell({ kind: 'run', project: path, run });
      };
      const run = new LiveRun(job, record, this.launch, onChange, { time, frameTimes, grid, wetDepth, stint });
      this.live.set(folder, run);
      onChange(run.view);
      return run.view;
    });
  }

  /** A run that is no part of a history, of which the window is not told. Gives its last view. */
  async runAside(job: SolverJob, onChange: (view: RunView) => void): Promise<RunView> {
    const { folder, document, backend } = job;
    const run = await this.inTurn(async () => {
      if (this.isClosed) throw new Error('Freshet is closing.');
      await mkdir(folder).catch((error: NodeJS.ErrnoException) => error.code === 'EEXIST' || Promise.reject(error));
      // Were the solver to die at once, an earlier run's summary would pass for this one's.
      const earlier = await readSummary(folder);
      if (earlier) await writeSummary(folder, { ...earlier, status: 'running' });
      const record = { number: 0, startedAt: new Date().toISOString(), backend, estimatedSeconds: 0, document };
      const started = new LiveRun(job, record, this.launch, onChange);
      this.live.set(folder, started);
      return started;
    });
    await run.ended;
    this.live.delete(folder);
    return run.view;
  }

  /** A run may end just as it is given an order, so an order to one that is over does nothing. */
  order(folder: string, kind: 'pause' | 'resume' | 'cancel'): void {
    this.live.get(folder)?.order(kind);
  }

  list(project: string): Promise<RunView[]> {
    return this.inTurn(async () => {
      const records = await recordsOf(project);
      const runs = await Promise.all(
        records.map(({ folder, record }) => this.live.get(folder) ?? storedView(folder, record)),
      );
      return runs.map((run) => (run instanceof LiveRun ? run.view : run));
    });
  }

  /** Removes only a folder that the app made for a run. */
  async delete(folder: string): Promise<void> {
    if (this.live.has(folder)) throw new InputError('This run is still going. Cancel it first.');
    if ([...this.live.keys()].some((other) => dirname(other) === folder)) {
      throw new InputError('The resolution check of this run is still going. Cancel it first.');
    }
    if (!dirname(folder).endsWith(RUNS_ENDING) || !(await readRecord(folder))) throw notARun(folder);
    await new FolderLock(folder).checkFree();
    await removeWhenFree(folder, { recursive: true });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      this.isClosed = true;
      const runs = [...this.live.values()];
      for (const run of runs) run.order('cancel');
      const timer = setTimeout(() => runs.forEach((run) => run.kill()), CLOSING_MS);
      await Promise.all(runs.map(({ ended }) => ended));
      clearTimeout(timer);
    });
  }
}
