import type { RunView } from '../../../src-common/api/views.ts';
import { writeRecord, type RunRecord } from './run-record.ts';
import { startingView, storedView } from './run-view.ts';
import type { SolverJob, SolverLauncher, SolverProcess } from './solver-link.ts';

/** Frames can come much faster than a window can use news of them. */
const MS_BETWEEN_EVENTS = 80;

const crashed = (reason: string): string =>
  `The solver stopped unexpectedly (${reason}). The frames so far are kept. If memory ran out, use larger cells.`;

/** A run in a solver's process, from its launch until that process has gone. */
export class LiveRun {
  view: RunView;
  isCancelled = false;
  /** Resolves once the last view has been told. */
  readonly ended: Promise<void>;
  private readonly solver: SolverProcess;
  private isPaused = false;
  private isOver = false;
  private timer?: NodeJS.Timeout;

  constructor(
    readonly job: SolverJob,
    private readonly record: RunRecord,
    launch: SolverLauncher,
    private readonly onChange: (view: RunView) => void,
    queued: string[] = [],
  ) {
    this.view = { ...startingView(job.folder, record), ...(queued.length > 0 && { queued }) };
    let end: (error?: string) => void;
    this.ended = new Promise<string | undefined>((resolve) => (end = resolve)).then((error) => this.finish(error));
    this.solver = launch(
      {
        onNews: (news) => (news.kind === 'ended' ? end(news.error) : this.update(news.change)),
        onExit: (reason) => end(crashed(reason)),
      },
      job,
    );
    this.solver.send({ kind: 'start', job });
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
    const cancelledEarly = this.isCancelled && this.view.status === 'starting';
    const record = { ...this.record, ...(cancelledEarly ? { cancelledEarly } : { error }) };
    // On a full disk the window is still told why.
    if (error || cancelledEarly) await writeRecord(this.job.folder, record).catch(() => {});
    this.view = await storedView(this.job.folder, record);
    this.onChange(this.view);
  }
}
