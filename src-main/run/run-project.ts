import { describeCrs } from '../../src-common/crs.ts';
import { volumeError, type BackendName, type Outcome } from '../../src-common/results.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { simulate, type SimulateOptions } from '../../src-solver/simulate.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { prepareAssessment } from '../hazard/assessment.ts';
import { buildModel, type BuiltModel } from '../model/build-model.ts';
import { loadProject, type LoadedProject } from '../project/load-project.ts';
import { checkRunFolder } from './earlier-run.ts';
import { checksumsOf, projectText } from './project-record.ts';
import { RunWriter, writeSummary } from './run-writer.ts';
import { gaugePointsOf, studyResults, studyWarnings, type StudyResults } from './study-summary.ts';
import { describeBreakdown, floodFigures, refinementSettings, RUN_FORMAT, type RunSummary } from './summary.ts';

export interface RunRequest extends Pick<SimulateOptions, 'onProgress' | 'onVolume' | 'onWarning'> {
  projectFile: string | LoadedProject;
  folder: string;
  platform: Platform;
  backend: BackendName | 'auto';
  threads?: number;
  /** Allows a folder that is not empty, and replaces the run in it. */
  overwrite?: boolean;
  /** Stops the run, which keeps what it has. */
  signal?: AbortSignal;
  /** Stands in for the solver, to run it in another process. */
  simulate?: typeof simulate;
  /** Seconds, for `wallSeconds`. A host that pauses runs gives a clock that stops too. */
  clock?(): number;
  /** The share of the terrain that has been read. */
  onTerrainProgress?(share: number): void;
  onModel?(built: BuiltModel): Promise<void>;
  onStart?(summary: RunSummary): void;
  /** The frame of this time can now be read. */
  onFrameWritten?(time: number): void;
}

function resultsOf(outcome: Outcome, study: StudyResults, { grid, warnings }: RunSummary): Partial<RunSummary> {
  const { maps, breakdown, capped, ...figures } = outcome;
  return {
    ...figures,
    ...study,
    quality: { capped, ...study.quality },
    ...(breakdown && { breakdown, error: describeBreakdown(breakdown) }),
    volumeError: volumeError(outcome.volume),
    flood: floodFigures(maps, grid.cellSize),
    warnings,
  };
}

/**
 * Runs a project into a run folder, and gives its summary. Bad input throws an `InputError` before the folder is
 * touched. Once the run has started, a failure is reported in the summary's status instead.
 */
export async function runProject(request: RunRequest): Promise<RunSummary> {
  const { folder, overwrite = false, platform, backend, threads, signal, onVolume, onFrameWritten } = request;
  const { projectFile, clock = () => performance.now() / 1000 } = request;
  const startedAt = new Date().toISOString();
  const began = clock();

  const loaded = typeof projectFile === 'string' ? await loadProject(projectFile) : projectFile;
  // Checked now to spare the wait for a large terrain, and again just before writing.
  await checkRunFolder(folder, overwrite);
  const built = await buildModel(loaded, { onTerrainProgress: request.onTerrainProgress });
  const assessment = await prepareAssessment(loaded, built);
  built.inputs = [...new Set([...built.inputs, ...assessment.inputs])];
  built.warnings = [...new Set([...built.warnings, ...assessment.warnings])];
  await request.onModel?.(built);
  const { model, crs, inputs, warnings } = built;
  const checksums = await checksumsOf(loaded, inputs, folder);
  warnings.unshift(...(loaded.warnings ?? []));
  for (const warning of warnings) request.onWarning?.(warning);
  // The solver tells of some things as they happen, and lists them again at the end.
  const warnOnce = (warning: string): void => {
    if (warnings.includes(warning)) return;
    warnings.push(warning);
    request.onWarning?.(warning);
  };

  let run: { writer: RunWriter; summary: RunSummary } | undefined;
  const onStart = async (solver: { backend: BackendName; device: string }): Promise<void> => {
    signal?.throwIfAborted();
    const summary: RunSummary = {
      format: RUN_FORMAT,
      freshet: freshetVersion(),
      status: 'running',
      name: loaded.project.name,
      scenario: loaded.scenario,
      project: loaded.path,
      inputs,
      checksums,
      crs: describeCrs(crs),
      grid: model.grid,
      numerics: model.numerics,
      refinement: refinementSettings(loaded.project),
      edits: built.edits,
      gauges: model.gauges.map(({ name }) => name),
      gaugePoints: gaugePointsOf(model),
      hazard: model.hazard,
      duration: model.duration,
      backend: solver.backend,
      device: solver.device,
      startedAt,
      time: 0,
      steps: 0,
      cellSteps: 0,
      frames: 0,
      wallSeconds: 0,
      warnings,
    };
    const earlierFiles = await checkRunFolder(folder, overwrite, [loaded.path, ...inputs]);
    const start = { folder, model, crs, summary, project: projectText(loaded), earlierFiles, onFrameWritten };
    run = { summary, writer: await RunWriter.open(start) };
    request.onStart?.({ ...summary });
  };

  try {
    const outcome = await (request.simulate ?? simulate)(model, {
      platform,
      backend,
      threads,
      signal,
      onStart,
      onVolume,
      onWarning: warnOnce,
      onFrame: (frame) => run!.writer.frames.write(frame),
      onGauges: (readings) => run!.writer.gauges.write(readings),
      onStructures: (readings) => run!.writer.flows.write(readings),
      onProgress: ({ time, steps, cellSteps }) => {
        if (run) Object.assign(run.summary, { time, steps, cellSteps });
        return request.onProgress?.({ time, steps, cellSteps });
      },
    });
    outcome.warnings.forEach(warnOnce);
    const study = studyResults(built, loaded.project, outcome);
    if (outcome.status === 'finished') studyWarnings(study, loaded.project).forEach(warnOnce);
    Object.assign(run!.summary, resultsOf(outcome, study, run!.summary));
    await run!.writer.writeMaps(outcome.maps);
    await assessment.write(folder, outcome.maps);
    await run!.writer.frames.flush();
  } catch (error) {
    if (!run) throw error;
    Object.assign(run.summary, { status: 'failed', error: error instanceof Error ? error.message : String(error) });
    // The first failure is the one to report.
    await run.writer.frames.flush().catch(() => {});
  }

  const { writer, summary } = run!;
  writer.gauges.close();
  writer.flows.close();
  Object.assign(summary, { frames: writer.frames.written, wallSeconds: clock() - began });
  await writeSummary(folder, summary);
  return summary;
}
