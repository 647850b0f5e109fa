import { NativeSelect, Stack } from '@mantine/core';
import { useRef, type ReactElement, type ReactNode } from 'react';
import { isFromFile, type ShapeSource } from '../../../src-common/project/shapes.ts';
import type { Measure, Unit } from '../../../src-common/units.ts';
import { setField, useField, useFieldError } from '../document.ts';
import { ChoiceField, NumberField, TextField } from '../fields/inputs.tsx';
import { Row } from '../fields/layout.tsx';
import { SourcePicker } from './source-picker.tsx';
import { useLayer } from './vectors.ts';

/** The form of a shape that a file gives. */
export function SourceFields({ field }: { field: string }): ReactElement {
  const source = useField<ShapeSource>(field);
  const { view, error } = useLayer(source);
  const isReported = useFieldError(field) !== undefined;
  return (
    <Stack gap={6} data-field={field}>
      <TextField field={`${field}.file`} label="File" needed />
      {source && view && <SourcePicker source={source} view={view} onChange={(changed) => setField(field, changed)} />}
      {error && !isReported && <div className="editor-note editor-as-written">{error}</div>}
    </Stack>
  );
}

/** The fields of a shape's file, with the one in use even if the file lacks it. Undefined for a shape that was drawn. */
function useFileFields(shape: string, inUse: string | undefined): string[] | undefined {
  const value = useField<ShapeSource | unknown[]>(shape);
  const source = isFromFile(value) ? value : undefined;
  const { view } = useLayer(source);
  return source && [...new Set([...(view?.fields ?? []), ...(inUse ? [inUse] : [])])];
}

/** Chooses one of the fields of a shape's file. */
export function FileFieldChoice({
  shape,
  none,
  ...bound
}: Record<'shape' | 'field' | 'label' | 'none', string>): ReactNode {
  const fields = useFileFields(shape, useField<string>(bound.field));
  return (
    fields && (
      <ChoiceField {...bound} choices={{ '': none, ...Object.fromEntries(fields.map((name) => [name, name])) }} />
    )
  );
}

interface ValueProps {
  shape: string;
  field: string;
  label: string;
  measure?: Measure;
  unit?: Unit;
  optional?: boolean;
  placeholder?: string;
  /** The unit that a field's values are read in, whatever the units on show. */
  symbol?: string;
  /** The number to go back to from a field. */
  usual: number;
}

/** One number for a shape, or, if a file gives it, a field that holds each feature's own. */
export function NumberOrFileField({ shape, usual, symbol, ...bound }: ValueProps): ReactElement {
  const value = useField<number | { field: string }>(bound.field);
  const from = typeof value === 'object' ? value : undefined;
  const fields = useFileFields(shape, from?.field) ?? (from && [from.field]);
  const error = useFieldError(bound.field);
  const lastNumber = useRef(usual);
  if (!fields?.length) return <NumberField {...bound} />;
  const choose = (name: string): void => {
    if (typeof value === 'number') lastNumber.current = value;
    setField(bound.field, name ? { ...from, field: name } : lastNumber.current);
  };
  return (
    <Row>
      <NativeSelect
        size="xs"
        label={`${bound.label} from`}
        data-field={from && bound.field}
        error={from && error}
        data={[
          { value: '', label: 'One value' },
          ...fields.map((name) => ({ value: name, label: symbol ? `${name} (${symbol})` : name })),
        ]}
        value={from?.field ?? ''}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      />
      {!from && <NumberField {...bound} />}
    </Row>
  );
}
