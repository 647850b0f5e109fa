import { ColorSwatch, Group, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { bandNames, sumOf } from '../../src-common/consequence-tables.ts';
import type { ByHazardAndArrival } from '../../src-common/consequences.ts';
import { AUSTRALIAN_CLASSES } from '../../src-common/hazard-classes.ts';

const MOST_ROWS = 200;
const LOOK = { fz: 'xs', verticalSpacing: 5, horizontalSpacing: 6, tabularNums: true } as const;

function Headings({ headings }: { headings: string[] }): ReactNode {
  return (
    <Table.Thead>
      <Table.Tr>
        {headings.map((heading, column) => (
          <Table.Th key={heading} scope="col" ta={column > 0 ? 'right' : undefined} style={{ whiteSpace: 'nowrap' }}>
            {heading}
          </Table.Th>
        ))}
      </Table.Tr>
    </Table.Thead>
  );
}

interface CountsProps {
  counts: ByHazardAndArrival;
  bands: number[];
  format(count: number): string;
}

export function CountsTable({ counts, bands, format }: CountsProps): ReactNode {
  const cells = (row: number[], isTotal = false): ReactNode =>
    [...row, sumOf(row)].map((count, band) => (
      <Table.Td key={band} ta="right" fw={isTotal || band === row.length ? 600 : undefined}>
        {count > 0 ? format(count) : '–'}
      </Table.Td>
    ));
  const totals = counts[0].map((_, band) => sumOf(counts.map((row) => row[band])));
  return (
    <Table {...LOOK}>
      <Headings headings={['Hazard', ...bandNames(bands), 'All']} />
      <Table.Tbody>
        {AUSTRALIAN_CLASSES.map(({ name, meaning, colour }, index) => (
          <Table.Tr key={name}>
            <Table.Th scope="row" fw={400}>
              <Group gap={6} wrap="nowrap">
                <ColorSwatch color={colour} size={12} radius={2} />
                <span>
                  <b>{name}</b> {meaning}
                </span>
              </Group>
            </Table.Th>
            {cells(counts[index])}
          </Table.Tr>
        ))}
        <Table.Tr>
          <Table.Th scope="row">All</Table.Th>
          {cells(totals, true)}
        </Table.Tr>
      </Table.Tbody>
    </Table>
  );
}

export function PlacesTable({ headings, rows }: { headings: string[]; rows: string[][] }): ReactNode {
  return (
    <>
      <Table {...LOOK}>
        <Headings headings={headings} />
        <Table.Tbody>
          {rows.slice(0, MOST_ROWS).map(([name, ...values], row) => (
            <Table.Tr key={row}>
              <Table.Th scope="row" fw={400} style={{ overflowWrap: 'anywhere' }}>
                {name}
              </Table.Th>
              {values.map((value, column) => (
                <Table.Td key={column} ta="right">
                  {value}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length > MOST_ROWS && (
        <Text size="xs" mt="xs">
          These are the first {MOST_ROWS} of {rows.length.toLocaleString('en')}. The CSV has them all.
        </Text>
      )}
    </>
  );
}
