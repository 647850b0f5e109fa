import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { UNITS } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { DraftInput } from '../../ui/draft-input.tsx';
import { MeasureInput, type MeasureInputProps } from '../../ui/measure-input.tsx';
import { setField, useField, useFieldError } from '../document.ts';
import { rangeFault } from './range-fault.ts';

// Inputs bound to one field of the project. `data-field` is how a problem finds its input.

interface Bound {
  field: string;
  label: string;
  description?: string;
}

type NumberProps = Bound & Partial<MeasureInputProps> & { optional?: boolean };

/** It may be emptied if it is `optional` or has a `fallback`. */
export function NumberField({ field, optional, ...rest }: NumberProps): ReactElement {
  const system = useView((state) => state.preferences.units);
  const unit = rest.measure ? UNITS[rest.measure][system] : rest.unit;
  return (
    <MeasureInput
      data-field={field}
      value={useField<number>(field)}
      error={useFieldError(field)}
      refuse={(value) => rangeFault(useProject.getState().document!, field, value, unit)}
      onChange={(value) => setField(field, value)}
      onClear={optional || rest.fallback !== undefined ? () => setField(field, undefined) : undefined}
      {...rest}
    />
  );
}

export function TextField({
  field,
  needed,
  ...rest
}: Bound & { needed?: boolean; placeholder?: string }): ReactElement {
  const commit = (text: string): string | undefined =>
    needed && !text.trim() ? 'This cannot be empty.' : void setField(field, text.trim() || undefined);
  const text = useField<string>(field) ?? '';
  return <DraftInput data-field={field} text={text} error={useFieldError(field)} onCommit={commit} {...rest} />;
}

interface ChoiceProps extends Bound {
  /** Labels by value. The value '' leaves the key out. */
  choices: Record<string, string>;
  fallback?: string;
  /** Takes the place of writing the field. */
  onChange?(value: string | undefined): void;
}

export function ChoiceField({ field, choices, fallback = '', onChange, ...rest }: ChoiceProps): ReactElement {
  const change = onChange ?? ((value) => setField(field, value));
  return (
    <NativeSelect
      size="xs"
      data-field={field}
      data={Object.entries(choices).map(([value, label]) => ({ value, label }))}
      value={useField<string>(field) ?? fallback}
      error={useFieldError(field)}
      onChange={(event) => change(event.currentTarget.value || undefined)}
      {...rest}
    />
  );
}

export function CheckField({ field, fallback, ...rest }: Bound & { fallback: boolean }): ReactElement {
  return (
    <Checkbox
      size="xs"
      data-field={field}
      checked={useField<boolean>(field) ?? fallback}
      error={useFieldError(field)}
      onChange={(event) => setField(field, event.currentTarget.checked)}
      {...rest}
    />
  );
}
