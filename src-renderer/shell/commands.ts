import type { Command } from '../../src-common/api/messages.ts';
import { closeLab, openLab, redoInLab, undoInLab, useLab } from '../channel/lab-state.ts';
import { exportEnsembleImage } from '../ensemble/ensemble-actions.ts';
import { isOnStage } from '../ensemble/ensemble-state.ts';
import { openManual, useManual } from '../manual/manual-state.ts';
import { exportImage } from '../results/exports.ts';
import { cancelRun, pauseOrResume, startRun } from '../run/run-actions.ts';
import { redo, undo } from '../state/project.ts';
import { commitTyping } from '../ui/draft-input.tsx';
import {
  chooseProject,
  chooseTerrain,
  closeProject,
  openExample,
  openPack,
  packProject,
  save,
  saveAs,
} from './project-actions.ts';
import { useSession } from './session.ts';

export const ACTIONS: Record<Command, () => unknown> = {
  new: chooseTerrain,
  open: chooseProject,
  example: openExample,
  save,
  saveAs,
  close: closeProject,
  undo,
  redo,
  run: startRun,
  pause: pauseOrResume,
  cancel: cancelRun,
  exportImage: () => (isOnStage() ? exportEnsembleImage() : exportImage()),
  pack: packProject,
  openPack,
  channelLab: openLab,
  manual: () => openManual(),
  firstStudy: () => openManual('first-study.md'),
  troubleshooting: () => openManual('troubleshooting.md'),
  shortcuts: () => useSession.setState({ dialog: 'shortcuts' }),
  diagnostics: () => useSession.setState({ dialog: 'diagnostics' }),
  about: () => useSession.setState({ dialog: 'about' }),
};

/** The lab covers the project, so what would act on that unseen acts on the lab, or does nothing. */
const IN_LAB: Partial<typeof ACTIONS> = {
  undo: undoInLab,
  redo: redoInLab,
  close: closeLab,
  run: () => undefined,
  exportImage: () => undefined,
};

export const isDialogOpen = (): boolean => document.querySelector('[aria-modal="true"]') !== null;

/** For native menus and keys, which a dialog does not cover. Only the editor's dialogs hold edits to undo or save. */
export function obey(command: Command): void {
  const { busy, dialog } = useSession.getState();
  if (busy || dialog || useManual.getState().isOpen) return;
  if (isDialogOpen() && !['undo', 'redo', 'save'].includes(command)) return;
  commitTyping();
  ((useLab.getState().isOpen && IN_LAB[command]) || ACTIONS[command])();
}
