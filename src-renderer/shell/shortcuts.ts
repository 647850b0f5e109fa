import { getHotkeyHandler, useWindowEvent } from '@mantine/hooks';
import type { Command } from '../../src-common/api/messages.ts';
import { playOrPauseLab, stepLab } from '../channel/lab-playback.ts';
import { useLab } from '../channel/lab-state.ts';
import { host } from '../host/call.ts';
import { playOrPause, step } from '../results/playback.ts';
import { isDialogOpen, obey } from './commands.ts';

interface Shortcut {
  command: Command;
  label: string;
  /** The first is the one that is shown. */
  keys: string[];
  /** A browser keeps these keys for itself. */
  needsMenus?: boolean;
  /** A text field has its own use for these keys. */
  notInFields?: boolean;
}

const IS_MAC = navigator.userAgent.includes('Mac');
const REDO = ['mod+Shift+Z', 'mod+Y'];

const COMMAND_KEYS: Shortcut[] = [
  { command: 'run', label: 'Run', keys: ['mod+Enter'] },
  { command: 'new', label: 'New from a terrain file', keys: ['mod+N'], needsMenus: true },
  { command: 'open', label: 'Open', keys: ['mod+O'] },
  { command: 'save', label: 'Save', keys: ['mod+S'] },
  { command: 'saveAs', label: 'Save as', keys: ['mod+Shift+S'] },
  { command: 'exportImage', label: 'Export the map as PNG', keys: ['mod+E'] },
  { command: 'close', label: 'Close the project', keys: ['mod+W'], needsMenus: true },
  { command: 'undo', label: 'Undo', keys: ['mod+Z'], notInFields: true },
  {
    command: 'redo',
    label: 'Redo',
    keys: navigator.userAgent.includes('Windows') ? REDO.toReversed() : REDO,
    notInFields: true,
  },
  { command: 'manual', label: 'Manual', keys: ['F1'] },
];

const play = (): void => (useLab.getState().isOpen ? playOrPauseLab() : playOrPause());
const move = (frames: number): void => (useLab.getState().isOpen ? stepLab(frames) : step(frames));

const PLAIN_KEYS = [
  { key: 'K', label: 'Play or pause', action: play },
  { key: ',', label: 'Previous frame', action: () => move(-1) },
  { key: '.', label: 'Next frame', action: () => move(1) },
  { key: '?', label: 'This list', action: () => obey('shortcuts') },
];

const available = (): Shortcut[] => COMMAND_KEYS.filter(({ needsMenus }) => host.hasMenus || !needsMenus);

export const keysInWords = (command: Command): string | undefined =>
  available()
    .find((shortcut) => shortcut.command === command)
    ?.keys[0].replace('mod', IS_MAC ? '⌘' : 'Ctrl');

export const shortcutList = (): [label: string, keys?: string][] => [
  ...available().map(({ label, command }): [string, string?] => [label, keysInWords(command)]),
  ...PLAIN_KEYS.map(({ label, key }): [string, string] => [label, key]),
];

const FIELDS = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';

function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || !(event.target instanceof Element)) return;
  const isTyping = event.target.matches(FIELDS);
  if (event.ctrlKey || event.metaKey || event.altKey || event.key === 'F1') {
    // Native menus send these as commands.
    const mine = host.hasMenus ? [] : available().filter(({ notInFields }) => !(notInFields && isTyping));
    getHotkeyHandler(
      mine.flatMap(({ keys, command }) => keys.map((key): [string, () => void] => [key, () => obey(command)])),
    )(event);
  } else if (!isTyping && !event.target.matches('select') && !isDialogOpen()) {
    PLAIN_KEYS.find(({ key }) => key === event.key.toUpperCase())?.action();
  }
}

export function useShortcuts(): void {
  useWindowEvent('keydown', handleKey);
}
