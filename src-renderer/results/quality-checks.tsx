import { Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { QualityChecks as Checks } from '../../src-common/study-figures.ts';
import { formatMeasure } from '../../src-common/units.ts';
import { useUnits } from '../shell/preferences.ts';

export function QualityChecks({ quality: { capped, closedEdges, stillSpreading } }: { quality: Checks }): ReactNode {
  const units = useUnits();
  const edges = closedEdges.map(({ side, length }) => `${side} (${formatMeasure(length, 'length', units, 0)})`);
  const places = capped.length === 1 ? 'one place' : `${capped.length} places`;
  const checks: [failed: boolean, good: string, bad: string][] = [
    [stillSpreading, 'The flood had stopped spreading', 'The flood was still spreading at the end'],
    [edges.length > 0, 'It reached no closed edge', `It reached a closed edge: ${edges.join(', ')}`],
    [capped.length > 0, 'No speed was capped', `Speeds were capped in ${places}, and are not reliable there`],
  ];
  return (
    <Stack component="ul" aria-label="Quality checks" gap={2} m={0} p={0}>
      {checks.map(([failed, good, bad]) => (
        <Group component="li" key={good} gap={6} wrap="nowrap">
          {failed ? (
            <IconAlertTriangle size={14} color="var(--mantine-color-orange-7)" style={{ flex: 'none' }} aria-hidden />
          ) : (
            <IconCheck size={14} color="var(--mantine-color-teal-7)" aria-hidden />
          )}
          <Text size="xs" fw={failed ? 500 : undefined} c={failed ? undefined : 'dimmed'}>
            {failed ? bad : good}
          </Text>
        </Group>
      ))}
    </Stack>
  );
}
