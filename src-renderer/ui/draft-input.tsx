import { TextInput, type TextInputProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactElement } from 'react';

export interface DraftInputProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  text: string;
  /** Takes the finished text, or gives the reason why not. */
  onCommit(text: string): string | undefined;
}

/** Makes the field in hand give up what was typed in it. Call it before a menu command reads the document. */
export function commitTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus();
}

/** A field that keeps what is typed to itself until Enter, or until it is left. Escape takes the typing back. */
export function DraftInput({ text, onCommit, error, onKeyDown, ...rest }: DraftInputProps): ReactElement {
  const [draft, setDraft] = useState<{ over: string; typed: string; fault?: string }>();
  if (draft && draft.over !== text) setDraft(undefined);

  const commit = (): void => {
    if (!draft) return;
    const fault = draft.typed === text ? undefined : onCommit(draft.typed);
    setDraft(fault === undefined ? undefined : { ...draft, fault });
  };
  const handleKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    const isSave = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 's';
    if ((event.key === 'Enter' && !event.nativeEvent.isComposing) || isSave) commit();
    if (event.key === 'Escape' && draft) {
      event.stopPropagation();
      setDraft(undefined);
    }
    onKeyDown?.(event);
  };

  return (
    <TextInput
      size="xs"
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft?.typed ?? text}
      error={draft?.fault ? `${draft.fault}${text && ` It is still ${text}.`}` : error}
      data-refused={draft?.fault ? true : undefined}
      data-mantine-stop-propagation={draft ? true : undefined}
      onChange={(event) => setDraft({ over: text, typed: event.currentTarget.value })}
      onBlur={commit}
      onKeyDown={handleKey}
    />
  );
}
