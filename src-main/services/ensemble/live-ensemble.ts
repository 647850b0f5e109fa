import type { EnsembleView } from '../../../src-common/api/ensemble-messages.ts';
import type { EnsembleProgress } from '../../../src-common/ensemble.ts';
import { plainWords } from '../failure.ts';
import type { SolverJob, SolverLauncher, SolverNews, SolverProcess } from '../runs/solver-link.ts';
import { writeEnsembleRecord, type EnsembleRecord } from './ensemble-record.ts';
import type { ViewStored } from './stored-view.ts';

const CRASH_ADVICE = 'The finished members are kept, so it can be resumed. If memory ran out, use larger cells.';

/** The window has no options. */
const forWindow = (error: string): string =>
  error.replace(
    /(a)dd --overwrite to start( the ensemble)? again/gi,
    (_, a) => `${a === 'a' ? 's' : 'S'}tart a new ensemble`,
  );

/** An ensemble in a solver's process, from its launch until that process has gone. */
export class LiveEnsemble {
  /** Gives the last view. */
  readonly ended: Promise<EnsembleView>;
  private readonly solver: SolverProcess;
  private hasStarted = false;
  private isCancelled = false;
  private isOver = false;
  /** When this process began to solve, and how many members were done by then. */
  private solving?: { since: number; done: number };

  constructor(
    readonly job: SolverJob,
    private readonly record: EnsembleRecord,
    public view: EnsembleView,
    launch: SolverLauncher,
    private readonly viewStored: ViewStored,
    private readonly onChange: (view: EnsembleView) => void,
  ) {
    let end!: (error?: string) => void;
    this.ended = new Promise<string | undefined>((resolve) => (end = resolve)).then((error) => this.finish(error));
    this.solver = launch(
      {
        onNews: (news) => (news.kind === 'ended' ? end(news.error && forWindow(news.error)) : this.take(news)),
        onExit: (reason) =>
          end(this.isCancelled ? undefined : `The solver stopped unexpectedly (${reason}). ${CRASH_ADVICE}`),
      },
      job,
    );
    this.solver.send({ kind: 'start', job });
  }

  private take(news: SolverNews): void {
    if (news.kind === 'started') this.hasStarted = true;
    if (this.isOver || news.kind !== 'progress' || !news.ensemble) return;
    // The members of earlier calls are counted only once it has prepared.
    const { finished, failed } = news.ensemble.phase === 'preparing' ? this.view : news.ensemble;
    this.view = { ...this.view, finished, failed, progress: this.progressOf({ ...news.ensemble, finished }) };
    this.onChange(this.view);
  }

  private progressOf({ phase, member, share, members, finished }: EnsembleProgress): EnsembleView['progress'] {
    if (phase !== 'solving') return { phase, share: phase === 'gathering' ? 1 : finished / members };
    const { since, done } = (this.solving ??= { since: performance.now(), done: finished });
    const left = members - done;
    // The pace within a member is uneven, so a whole one is waited for.
    const secondsLeft = share * left >= 1 ? (((performance.now() - since) / 1000) * (1 - share)) / share : undefined;
    return { phase, member, share: (done + share * left) / members, secondsLeft };
  }

  cancel(): void {
    this.isCancelled = true;
    // Before the first member there is nothing to keep, and reading a large terrain cannot be interrupted.
    if (this.hasStarted) this.solver.send({ kind: 'cancel' });
    else this.kill();
  }

  kill(): void {
    this.solver.kill();
  }

  private async finish(error?: string): Promise<EnsembleView> {
    this.isOver = true;
    this.kill();
    const { folder, resume } = this.job;
    if (resume && !this.hasStarted) return { ...(await this.lastView(this.record)), refusal: error };
    const record = { ...this.record, error, wasCancelled: this.isCancelled };
    // On a full disk the window is still told why.
    await writeEnsembleRecord(folder, record).catch(() => {});
    return this.lastView(record);
  }

  private lastView(record: EnsembleRecord): Promise<EnsembleView> {
    const unread = (fault: unknown): EnsembleView => ({
      ...this.view,
      status: 'failed',
      progress: undefined,
      error: plainWords(fault),
    });
    return this.viewStored(this.job.folder, record, true).catch(unread);
  }
}
