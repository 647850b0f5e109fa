import { PACK_ENDING } from '../../src-common/api/exports.ts';
import type { OpenedProject } from '../../src-common/api/views.ts';
import { call, host } from '../host/call.ts';
import { deliver } from '../host/deliver.ts';
import { attempt } from '../state/notify.ts';
import { editsMade } from '../state/pending-edits.ts';
import { isUnsaved, showProject, useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { dropDraft, offerRecovery } from './drafts.ts';
import { fileStem, projectName } from './project-name.ts';
import { ask } from './question.tsx';
import { closeDialog, useSession } from './session.ts';

/** Whether the project, as it was when this was called, is now on disk. */
export async function save(): Promise<boolean> {
  await editsMade();
  const { path, document, saved } = useProject.getState();
  if (!path || !document || document === saved) return true;
  const reply = await attempt('The project could not be saved', () => call('project.save', { path, document }));
  if (reply === undefined) return false;
  if (useProject.getState().path === path) useProject.setState({ saved: document });
  return true;
}

async function mayLeave(): Promise<boolean> {
  await editsMade();
  const state = useProject.getState();
  if (!isUnsaved(state)) return true;
  const answer = await ask({
    title: 'Save your edits?',
    text: `“${projectName(state)}” has edits that are not saved.`,
    answers: ['Discard', 'Cancel', 'Save'],
    usual: 'Save',
    destructive: 'Discard',
  });
  return answer === 'Save' ? save() : answer === 'Discard';
}

function show(opened?: OpenedProject): void {
  const left = useProject.getState().path;
  if (left) void dropDraft(left);
  useView.setState({ panel: 'model', tool: 'select' });
  showProject(opened);
}

/** The window takes no edits meanwhile, since the project that comes next would not have them. */
async function whileBusy<Result>(
  busy: string,
  failure: string,
  step: () => Promise<Result>,
): Promise<Result | undefined> {
  useSession.setState({ busy });
  const result = await attempt(failure, step);
  useSession.setState({ busy: undefined });
  return result;
}

/** The present project stays, with its edits, unless the next one opens. */
async function replaceProject(busy: string, failure: string, open: () => Promise<OpenedProject>): Promise<void> {
  if (useSession.getState().busy || !(await mayLeave())) return;
  const opened = await whileBusy(busy, failure, open);
  if (!opened) return;
  const isSame = opened.path === useProject.getState().path;
  show(opened);
  if (!isSame) void offerRecovery(opened);
}

export function openProject(path: string): Promise<void> {
  closeDialog();
  return replaceProject('Opening the project', 'The project could not be opened', () => call('project.open', { path }));
}

const openAnExample = (coast: boolean): Promise<void> =>
  replaceProject('Preparing the example', 'The example could not be opened', () => call('project.example', { coast }));

export const openExample = (): Promise<void> => openAnExample(false);
export const openCoastalExample = (): Promise<void> => openAnExample(true);

export async function chooseProject(): Promise<void> {
  if (!host.chooseProject) return useSession.setState({ dialog: 'open' });
  const path = await attempt('No project could be chosen', async () => host.chooseProject?.());
  if (path) await openProject(path);
}

const TERRAIN_FAILURE = 'The terrain could not be opened';

export async function chooseTerrain(): Promise<void> {
  const files = await attempt(TERRAIN_FAILURE, () => host.chooseFiles('terrain'));
  if (files?.length)
    await replaceProject('Reading the terrain', TERRAIN_FAILURE, () => call('project.fromTerrain', { files }));
}

const PACK_FAILURE = 'The pack could not be opened';
/** A browser numbers a second download as "valley.freshet (1).zip". */
const PACK_NAME = /\.freshet[^.]*\.zip$/i;

const unpack = (take: () => Promise<string[]>): Promise<void> =>
  replaceProject('Unpacking the project', PACK_FAILURE, async () => call('pack.open', { file: (await take())[0] }));

export async function openPack(): Promise<void> {
  const files = await attempt(PACK_FAILURE, () => host.chooseFiles('pack'));
  if (files?.length) await unpack(async () => files);
}

/** With its edits, saved or not. */
export async function packProject(): Promise<void> {
  await editsMade();
  const { path, document } = useProject.getState();
  if (!path || !document) return;
  await whileBusy('Packing the project', 'The project could not be packed', async () =>
    deliver(fileStem(path) + PACK_ENDING, await call('pack.make', { path, document })),
  );
}

export function openDropped(dropped: File[]): Promise<void> {
  const pack = dropped.find(({ name }) => PACK_NAME.test(name));
  if (pack) return unpack(() => host.takeFiles([pack]));
  const project = dropped.find(({ name }) => /\.freshet$/i.test(name));
  if (!project) {
    return replaceProject('Reading the terrain', TERRAIN_FAILURE, async () =>
      call('project.fromTerrain', { files: await host.takeFiles(dropped) }),
    );
  }
  return replaceProject('Opening the project', 'The project could not be opened', async () => {
    const paths = await host.takeFiles(dropped);
    return call('project.open', { path: paths[dropped.indexOf(project)] });
  });
}

/** `to` is a path, or a bare name for a copy in the same folder. */
export async function saveCopy(to: string): Promise<void> {
  await editsMade();
  const { path, document } = useProject.getState();
  if (!path || !document) return;
  const opened = await whileBusy('Saving', 'The project could not be saved', () =>
    call('project.saveAs', { path, document, to }),
  );
  if (!opened) return;
  closeDialog();
  show(opened);
}

export async function saveAs(): Promise<void> {
  const { path } = useProject.getState();
  if (!path) return;
  if (!host.chooseSaveAs) return useSession.setState({ dialog: 'saveAs' });
  const to = await attempt('The project could not be saved', async () => host.chooseSaveAs?.(path));
  if (to) await saveCopy(to);
}

export async function closeProject(): Promise<void> {
  if (!(await mayLeave())) return;
  show();
  const welcome = await attempt('The recent projects could not be listed', () => call('app.welcome', {}));
  if (welcome) useSession.setState({ recent: welcome.recent });
}
