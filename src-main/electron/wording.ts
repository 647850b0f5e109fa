import { basename } from 'node:path';
import type { Question } from './desktop.ts';
import type { Status } from './shell-requests.ts';

function nameOf({ project = '', name }: Status): string {
  return name || basename(project, '.freshet');
}

export function windowTitle(status: Status): string {
  return status.project ? `${status.unsaved ? '• ' : ''}${nameOf(status)} – Freshet` : 'Freshet';
}

/** Nothing, when closing loses nothing. */
export function closingQuestion(
  status: Status,
  hasRun: boolean,
  hasEnsemble = false,
): Question<'save' | 'close' | 'stay'> | undefined {
  const live = hasRun || hasEnsemble;
  const stopping = [
    hasRun && 'Closing stops the run at a checkpoint.',
    hasEnsemble && 'Closing stops the ensemble, and keeps its finished members.',
    `You can resume ${hasRun && hasEnsemble ? 'both' : 'it'} when you open the project again.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (status.unsaved)
    return {
      message: `Save your changes to “${nameOf(status)}”?`,
      detail: `They will be lost otherwise.${live ? ` ${stopping}` : ''}`,
      buttons: [
        ['Save', 'save'],
        ['Don’t save', 'close'],
        ['Cancel', 'stay'],
      ],
    };
  if (!live) return undefined;
  return {
    message: `${hasRun ? 'A run' : 'An ensemble'} has not finished. Close Freshet?`,
    detail: stopping,
    buttons: [
      [`Stop the ${hasRun ? 'run' : 'ensemble'} and close`, 'close'],
      ['Cancel', 'stay'],
    ],
  };
}

export function crashQuestion(reason: string): Question<'reload' | 'close'> {
  return {
    message: `Freshet’s window ${reason === 'oom' ? 'ran out of memory' : 'stopped unexpectedly'}.`,
    detail: 'Runs carry on. Unsaved edits are offered back when the project is opened again.',
    buttons: [
      ['Reopen', 'reload'],
      ['Close Freshet', 'close'],
    ],
  };
}

export function replaceQuestion(path: string): Question<boolean> {
  return {
    message: `“${basename(path)}” already exists. Replace it?`,
    detail: path,
    buttons: [
      ['Replace', true],
      ['Cancel', false],
    ],
  };
}
