import { notifications } from '@mantine/notifications';
import { create } from 'zustand';
import { hasResults, type EnsembleRecords, type EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import type { EnsembleMap } from '../../src-common/ensemble.ts';
import { call } from '../host/call.ts';
import { latestWins } from '../shell/latest-wins.ts';
import { attempt, showError } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';

interface EnsembleState {
  /** The project's, the newest first. */
  ensembles: EnsembleView[];
  /** The folder of the one on show. */
  shown?: string;
  map: EnsembleMap;
  /** What was read of the one on show, or why it could not be. */
  records?: EnsembleRecords;
  fault?: string;
}

export const useEnsembles = create<EnsembleState>(() => ({ ensembles: [], map: 'probability' }));

export const shownEnsemble = ({ ensembles, shown }: EnsembleState): EnsembleView | undefined =>
  ensembles.find(({ folder }) => folder === shown);

export const isRunning = ({ status }: EnsembleView): boolean => status === 'running';

/** While its panel is open, an ensemble takes the place of the run on the map and under it. */
export const isOnStage = (): boolean =>
  useView.getState().panel === 'ensemble' && useEnsembles.getState().shown !== undefined;

export function useIsOnStage(): boolean {
  const isOpen = useView((state) => state.panel === 'ensemble');
  return useEnsembles((state) => state.shown !== undefined) && isOpen;
}

const readRecords = latestWins(async (isLatest) => {
  const ensemble = shownEnsemble(useEnsembles.getState());
  if (!ensemble || !hasResults(ensemble)) return;
  const read = await call('ensemble.read', { folder: ensemble.folder }).then(
    (records) => ({ records }),
    ({ message }: Error) => ({ fault: message }),
  );
  if (isLatest()) useEnsembles.setState(read);
});

/** Records are dropped in the same step, so that those of one ensemble never pass for another's. */
function change(next: Partial<EnsembleState>): void {
  const before = useEnsembles.getState();
  const state = { ...before, ...next };
  state.ensembles = state.ensembles.toSorted((one, other) => other.number - one.number);
  state.shown = (shownEnsemble(state) ?? state.ensembles[0])?.folder;
  const isSame = state.shown === before.shown && shownEnsemble(state)?.status === shownEnsemble(before)?.status;
  useEnsembles.setState(isSame ? state : { ...state, records: undefined, fault: undefined });
  if (!isSame) readRecords(0);
}

export const showEnsemble = (shown: string): void => change({ shown });

const without = (folder: string): EnsembleView[] =>
  useEnsembles.getState().ensembles.filter((other) => other.folder !== folder);

export const dropEnsemble = (folder: string): void => change({ ensembles: without(folder) });

function announceEnd({ number, status, error, refusal, failed, members }: EnsembleView): void {
  if (refusal) return showError(`Ensemble ${number} could not be resumed`, refusal);
  if (error) return showError(`Ensemble ${number} stopped`, error);
  if (status !== 'incomplete') return;
  notifications.show({
    title: `${failed} of the ${members} members of ensemble ${number} failed`,
    message: 'Read the Ensemble panel before you rely on the maps.',
    color: 'yellow',
    closeButtonProps: { 'aria-label': 'Dismiss' },
  });
}

export function takeEnsembleNews(project: string, ensemble: EnsembleView): void {
  if (project !== useProject.getState().path) return;
  change({ ensembles: [ensemble, ...without(ensemble.folder)] });
  if (!isRunning(ensemble)) announceEnd(ensemble);
}

export async function listEnsembles(): Promise<void> {
  const { path } = useProject.getState();
  if (!path) return;
  const known = useEnsembles.getState().ensembles;
  const listed = await attempt('The earlier ensembles could not be listed', () => call('ensemble.list', { path }));
  if (!listed || path !== useProject.getState().path) return;
  // News that came meanwhile is later than the list.
  const news = useEnsembles.getState().ensembles.filter((each) => !known.includes(each));
  change({ ensembles: [...news, ...listed.filter(({ folder }) => !news.some((each) => each.folder === folder))] });
}

export function trackEnsembles(): void {
  useProject.subscribe(({ path }, before) => {
    if (path === before.path) return;
    change({ ...useEnsembles.getInitialState(), shown: undefined });
    void listEnsembles();
  });
}
