import type { FileKind } from '../../src-common/api/host.ts';
import { isSideCar } from '../../src-common/terrain-files.ts';
import { call, host } from '../host/call.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';

const SIDE_CAR = /\.(qpj|pgw|pngw|jgw|jpgw|jpegw|wpw|dbf|shx|cpg|sbn|sbx|qix|qmd)$/i;

/** Asks for files, unless they were dropped, and gives them as the project should name them, without side-cars. */
export async function chooseFiles(kind: FileKind, dropped?: File[]): Promise<string[]> {
  const path = useProject.getState().path!;
  const names = await attempt('The file could not be added', async () => {
    const files = await (dropped ? host.takeFiles(dropped, path) : host.chooseFiles(kind, path));
    const main = files.filter((file) => !isSideCar(file) && !SIDE_CAR.test(file));
    if (files.length > 0 && main.length === 0)
      throw new Error('These only describe another file. Choose that with them.');
    return Promise.all(main.map((file) => call('project.nameFile', { path, file })));
  });
  return (useProject.getState().path === path && names) || [];
}
