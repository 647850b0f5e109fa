import type { HostEvent } from '../../../src-common/api/messages.ts';

type UndoCommand = 'undo' | 'redo';

const NOT_TEXT = ['button', 'checkbox', 'color', 'file', 'radio', 'range', 'reset', 'submit'];

function isTyping(): boolean {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement) return !field.readOnly && !NOT_TEXT.includes(field.type);
  return field instanceof HTMLTextAreaElement || (field instanceof HTMLElement && field.isContentEditable);
}

function commandOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): UndoCommand | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // Layouts without Latin letters go by the key's place.
  const letter = (/^\p{ASCII}+$/u.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && ctrlKey ? 'redo' : undefined;
}

/**
 * Sends undo and redo to the text field that has the focus, and otherwise to the project. Gives the function that the
 * host's events pass through.
 */
export function routeUndo(deliver: (event: HostEvent) => void): (event: HostEvent) => void {
  // Left alone, Chromium spends the key on the last field that was typed in, and the menu never sees it.
  window.addEventListener('keydown', (event) => {
    const command = commandOf(event);
    if (!command || event.defaultPrevented || isTyping()) return;
    event.preventDefault();
    deliver({ kind: 'command', command });
  });
  return (event) => {
    if (event.kind === 'command' && (event.command === 'undo' || event.command === 'redo') && isTyping())
      document.execCommand(event.command);
    else deliver(event);
  };
}
