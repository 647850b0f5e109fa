import { volumeError, type BackendName, type Outcome } from '../../src-common/results.ts';
import { simulate, type SimulateOptions } from '../../src-solver/simulate.ts';
import { encodeGeotiff } from '../export/write-geotiff.ts';
import { fewAtOnce } from '../files/few-at-once.ts';
import type { FolderLock } from '../files/folder-lock.ts';
import { checkRunFolder } from './earlier-run.ts';
import { openingSummary, type PreparedRun } from './prepare-run.ts';
import { projectText } from './project-record.ts';
import type { EarlierRun } from './resume.ts';
import type { RunRequest } from './run-request.ts';
import { RunWriter } from './run-writer.ts';
import { studyResults, studyWarnings } from './study-summary.ts';
import {
  ADDED_VISCOSITY_WARNING,
  describeBreakdown,
  describeResumption,
  floodFigures,
  type Resumption,
  type RunSummary,
} from './summary.ts';
import { tracerSummary } from './tracer-results.ts';

/** What all the stints of one call share. */
export interface RunContext extends PreparedRun {
  request: RunRequest;
  lock: FolderLock;
  startedAt: string;
  /** Of the whole run so far. */
  wallSeconds(): number;
  /** Each warning is told once. */
  warn(warning: string): void;
}

/** A run from its start or from a checkpoint, on one back end, until it ends or something goes wrong. */
export class Stint {
  /** These two are there once the folder has been written to. */
  summary?: RunSummary;
  writer?: RunWriter;

  constructor(
    private readonly context: RunContext,
    private readonly earlier?: EarlierRun,
    /** What ended the stint before. */
    private readonly fault?: string,
  ) {}

  private async open(solver: { backend: BackendName; device: string }, terrain: Promise<Uint8Array[]>): Promise<void> {
    const { context, earlier, fault } = this;
    const { request, loaded, built, lock } = context;
    const { folder, overwrite = false, resume, onFrameWritten } = request;
    if (!earlier) request.signal?.throwIfAborted();
    await lock.take();
    const earlierFiles = await checkRunFolder(folder, overwrite || Boolean(earlier), [loaded.path, ...built.inputs]);
    const summary = openingSummary(context, { ...solver, startedAt: earlier?.summary.startedAt ?? context.startedAt });
    const checkpoint = earlier?.checkpoint;
    if (checkpoint) {
      const { simulation, frames } = checkpoint.solver;
      Object.assign(summary, {
        time: simulation.time,
        checkpointTime: simulation.time,
        frames,
        wallSeconds: context.wallSeconds(),
      });
    }
    if (earlier) {
      const { backend, device, numerics } = earlier.summary;
      const resumption: Resumption = { time: summary.time, from: backend, to: solver.backend, fault };
      if (summary.time > 0 && numerics.eddyViscosity === undefined) resumption.addedViscosity = true;
      summary.resumptions = [...(earlier.summary.resumptions ?? []), ...(resume === 'maps' ? [] : [resumption])];
      summary.resumptions.flatMap((each) => describeResumption(each) ?? []).forEach(context.warn);
      if (summary.resumptions.some((each) => each.addedViscosity)) context.warn(ADDED_VISCOSITY_WARNING);
      // Maps that are only read from a checkpoint were not computed here.
      if (resume === 'maps') Object.assign(summary, { backend, device, numerics });
    }
    const [{ model, crs }, project] = [built, projectText(loaded)];
    this.summary = summary;
    this.writer = new RunWriter({
      folder,
      model,
      crs,
      summary,
      terrain,
      project,
      earlierFiles,
      checkpoint,
      onFrameWritten,
    });
    await this.writer.open();
    request.onStart?.({ ...summary });
  }

  private checkpointing(): Partial<SimulateOptions> {
    const { request, lock, wallSeconds } = this.context;
    if (request.checkpoints === false || request.resume === 'maps') return {};
    return {
      checkpointEvery: request.checkpointEvery,
      onPoolPart: (part) => this.writer!.checkpoints.add(part),
      onCheckpoint: async (state, hasEnded) => {
        await lock.touch();
        await this.writer!.checkpoint(state, wallSeconds(), hasEnded);
      },
    };
  }

  solve(backend: RunRequest['backend']): Promise<Outcome> {
    const { request, built, warn } = this.context;
    const { platform, threads, signal, onVolume, onNote } = request;
    const checkpoint = this.earlier?.checkpoint;
    // Other threads compress it while this one lays out the mesh. A model that is refused does not wait for it.
    const ended = new AbortController();
    const terrain = encodeGeotiff({ grid: built.model.grid, crs: built.crs, values: built.model.bed }, ended.signal);
    terrain.catch(() => {});
    return (request.simulate ?? simulate)(built.model, {
      ...{ platform, backend, threads, onVolume, onNote },
      ...this.checkpointing(),
      signal: request.resume === 'maps' ? { aborted: true } : signal,
      resume: checkpoint && { state: checkpoint.solver, pool: checkpoint.pool },
      onStart: (solver) => this.open(solver, terrain),
      onWarning: warn,
      onFirstStep: () => (this.summary!.firstStepAt = new Date().toISOString()),
      onFrame: (frame) => this.writer!.frames.write(frame),
      onGauges: (readings) => this.writer!.gauges.write(readings),
      onStructures: (readings) => this.writer!.flows.write(readings),
      onProgress: ({ time, steps, cellSteps }) => {
        if (this.summary) Object.assign(this.summary, { time, steps, cellSteps });
        return request.onProgress?.({ time, steps, cellSteps });
      },
    }).finally(() => ended.abort());
  }

  async writeResults(outcome: Outcome): Promise<void> {
    const { request, loaded, built, assessment, lock, warn } = this.context;
    const [summary, writer] = [this.summary!, this.writer!];
    const { maps, breakdown, capped, warnings, tracer, ...figures } = outcome;
    const { backend, device } = summary;
    const study = studyResults(built, loaded.project, outcome);
    warnings.forEach(warn);
    if (outcome.status === 'finished') studyWarnings(study, loaded.project).forEach(warn);
    await lock.touch();
    const jobs = [
      async () => {
        await writer.settle();
        if (outcome.status === 'finished') await writer.checkpoints.keepLastOnly();
      },
      () => writer.writeMaps(maps, tracer),
      () => assessment.write(request.folder, maps),
    ];
    await fewAtOnce(jobs, jobs.length);
    Object.assign(summary, figures, study, tracerSummary(loaded.project, tracer), {
      backend,
      device,
      quality: { capped, ...study.quality },
      ...(breakdown && { breakdown, error: describeBreakdown(breakdown, summary.grid) }),
      volumeError: volumeError(outcome.volume),
      flood: floodFigures(maps, summary.grid),
    });
  }
}
