// What the reader of an ensemble must not miss.
import { basename } from 'node:path';
import { changedSettings } from '../../run/changed-inputs.ts';
import type { StudyRun } from '../study.ts';
import { listed } from '../wording.ts';
import type { StudyEnsemble } from './study-ensemble.ts';

const nameOfCase = (scenario?: string): string =>
  scenario ? `the scenario “${scenario}”` : 'the project without a scenario';

/** The run that the ensemble should be a spread around. */
const runBeside = ({ summary }: StudyEnsemble, runs: StudyRun[]): StudyRun | undefined =>
  runs.find((run) => (run.summary.scenario || '') === (summary.scenario || ''));

/** Undefined if both were made from the same settings and files. Their durations may differ. */
function mismatchWords(ensemble: StudyEnsemble, runs: StudyRun[]): string | undefined {
  const { summary, project } = ensemble;
  const run = runBeside(ensemble, runs);
  const cure = 'Its figures are not the spread of this study’s results.';
  if (!run) return `The ensemble is of ${nameOfCase(summary.scenario)}, of which this report has no run. ${cure}`;
  if (!run.project || !run.summary.checksums)
    return 'The run did not record its inputs, so the ensemble may be of other ones.';
  // The first is the project file, which differs if only its ranges do.
  const [ours, theirs] = [run.summary.checksums.slice(1), summary.checksums.slice(1)];
  const files = theirs.filter(({ sha256 }) => !ours.some((other) => other.sha256 === sha256));
  // Members do not count what is at risk.
  const settings = changedSettings({ ...run.project, exposure: undefined }, { ...project, exposure: undefined });
  const changed = [...settings.map(({ field }) => field), ...files.map(({ file }) => basename(file))];
  if (changed.length === 0) return undefined;
  return `The ensemble was made from other inputs than the run: they differ in ${listed([...new Set(changed)])}. ${cure}`;
}

export function ensembleAlerts(ensemble: StudyEnsemble, runs: StudyRun[] = []): string[] {
  const mismatch = runs.length > 0 && mismatchWords(ensemble, runs);
  return [...(mismatch ? [mismatch] : []), ...ensemble.results.cautions];
}
