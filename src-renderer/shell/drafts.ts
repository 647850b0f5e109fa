import type { OpenedProject } from '../../src-common/api/views.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { call } from '../host/call.ts';
import { showError } from '../state/notify.ts';
import { edit, isUnsaved, useProject } from '../state/project.ts';
import { ask } from './question.tsx';
import { useSession } from './session.ts';

/** The most work that a crash can cost. */
const DRAFT_MS = 400;

let timer: ReturnType<typeof setTimeout> | undefined;
/** In order, so that a late draft cannot bring back edits that were saved or discarded. */
let writes: Promise<unknown> = Promise.resolve();

function write(path: string, document?: ProjectFile): Promise<unknown> {
  clearTimeout(timer);
  timer = undefined;
  writes = writes
    .then(() => call('project.keepDraft', { path, document }))
    .catch((error) => {
      if (!useSession.getState().connectionLost) showError('Unsaved edits are not protected against a crash', error);
    });
  return writes;
}

export const dropDraft = (path: string): Promise<unknown> => write(path);

export function writeDraft(): void {
  const state = useProject.getState();
  if (state.path) void write(state.path, isUnsaved(state) ? state.document : undefined);
}

export function keepDrafts(): void {
  useProject.subscribe((state, before) => {
    const changed = state.document !== before.document || state.saved !== before.saved;
    if (changed && state.path === before.path && (isUnsaved(state) || isUnsaved(before)))
      timer ??= setTimeout(writeDraft, DRAFT_MS);
  });
  document.addEventListener('visibilitychange', () => timer && writeDraft());
}

export async function offerRecovery({ path, recovered }: OpenedProject): Promise<void> {
  if (!recovered) return;
  const answer = await ask({
    title: 'Recover unsaved edits?',
    text: 'This project was closed with edits that were never saved. If you recover them, Undo goes back to the saved file.',
    answers: ['Discard', 'Recover'],
    usual: 'Recover',
    destructive: 'Discard',
  });
  // Dismissing the question must lose nothing.
  if (answer === 'Discard') await dropDraft(path);
  else if (useProject.getState().path === path) edit(() => recovered);
}
