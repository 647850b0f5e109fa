import type { Checked } from '../../src-common/api/views.ts';
import { call } from '../host/call.ts';
import { useProject } from '../state/project.ts';
import { latestWins } from './latest-wins.ts';
import { problemsOf } from './problems-of.ts';
import { useSession } from './session.ts';

const QUIET_MS = 250;

const describeTerrain = latestWins(async (isLatest) => {
  const { path, document } = useProject.getState();
  if (!path || !document) return;
  // The check says what is wrong with a terrain that cannot be read.
  const terrain = await call('terrain.describe', { path, document }).catch(() => undefined);
  if (isLatest() && terrain?.key !== useProject.getState().terrain?.key) useProject.setState({ terrain });
});

const check = latestWins(async (isLatest) => {
  const { path, document } = useProject.getState();
  if (!path || !document) return;
  const checked = await call('project.check', { path, document }).catch((error): Checked => ({
    problems: problemsOf(error),
    warnings: [],
  }));
  if (isLatest()) useProject.setState({ checked: { ...checked, document } });
});

export function refreshProject(): void {
  if (useSession.getState().connectionLost) return;
  describeTerrain(0);
  check(0);
}

/** Keeps `terrain` and `checked` in step with the document. */
export function keepProjectFresh(): void {
  useProject.subscribe(({ path, document, checked }, before) => {
    if (path !== before.path || (before.checked && !checked)) return refreshProject();
    if (document === before.document) return;
    const [now, then] = [document, before.document].map((each) => [each?.terrain, each?.crs, each?.grid?.extent]);
    if (now.some((part, index) => part !== then[index])) describeTerrain(0);
    check(QUIET_MS);
  });
  // The project's files may have been changed in another program.
  window.addEventListener('focus', refreshProject);
}
