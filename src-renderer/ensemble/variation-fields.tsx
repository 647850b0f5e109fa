import { NativeSelect, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { unitOfDraw } from '../../src-common/ensemble-words.ts';
import type { Distribution, Use, Varied } from '../../src-common/project/ensemble.ts';
import { setField, useField } from '../editor/document.ts';
import { NumberField } from '../editor/fields/inputs.tsx';
import { Notes } from '../editor/fields/layout.tsx';
import { useUnits } from '../shell/preferences.ts';
import { asKind, kindOf, type DistributionKind } from './variation-edits.ts';

const KINDS: Record<DistributionKind, { label: string; numbers: Record<string, string> }> = {
  uniform: { label: 'Uniform', numbers: { low: 'Least', high: 'Most' } },
  triangular: { label: 'Triangular', numbers: { low: 'Least', mode: 'Most likely', high: 'Most' } },
  normal: { label: 'Normal', numbers: { mean: 'Mean', deviation: 'Standard deviation', low: 'Least', high: 'Most' } },
  'log-normal': {
    label: 'Log-normal',
    numbers: { median: 'Median', log10Deviation: 'Deviation of log₁₀', low: 'Least', high: 'Most' },
  },
};

export function KindChoice({ field, use }: { field: string; use: Use }): ReactElement {
  const given = useField<Distribution>(field)!;
  // A shift may be below zero, and so has no logarithm.
  const kinds = Object.entries(KINDS).filter(
    ([kind]) => use !== 'shift' || kind !== 'log-normal' || kind === kindOf(given),
  );
  return (
    <NativeSelect
      label="Distribution"
      data={kinds.map(([value, { label }]) => ({ value, label }))}
      value={kindOf(given)}
      onChange={(event) => setField(field, asKind(given, event.currentTarget.value as DistributionKind))}
    />
  );
}

export function DistributionNumbers({ field, varied, use }: { field: string; varied: Varied; use: Use }): ReactElement {
  const given = useField<Distribution>(field)!;
  const unit = unitOfDraw(varied, use, useUnits());
  const numbers = Object.entries(KINDS[kindOf(given)].numbers);
  return (
    <>
      <SimpleGrid cols={numbers.length === 3 ? 3 : 2} spacing="xs" verticalSpacing="xs">
        {numbers.map(([key, label], index) => {
          const isOptional = numbers.length === 4 && index >= 2;
          return (
            <NumberField
              key={key}
              field={Array.isArray(given) ? `${field}[${index}]` : `${field}.${key}`}
              label={label}
              unit={key === 'log10Deviation' ? undefined : unit}
              optional={isOptional}
              placeholder={isOptional ? '3 deviations' : undefined}
            />
          );
        })}
      </SimpleGrid>
      <Notes field={field} />
    </>
  );
}
