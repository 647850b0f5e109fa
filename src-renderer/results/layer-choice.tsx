import { NativeSelect, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { followsTimeline } from '../derived/compute-layer.ts';
import { SECONDS } from '../editor/fields/time-units.ts';
import { QUANTITIES, useResults, type Quantity } from '../state/results.ts';
import { MeasureInput } from '../ui/measure-input.tsx';
import { QUANTITY_WORDS } from './quantity-words.ts';

export function LayerChoice({ run }: { run: RunView }): ReactNode {
  const { runs, quantity, threshold, comparedWith } = useResults();
  const { measure } = QUANTITY_WORDS[quantity];
  const choices = (timed: boolean): { value: string; label: string; disabled: boolean }[] =>
    QUANTITIES.filter((value) => followsTimeline(value) === timed).map((value) => ({
      value,
      label: QUANTITY_WORDS[value].label,
      disabled: !timed && !run.flood,
    }));
  const others = runs.filter((other) => other !== run && other.frameTimes.length > 0);
  return (
    <Stack gap="xs">
      <NativeSelect
        label="Quantity"
        value={quantity}
        data={[
          { group: 'At the time on show', items: choices(true) },
          { group: run.flood ? 'Over the whole flood' : 'Over the whole flood, once solved', items: choices(false) },
        ]}
        onChange={(event) =>
          useResults.setState({ quantity: event.currentTarget.value as Quantity, threshold: undefined })
        }
      />
      <SimpleGrid cols={2} spacing="xs">
        <MeasureInput
          label="Only above"
          placeholder="No threshold"
          measure={measure}
          unit={measure ? undefined : SECONDS}
          value={threshold}
          onChange={(value) => useResults.setState({ threshold: value })}
          onClear={() => useResults.setState({ threshold: undefined })}
        />
        <NativeSelect
          label="Difference from"
          disabled={others.length === 0}
          value={comparedWith ?? ''}
          data={[
            { value: '', label: 'Nothing' },
            ...others.map(({ folder, number }) => ({ value: folder, label: `Run ${number}` })),
          ]}
          onChange={(event) => useResults.setState({ comparedWith: event.currentTarget.value || undefined })}
        />
      </SimpleGrid>
    </Stack>
  );
}
