import { call } from '../host/call.ts';
import { attempt } from '../state/notify.ts';
import { showProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { keepProjectFresh } from './keep-fresh.ts';

export async function startUp(): Promise<void> {
  keepProjectFresh();
  await attempt('Freshet could not start', async () => {
    const { preferences, initialProject } = await call('app.welcome', {});
    useView.setState({ preferences });
    if (initialProject) showProject(await call('project.open', { path: initialProject }));
  });
}
