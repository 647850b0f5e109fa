import { Checkbox } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import { setField, useField } from '../document.ts';

/** Adds or removes a group of settings. It starts as `first`, and comes back as it was. */
export function OptionToggle({ field, label, first }: { field: string; label: string; first: object }): ReactElement {
  const value = useField<object>(field);
  const last = useRef(first);
  const toggle = (): void => {
    if (value) last.current = value;
    setField(field, value ? undefined : last.current);
  };
  return <Checkbox size="xs" label={label} data-field={field} checked={Boolean(value)} onChange={toggle} />;
}
