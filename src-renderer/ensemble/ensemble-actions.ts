import type { EnsembleTable, EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import type { Request } from '../../src-common/api/messages.ts';
import { ENSEMBLE_FILES, ENSEMBLE_MAPS } from '../../src-common/ensemble.ts';
import { UNITS } from '../../src-common/units.ts';
import { call } from '../host/call.ts';
import { deliver } from '../host/deliver.ts';
import { mapAsPng } from '../map/export-image.ts';
import { save } from '../shell/project-actions.ts';
import { fileStem } from '../shell/project-name.ts';
import { ask } from '../shell/question.tsx';
import { attempt } from '../state/notify.ts';
import { editsMade } from '../state/pending-edits.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { dropEnsemble, showEnsemble, shownEnsemble, takeEnsembleNews, useEnsembles } from './ensemble-state.ts';

export async function startEnsemble(choices: Omit<Request<'ensemble.start'>, 'path' | 'document'>): Promise<void> {
  await editsMade();
  const { path, document } = useProject.getState();
  if (!path || !document || !(await save())) return;
  const started = await attempt('The ensemble could not start', () =>
    call('ensemble.start', { path, document, ...choices }),
  );
  if (!started || useProject.getState().path !== path) return;
  if (!useEnsembles.getState().ensembles.some(({ folder }) => folder === started.folder))
    takeEnsembleNews(path, started);
  showEnsemble(started.folder);
}

export async function resumeEnsemble({ folder }: EnsembleView): Promise<void> {
  const { path } = useProject.getState();
  if (path) await attempt('The ensemble could not be resumed', () => call('ensemble.resume', { path, folder }));
}

export async function cancelEnsemble({ folder }: EnsembleView): Promise<void> {
  await attempt('The ensemble could not be cancelled', () => call('ensemble.cancel', { folder }));
}

export async function deleteEnsemble({ folder, number }: EnsembleView): Promise<void> {
  const answer = await ask({
    title: `Delete ensemble ${number}?`,
    text: 'Its members, maps and tables are removed from the disk. This cannot be undone.',
    answers: ['Delete', 'Keep'],
    usual: 'Keep',
    destructive: 'Delete',
  });
  if (answer !== 'Delete') return;
  const done = await attempt('The ensemble could not be deleted', () => call('ensemble.delete', { folder }));
  if (done !== undefined) dropEnsemble(folder);
}

async function offer(ending: string, make: (folder: string) => Promise<Uint8Array>): Promise<void> {
  const [{ path }, ensemble] = [useProject.getState(), shownEnsemble(useEnsembles.getState())];
  if (!path || !ensemble) return;
  const name = `${fileStem(path)}-ensemble-${ensemble.number}-${ending.replaceAll('_', '-')}`;
  await attempt('The export failed', async () => deliver(name, { bytes: await make(ensemble.folder), warnings: [] }));
}

export const exportEnsembleImage = (): Promise<void> =>
  offer(ENSEMBLE_MAPS[useEnsembles.getState().map].file.replace('.tif', '.png'), mapAsPng);

export function exportEnsembleGeoTiff(): Promise<void> {
  const [name, { units }] = [useEnsembles.getState().map, useView.getState().preferences];
  const { file, of } = ENSEMBLE_MAPS[name];
  const unit = { probability: '', depth: `-${UNITS.length[units].symbol}`, arrival: '-s' }[of];
  return offer(file.replace('.tif', `${unit}.tif`), (folder) => call('ensemble.geotiff', { folder, name, units }));
}

export const exportEnsembleTable = (name: EnsembleTable): Promise<void> =>
  offer(ENSEMBLE_FILES[name], (folder) => call('ensemble.table', { folder, name }));
