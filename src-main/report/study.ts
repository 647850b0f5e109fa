// What a report is made from: one run, or a run of each scenario.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_SCENARIOS } from '../../src-common/api/report-messages.ts';
import type { GaugeSeries } from '../../src-common/api/views.ts';
import type { Comparison, ResolutionCheck, ScenarioSet } from '../../src-common/comparison.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import { InputError } from '../../src-common/input-error.ts';
import type { ReportSettings } from '../../src-common/project/report.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { openStoredRun, type StoredRun } from '../export/stored-run.ts';
import { readConsequences } from '../hazard/read-consequences.ts';
import { inputsOf } from '../project/named-files.ts';
import { readFlowSeries, type FlowSeries } from '../run/read-flows.ts';
import { GAUGES_FILE, PROJECT_FILE, RESOLUTION_FILE } from '../run/run-files.ts';
import { compareRuns } from '../scenarios/compare-runs.ts';
import { SCENARIOS_FILE } from '../scenarios/run-scenarios.ts';
import { readGauges } from '../services/runs/read-gauges.ts';
import { readRecord } from '../services/runs/run-record.ts';
import type { StudyEnsemble } from './uncertainty/study-ensemble.ts';
import { readPlaces, type Place } from './places.ts';
import { readStored, resolutionShape, scenarioSetShape } from './stored-json.ts';

export interface StudyRun extends StoredRun {
  /** Its scenario's name. Empty for the project as it stands. */
  scenario: string;
  description?: string;
  /** Absent from an older run. */
  project?: Project;
  settings: ReportSettings;
  gauges: GaugeSeries[];
  flows: FlowSeries[];
  places: Place[];
  consequences?: Consequences;
  resolution?: ResolutionCheck;
}

export interface Difference {
  first: StudyRun;
  second: StudyRun;
  comparison: Comparison;
}

export interface Study {
  runs: StudyRun[];
  differences: Difference[];
  ensemble?: StudyEnsemble;
}

async function readProject(folder: string): Promise<Project | undefined> {
  const path = join(folder, PROJECT_FILE);
  const document = (await readStored(path)) ?? (await readRecord(folder))?.document;
  return document === undefined ? undefined : validateProject(document, path);
}

async function readRun(folder: string): Promise<StudyRun> {
  const stored = await openStoredRun(folder);
  const { summary } = stored;
  const project = await readProject(folder);
  const gauges = existsSync(join(folder, GAUGES_FILE)) ? await readGauges(folder) : [];
  const scenario = summary.scenario ?? '';
  return {
    ...stored,
    scenario,
    description: project?.scenarios.find(({ name }) => name === scenario)?.description,
    project,
    settings: project?.report ?? {},
    gauges,
    flows: await readFlowSeries(folder),
    places: await readPlaces(stored, gauges),
    consequences: await readConsequences(folder),
    resolution: await readStored(join(folder, RESOLUTION_FILE), resolutionShape),
  };
}

async function readRuns(folders: string[]): Promise<StudyRun[]> {
  if (folders.length > MOST_SCENARIOS) {
    throw new InputError(
      `A report takes up to ${MOST_SCENARIOS} scenarios, not ${folders.length}. Report each run's folder by itself.`,
    );
  }
  const runs: StudyRun[] = [];
  for (const folder of folders) runs.push(await readRun(folder));
  if (runs.length > 1) for (const run of runs) run.scenario ||= 'Base case';
  return runs;
}

/** A run's folder, or a folder of scenarios. */
export async function readStudy(folder: string): Promise<Study> {
  const path = join(folder, SCENARIOS_FILE);
  const set: ScenarioSet | undefined = await readStored(path, scenarioSetShape);
  if (!set) return { runs: await readRuns([folder]), differences: [] };
  const runs = await readRuns(set.runs.map((entry) => join(folder, entry.folder)));
  set.runs.forEach(({ scenario, description }, index) => {
    Object.assign(runs[index], scenario && { scenario }, description && { description });
  });
  const named = (name: string): StudyRun => runs[set.runs.findIndex(({ scenario }) => scenario === name)];
  const differences = set.differences.map(({ first, second, ...comparison }) => ({
    first: named(first),
    second: named(second),
    comparison,
  }));
  return { runs, differences };
}

/** Runs that lie anywhere, such as the app's. Those whose scenarios ask for it are compared. */
export async function gatherStudy(folders: string[]): Promise<Study> {
  const runs = await readRuns(folders);
  const differences: Difference[] = [];
  for (const first of runs) {
    const wanted = first.project?.scenarios.find(({ name }) => name === first.scenario)?.compareWith;
    const second = runs.find(({ scenario }) => scenario === wanted);
    if (!second?.summary.flood || !first.summary.flood) continue;
    const comparison = await compareRuns([first.folder, second.folder], [first.scenario, second.scenario]);
    differences.push({ first, second, comparison });
  }
  return { runs, differences };
}

/** The files that a run's project names, of which the maps may read some. */
export async function namedFiles(folder: string): Promise<string[]> {
  const { summary } = await openStoredRun(folder);
  return inputsOf(summary.project, await readProject(folder)).map(({ file }) => file);
}
