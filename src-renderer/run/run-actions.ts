import { create } from 'zustand';
import type { RunView } from '../../src-common/api/views.ts';
import { InputError } from '../../src-common/input-error.ts';
import { deselect } from '../editor/selection.ts';
import { call } from '../host/call.ts';
import { follow, showRun } from '../results/playback.ts';
import { chosenScenario, useScenarioChoice } from '../scenarios/scenario-choice.ts';
import { save } from '../shell/project-actions.ts';
import { ask } from '../shell/question.tsx';
import { attempt, showError } from '../state/notify.ts';
import { editsMade } from '../state/pending-edits.ts';
import { edit, useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { isLive } from './run-words.ts';
import { showSomeRun, takeRunNews } from './track-runs.ts';

export const useLaunch = create(() => ({ starting: false, problemsShown: false }));

const liveRun = (): RunView | undefined => useResults.getState().runs.find(isLive);

/** A field that refused what was typed still holds its old value, which the user does not mean to run with. */
function showRefusedTyping(): boolean {
  const field = document.querySelector<HTMLElement>('input[data-refused]');
  if (!field?.checkVisibility()) return false;
  field.focus();
  return true;
}

/** A wave from moving ground would be lost in the depth of its sea. */
function showFirstQuantity(): void {
  const quantity = useProject.getState().document?.motions?.length ? 'levelChange' : 'depth';
  useResults.setState({ quantity, threshold: undefined, comparedWith: undefined });
}

async function launch(scenarios?: string[]): Promise<void> {
  const { path, document, checked } = useProject.getState();
  if (!path || !document) return;
  try {
    // The last check may be of an older document, or of files that have been mended since.
    const isSound = checked?.document === document && checked.problems.length === 0;
    const { problems } = isSound ? checked : await call('project.check', { path, document });
    if (problems.length > 0) throw new InputError(problems);
    if (useProject.getState().path !== path || !(await save())) return;
    const run = await call('run.start', { path, document, scenarios });
    if (useProject.getState().path !== path) return;
    if (!useResults.getState().runs.some(({ folder }) => folder === run.folder)) takeRunNews(path, run);
    showFirstQuantity();
    showRun(run.folder);
    deselect();
    useView.setState({ panel: 'results', tool: 'select' });
  } catch (error) {
    const now = useProject.getState();
    if (!(error instanceof InputError) || now.document !== document) return showError('The run could not start', error);
    useProject.setState({ checked: { warnings: [], ...now.checked, problems: [...error.problems], document } });
    useLaunch.setState({ problemsShown: true });
  }
}

/** Without `scenarios`, runs the one that is chosen beside the Run button. */
export async function startRun(scenarios?: string[]): Promise<void> {
  if (useLaunch.getState().starting || liveRun()) return;
  useLaunch.setState({ starting: true, problemsShown: false });
  await editsMade();
  const chosen = chosenScenario(useProject.getState().document, useScenarioChoice.getState().name);
  if (!showRefusedTyping()) await launch(scenarios ?? (chosen === undefined ? undefined : [chosen]));
  useLaunch.setState({ starting: false });
}

export async function continueRun({ folder }: RunView, how: { duration?: number; mapsOnly?: boolean }): Promise<void> {
  const { path } = useProject.getState();
  if (!path || liveRun()) return;
  // Its maps are about to be replaced.
  showFirstQuantity();
  if (await attempt('The run could not be resumed', () => call('run.continue', { path, folder, ...how }))) follow();
}

export async function pauseOrResume(): Promise<void> {
  const run = liveRun();
  if (!run) return;
  const { folder } = run;
  if (run.status === 'paused') await attempt('The run could not resume', () => call('run.resume', { folder }));
  else await attempt('The run could not pause', () => call('run.pause', { folder }));
}

export async function cancelRun(): Promise<void> {
  const folder = liveRun()?.folder;
  if (folder) await attempt('The run could not be cancelled', () => call('run.cancel', { folder }));
}

export async function deleteRun({ folder, number }: RunView): Promise<void> {
  const answer = await ask({
    title: `Delete run ${number}?`,
    text: 'Its maps, frames, gauge records and inputs are removed from the disk. This cannot be undone.',
    answers: ['Delete', 'Keep'],
    usual: 'Keep',
    destructive: 'Delete',
  });
  if (answer !== 'Delete') return;
  if ((await attempt('The run could not be deleted', () => call('run.delete', { folder }))) === undefined) return;
  useResults.setState(({ runs, comparedWith }) => ({
    runs: runs.filter((run) => run.folder !== folder),
    comparedWith: comparedWith === folder ? undefined : comparedWith,
  }));
  showSomeRun();
}

export async function restoreInputs({ folder }: RunView): Promise<void> {
  const { path } = useProject.getState();
  const inputs = await attempt('The inputs could not be read', () => call('run.inputs', { folder }));
  if (!inputs || path !== useProject.getState().path) return;
  // Observed records are no input to a run, so the present ones stay.
  for (const gauge of inputs.gauges ?? []) {
    const observed = useProject.getState().document?.gauges?.find(({ name }) => name === gauge.name)?.observed;
    if (observed) gauge.observed = observed;
  }
  edit(() => inputs);
  useView.setState({ panel: 'model' });
}
