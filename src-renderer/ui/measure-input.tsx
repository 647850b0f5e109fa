import { Text } from '@mantine/core';
import { useId, type ReactElement } from 'react';
import { UNITS, type Measure, type Unit } from '../../src-common/units.ts';
import { useView } from '../state/view.ts';
import { DraftInput, type DraftInputProps } from './draft-input.tsx';
import { numberText, readNumber } from './number-text.ts';

export interface MeasureInputProps extends Omit<DraftInputProps, 'text' | 'onCommit'> {
  /** In SI units, as is what `onChange` gets. */
  value: number | undefined;
  onChange(value: number): void;
  /** With it, the field may be emptied. */
  onClear?(): void;
  /** Shown and typed in the user's units. */
  measure?: Measure;
  /** For what is the same in both systems, such as time. */
  unit?: Unit;
  /** What holds while the field is empty, in SI units. */
  fallback?: number;
  /** Gives the reason to refuse a value. */
  refuse?(value: number): string | undefined;
  /** For a table, whose headings give the units. */
  hideUnit?: boolean;
}

/** A number in the user's units. The value changes only when other text is typed and finished. */
export function MeasureInput(props: MeasureInputProps): ReactElement {
  const { value, onChange, onClear, measure, unit: fixedUnit, fallback, refuse, hideUnit, ...rest } = props;
  const system = useView((state) => state.preferences.units);
  const unit = measure ? UNITS[measure][system] : fixedUnit;
  const unitId = useId();
  const symbol = hideUnit ? undefined : unit?.symbol;

  const commit = (text: string): string | undefined => {
    if (onClear && text.trim() === '') return void onClear();
    const read = readNumber(text, unit?.size);
    if ('fault' in read) return read.fault;
    return refuse?.(read.value) ?? void onChange(read.value);
  };

  return (
    <DraftInput
      inputMode="decimal"
      placeholder={numberText(fallback, unit?.size)}
      aria-details={symbol && unitId}
      rightSection={
        symbol && (
          <Text id={unitId} span size="xs" c="dimmed">
            {symbol}
          </Text>
        )
      }
      rightSectionWidth={symbol ? 14 + 6.5 * symbol.length : undefined}
      rightSectionPointerEvents="none"
      {...rest}
      text={numberText(value, unit?.size)}
      onCommit={commit}
    />
  );
}
