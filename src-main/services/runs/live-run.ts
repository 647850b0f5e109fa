import type { RunView } from '../../../src-common/api/views.ts';
import { readRecord, writeRecord, type RunRecord } from './run-record.ts';
import { startingView, storedView } from './run-view.ts';
import type { SolverJob, SolverLauncher, SolverNews, SolverProcess } from './solver-link.ts';

/** Frames can come much faster than a window can use news of them. */
const MS_BETWEEN_EVENTS = 80;
/** A solver that keeps crashing has a cause that another try will not cure. */
const MOST_RELAUNCHES = 2;

const CRASH_ADVICE = 'What it had written is kept. If memory ran out, use larger cells.';

/** A run in a solver's process, from its launch until that process has gone. One that crashes is resumed on the CPU. */
export class LiveRun {
  view: RunView;
  isCancelled = false;
  /** Resolves once the last view has been told. */
  readonly ended: Promise<void>;
  private end!: (error?: string) => void;
  private solver!: SolverProcess;
  private relaunches = 0;
  private isPaused = false;
  private isOver = false;
  private timer?: NodeJS.Timeout;

  constructor(
    readonly job: SolverJob,
    private readonly record: RunRecord,
    private readonly launcher: SolverLauncher,
    private readonly onChange: (view: RunView) => void,
    /** What is known of it already. */
    known: Partial<RunView> = {},
  ) {
    this.view = { ...startingView(job.folder, record), ...known };
    this.ended = new Promise<string | undefined>((resolve) => (this.end = resolve)).then((error) => this.finish(error));
    this.launch(job);
  }

  private launch(job: SolverJob): void {
    let isGone = false;
    const onNews = (news: SolverNews): void => {
      if (isGone) return;
      isGone = news.kind === 'ended';
      this.take(news);
    };
    const onExit = (reason: string): void => {
      if (isGone) return;
      isGone = true;
      this.afterCrash(`The solver stopped unexpectedly (${reason}).`);
    };
    this.solver = this.launcher({ onNews, onExit }, job);
    this.solver.send({ kind: 'start', job });
    if (this.isPaused) this.solver.send({ kind: 'pause' });
  }

  private take(news: SolverNews): void {
    if (news.kind === 'ended') return this.end(news.error);
    if (news.kind === 'started') this.view = { ...this.view, frameTimes: this.view.frameTimes.slice(0, news.frames) };
    this.update(news.change);
  }

  private afterCrash(fault: string): void {
    const { job } = this;
    if (this.isCancelled || this.view.status === 'starting' || this.relaunches++ === MOST_RELAUNCHES) {
      return this.end(`${fault} ${CRASH_ADVICE}`);
    }
    this.launch({
      ...job,
      backend: job.backend === 'reference' ? job.backend : 'cpu',
      resume: job.resume || true,
      fault,
    });
  }

  order(kind: 'pause' | 'resume' | 'cancel'): void {
    if (this.isOver || this.isCancelled) return;
    this.isPaused = kind === 'pause';
    this.isCancelled = kind === 'cancel';
    this.solver.send({ kind });
    this.update(this.isCancelled ? { queued: undefined } : {});
    // Before the first step there is nothing to keep, and reading a large terrain cannot be interrupted.
    if (this.isCancelled && this.view.status === 'starting') this.solver.kill();
  }

  kill(): void {
    this.solver.kill();
  }

  private update({ frameTimes = [], warnings = [], ...change }: Partial<RunView>): void {
    if (this.isOver) return;
    const view = { ...this.view, ...change };
    this.view = {
      ...view,
      status: view.status === 'starting' ? 'starting' : this.isPaused ? 'paused' : 'running',
      time: Math.max(view.time, ...frameTimes),
      frameTimes: frameTimes.length > 0 ? [...view.frameTimes, ...frameTimes] : view.frameTimes,
      warnings: [...new Set([...view.warnings, ...warnings])],
    };
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.onChange(this.view);
    }, MS_BETWEEN_EVENTS);
  }

  private async finish(error?: string): Promise<void> {
    this.isOver = true;
    clearTimeout(this.timer);
    this.solver.kill();
    const { folder, resume } = this.job;
    const neverStarted = this.view.status === 'starting';
    if (resume && neverStarted) {
      const stored = await storedView(folder, (await readRecord(folder)) ?? this.record);
      this.view = { ...stored, ...(!this.isCancelled && { refusal: error }) };
    } else {
      const cancelledEarly = this.isCancelled && neverStarted;
      const record = { ...this.record, ...(cancelledEarly ? { cancelledEarly } : { error }) };
      // On a full disk the window is still told why.
      if (error || cancelledEarly || resume) await writeRecord(folder, record).catch(() => {});
      this.view = await storedView(folder, record);
    }
    this.onChange(this.view);
  }
}
