import { Alert, Stack, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { comparisonRows, NOT_REACHED } from '../../src-common/comparison-table.ts';
import type { Comparison, Pair } from '../../src-common/comparison.ts';
import { useUnits } from '../shell/preferences.ts';

interface Props {
  comparison: Comparison;
  labels: [string, string];
  /** The run that changes are measured from. */
  from: keyof Pair;
}

export function ComparisonView({ comparison, labels, from }: Props): ReactNode {
  const rows = comparisonRows(comparison, useUnits(), from);
  return (
    <Stack gap="xs">
      {comparison.warnings?.map((warning) => (
        <Alert key={warning} color="yellow" p="xs" role="status" styles={{ message: { fontSize: 12 } }}>
          {warning}
        </Alert>
      ))}
      <Table.ScrollContainer
        type="native"
        minWidth={0}
        maxHeight="50vh"
        tabIndex={0}
        role="region"
        aria-label="Figures"
      >
        <Table fz="xs" verticalSpacing={3} stickyHeader tabularNums>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Place</Table.Th>
              <Table.Th>Figure</Table.Th>
              {[...labels, from === 'first' ? 'Change' : 'First less second'].map((label) => (
                <Table.Th key={label} ta="right">
                  {label}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map(({ place, figure, first, second, change }, index) => (
              <Table.Tr key={index}>
                <Table.Td fw={500}>{place !== rows[index - 1]?.place && (place || 'Everywhere')}</Table.Td>
                <Table.Td>{figure}</Table.Td>
                {[first, second, change].map((text, column) => (
                  <Table.Td key={column} ta="right">
                    {text}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
      <Text size="xs" c="dimmed">
        Arrivals count from each run’s first breach, or else from its start. “{NOT_REACHED}” is where the flood did not
        come.
      </Text>
    </Stack>
  );
}
