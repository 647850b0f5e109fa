import { NativeSelect, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { followsTimeline } from '../derived/compute-layer.ts';
import { SECONDS } from '../editor/fields/time-units.ts';
import { isHazard, isOfTracer, QUANTITIES, useResults, type Quantity } from '../state/results.ts';
import { MeasureInput } from '../ui/measure-input.tsx';
import { QUANTITY_WORDS } from './quantity-words.ts';
import { useRunData } from './run-data.ts';

export function LayerChoice({ run }: { run: RunView }): ReactNode {
  const { runs, quantity, threshold, comparedWith } = useResults();
  const { measure, classes } = QUANTITY_WORDS[quantity];
  const isOlder = useRunData(({ study }) => run.flood !== undefined && study?.hasHazardMaps === false);
  const choices = (isWanted: (value: Quantity) => boolean): { value: string; label: string; disabled: boolean }[] =>
    QUANTITIES.filter(isWanted).map((value) => ({
      value,
      label: QUANTITY_WORDS[value].label,
      disabled: !followsTimeline(value) && !run.flood,
    }));
  const once = run.flood ? '' : ', once solved';
  const others = runs.filter((other) => other !== run && other.frameTimes.length > 0);
  return (
    <Stack gap="xs">
      <NativeSelect
        label="Quantity"
        value={quantity}
        data={[
          { group: 'At the time on show', items: choices((value) => followsTimeline(value) && !isOfTracer(value)) },
          {
            group: `Over the whole flood${once}`,
            items: choices((value) => !followsTimeline(value) && !isHazard(value) && !isOfTracer(value)),
          },
          { group: `Hazard${once}`, items: choices((value) => isHazard(value) && (!isOlder || value === quantity)) },
          {
            group: 'Tracer',
            items: choices((value) => isOfTracer(value) && (Boolean(run.tracer) || value === quantity)),
          },
        ].filter(({ items }) => items.length > 0)}
        onChange={(event) =>
          useResults.setState({ quantity: event.currentTarget.value as Quantity, threshold: undefined })
        }
      />
      <SimpleGrid cols={2} spacing="xs">
        {classes ? (
          <NativeSelect
            label="Only above"
            value={threshold ?? ''}
            data={[
              { value: '', label: 'No threshold' },
              ...classes.slice(0, -1).map(({ name }, index) => ({
                value: String(index + 1),
                label: comparedWith ? `A difference of ${index + 1}` : name,
              })),
            ]}
            onChange={(event) => useResults.setState({ threshold: Number(event.currentTarget.value) || undefined })}
          />
        ) : (
          <MeasureInput
            label="Only above"
            placeholder="No threshold"
            measure={measure}
            unit={measure ? undefined : SECONDS}
            value={threshold}
            onChange={(value) => useResults.setState({ threshold: value })}
            onClear={() => useResults.setState({ threshold: undefined })}
          />
        )}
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
