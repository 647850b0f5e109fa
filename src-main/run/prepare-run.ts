import { describeCrs } from '../../src-common/crs.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { prepareAssessment, type Assessment } from '../hazard/assessment.ts';
import { buildModel, type BuiltModel } from '../model/build-model.ts';
import type { LoadedProject } from '../project/load-project.ts';
import type { CheckpointRecord } from './checkpoint-file.ts';
import { checksumsOf } from './project-record.ts';
import { gaugePointsOf } from './study-summary.ts';
import { refinementSettings, RUN_FORMAT, type RunSummary } from './summary.ts';
import { tracerSummary } from './tracer-results.ts';

/** All that a run reads, checked before any computing. */
export interface PreparedRun {
  loaded: LoadedProject;
  built: BuiltModel;
  assessment: Assessment;
  /** The project's, and then those of `built.inputs`. */
  checksums: NonNullable<RunSummary['checksums']>;
}

interface Preparation {
  folder: string;
  /** Those of the run that is carried on. */
  intervals?: CheckpointRecord['intervals'];
  onTerrainProgress?(share: number): void;
}

export async function prepareRun(loaded: LoadedProject, preparation: Preparation): Promise<PreparedRun> {
  const { folder, intervals, onTerrainProgress } = preparation;
  const { path, project } = loaded;
  // Checked again, since a longer run at the old intervals may have too many rows or frames.
  const spaced = intervals
    ? validateProject({ ...project, output: { ...project.output, ...intervals } }, path)
    : project;
  const built = await buildModel({ ...loaded, project: spaced }, { onTerrainProgress });
  const assessment = await prepareAssessment(loaded, built);
  built.inputs = [...new Set([...built.inputs, ...assessment.inputs])];
  built.warnings = [...new Set([...(loaded.warnings ?? []), ...built.warnings, ...assessment.warnings])];
  return { loaded, built, assessment, checksums: await checksumsOf(loaded, built.inputs, folder) };
}

export function openingSummary(
  { loaded, built, checksums }: PreparedRun,
  start: Pick<RunSummary, 'backend' | 'device' | 'startedAt'>,
): RunSummary {
  const { model, crs, inputs, edits, warnings } = built;
  return {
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
    edits,
    gauges: model.gauges.map(({ name }) => name),
    gaugePoints: gaugePointsOf(model),
    hazard: model.hazard,
    ...tracerSummary(loaded.project),
    ...(model.motions?.length ? { groundMoves: true } : {}),
    duration: model.duration,
    ...start,
    time: 0,
    steps: 0,
    cellSteps: 0,
    frames: 0,
    wallSeconds: 0,
    warnings,
  };
}
