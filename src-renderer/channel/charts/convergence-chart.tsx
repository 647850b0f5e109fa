import { Center, Group, Loader, Stack, Table, Text } from '@mantine/core';
import { useMemo, type ReactNode } from 'react';
import { convergencePlot } from '../../../src-common/channel/plots.ts';
import type { Convergence } from '../../../src-common/channel/study.ts';
import { Hint } from '../../editor/fields/layout.tsx';
import { useUnits } from '../../shell/preferences.ts';
import { Caution } from '../../ui/caution.tsx';
import { useLab } from '../lab-state.ts';
import { useAnswer } from '../use-answers.ts';
import { REFERENCES } from './error-table.tsx';
import { LabPlot } from './lab-plot.tsx';
import { capitalised, SchemeName } from './scheme-name.tsx';

function Found({ convergence }: { convergence: Convergence }): ReactNode {
  const system = useUnits();
  const plot = useMemo(() => convergencePlot(convergence, system), [convergence, system]);
  const { curves, reference, warnings } = convergence;
  const failures = curves.flatMap(({ label, failure }) => (failure ? [`${capitalised(label)}: ${failure}`] : []));
  return (
    <div className="channel-beside">
      <LabPlot plot={plot} />
      <Stack gap={8} className="channel-scroll" tabIndex={0}>
        <Table className="channel-table" aria-label="Orders of convergence" verticalSpacing={4}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Scheme</Table.Th>
              <Table.Th>Order</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {curves.map(({ label, points, failure }, index) => (
              <Table.Tr key={label}>
                <Table.Th scope="row">
                  <SchemeName index={index} label={label} />
                </Table.Th>
                <Table.Td>{failure ? 'Failed' : (points.at(-1)?.order?.toFixed(2) ?? '–')}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
        <Hint>
          Between the two finest grids, against {REFERENCES[reference]}. An error that is only rounding has none.
        </Hint>
        {warnings.length + failures.length > 0 && <Caution>{[...warnings, ...failures].join('\n')}</Caution>}
      </Stack>
    </div>
  );
}

/** It is worked out only while it is on show. */
export function ConvergenceChart(): ReactNode {
  useAnswer('convergence');
  const { reach, value, problems } = useLab((state) => state.convergence);
  const isFresh = useLab((state) => state.reach === reach);
  if (isFresh && problems.length > 0)
    return <Caution colour="red">{problems.map(({ message }) => message).join('\n')}</Caution>;
  if (isFresh && value) return <Found convergence={value} />;
  return (
    <Center h="100%">
      <Group gap="xs" role="status">
        <Loader size={14} aria-hidden />
        <Text size="sm" c="dimmed">
          Solving on finer and finer grids…
        </Text>
      </Group>
    </Center>
  );
}
