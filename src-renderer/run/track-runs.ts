import { notifications } from '@mantine/notifications';
import type { RunView } from '../../src-common/api/views.ts';
import { call } from '../host/call.ts';
import { showRun, usePlayback } from '../results/playback.ts';
import { attempt, showError } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { shownRun, useResults } from '../state/results.ts';
import { isLive } from './run-words.ts';

const newestFirst = (runs: RunView[]): RunView[] => runs.toSorted((a, b) => b.number - a.number);

function announceEnd({ number, status, error, refusal, warnings }: RunView): void {
  if (refusal) showError(`Run ${number} could not be resumed`, refusal);
  else if (status === 'failed') showError(`Run ${number} failed`, error ?? 'The solver stopped without saying why.');
  else if (status === 'finished' && warnings.length > 0) {
    notifications.show({
      title: `Run ${number} finished with ${warnings.length === 1 ? 'a warning' : 'warnings'}`,
      message: 'Read the Results panel before you rely on the maps.',
      color: 'yellow',
      closeButtonProps: { 'aria-label': 'Dismiss' },
    });
  }
}

export function takeRunNews(project: string, run: RunView): void {
  if (project !== useProject.getState().path) return;
  const { runs } = useResults.getState();
  const before = runs.find(({ folder }) => folder === run.folder);
  const { shown, frameIndex } = useResults.getState();
  useResults.setState({
    runs: newestFirst([run, ...runs.filter((other) => other !== before)]),
    // A run that has gone back to a checkpoint has fewer frames.
    ...(shown === run.folder && { frameIndex: Math.max(Math.min(frameIndex, run.frameTimes.length - 1), 0) }),
  });
  if (!isLive(run) && (!before || isLive(before))) announceEnd(run);
  // The next of a queue is watched, unless the user has turned to another run.
  const isNextInQueue = !before && isLive(run) && run.scenario !== undefined;
  if (isNextInQueue && useResults.getState().shown === runs[0]?.folder && usePlayback.getState().following)
    showRun(run.folder);
}

/** Shows the live run, or else the newest, unless one is on show. */
export function showSomeRun(): void {
  const state = useResults.getState();
  if (!shownRun(state)) showRun((state.runs.find(isLive) ?? state.runs[0])?.folder);
}

export async function listRuns(): Promise<void> {
  const { path } = useProject.getState();
  if (!path) return;
  const known = useResults.getState().runs;
  const listed = await attempt('The earlier runs could not be listed', () => call('run.list', { path }));
  if (!listed || path !== useProject.getState().path) return;
  // News that came meanwhile is later than the list.
  const news = useResults.getState().runs.filter((run) => !known.includes(run));
  const others = listed.filter(({ folder }) => !news.some((run) => run.folder === folder));
  useResults.setState({ runs: newestFirst([...news, ...others]) });
  showSomeRun();
}

export function trackRuns(): void {
  useProject.subscribe(({ path }, before) => {
    if (path === before.path) return;
    useResults.setState(useResults.getInitialState(), true);
    void listRuns();
  });
}
