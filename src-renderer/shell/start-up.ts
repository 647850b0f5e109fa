import type { HostEvent } from '../../src-common/api/messages.ts';
import { listEnsembles, takeEnsembleNews, trackEnsembles } from '../ensemble/ensemble-state.ts';
import { call, host } from '../host/call.ts';
import { drivePlayback } from '../results/playback.ts';
import { keepRunData } from '../results/run-data.ts';
import { listRuns, takeRunNews, trackRuns } from '../run/track-runs.ts';
import { attempt } from '../state/notify.ts';
import { isUnsaved, useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { obey } from './commands.ts';
import { keepDrafts, writeDraft } from './drafts.ts';
import { keepProjectFresh, refreshProject } from './keep-fresh.ts';
import { openProject } from './project-actions.ts';
import { projectName } from './project-name.ts';
import { useSession } from './session.ts';

/** Names the open project to this window after a reload. */
const OPEN_PROJECT = 'freshet.project';

function hear(event: HostEvent): void {
  if (event.kind === 'run') takeRunNews(event.project, event.run);
  else if (event.kind === 'ensemble') takeEnsembleNews(event.project, event.ensemble);
  else if (event.kind === 'command') obey(event.command);
  else if (event.kind === 'open') void openProject(event.path);
  else {
    const isBack = useSession.getState().connectionLost && !event.lost;
    useSession.setState({ connectionLost: event.lost });
    if (!isBack) return;
    refreshProject();
    if (isUnsaved(useProject.getState())) writeDraft();
    void listRuns();
    void listEnsembles();
  }
}

function reportStatus(): void {
  useProject.subscribe((state, before) => {
    const [name, unsaved] = [state.path && projectName(state), isUnsaved(state)];
    if (state.path === before.path && name === projectName(before) && unsaved === isUnsaved(before)) return;
    sessionStorage.setItem(OPEN_PROJECT, state.path ?? '');
    host.setStatus({ project: state.path, name, unsaved });
  });
}

export async function startUp(): Promise<void> {
  keepProjectFresh();
  keepDrafts();
  trackRuns();
  trackEnsembles();
  keepRunData();
  drivePlayback();
  reportStatus();
  host.listen(hear);
  const welcome = await attempt('Freshet could not start', () => call('app.welcome', {}));
  if (welcome) {
    useView.setState({ preferences: welcome.preferences });
    useSession.setState({ version: welcome.version, recent: welcome.recent });
    const path = sessionStorage.getItem(OPEN_PROJECT) ?? welcome.initialProject;
    if (path) await openProject(path);
  }
  useSession.setState({ started: true });
}
