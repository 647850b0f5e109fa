import type { FileKind } from '../../src-common/api/host.ts';
import { call, host } from '../host/call.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';

/** Asks for files, and gives them as the project should name them. */
export async function chooseFiles(kind: FileKind): Promise<string[]> {
  const path = useProject.getState().path!;
  const names = await attempt('The file could not be added', async () => {
    const files = await host.chooseFiles(kind, path);
    return Promise.all(files.map((file) => call('project.nameFile', { path, file })));
  });
  return (useProject.getState().path === path && names) || [];
}
