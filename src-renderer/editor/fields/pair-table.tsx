import { Group, Stack, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight, IconPlus, IconX } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { Unit } from '../../../src-common/units.ts';
import { MeasureInput } from '../../ui/measure-input.tsx';
import { IconButton } from './layout.tsx';

export type Pair = readonly [number, number];

interface Column {
  title: string;
  unit: Unit;
  refuse?(value: number): string | undefined;
}

interface PairTableProps {
  rows: readonly Pair[];
  columns: [Column, Column];
  /** What a row is called. */
  noun: string;
  fewest: number;
  /** Only one page is in the document at a time, so that a long table stays quick. */
  pageSize: number;
  /** The row to insert after this one. */
  rowAfter(index: number): Pair;
  onChange(rows: Pair[]): void;
  fault?: { row: number; column: number; message: string };
}

export function PairTable({
  rows,
  columns,
  noun,
  fewest,
  pageSize,
  rowAfter,
  onChange,
  fault,
}: PairTableProps): ReactElement {
  const [place, setPlace] = useState(fault?.row ?? 0);
  const first = pageSize * Math.floor(Math.max(0, Math.min(place, rows.length - 1)) / pageSize);
  const insertAfter = (index: number): void => {
    onChange(rows.toSpliced(index + 1, 0, rowAfter(index)));
    setPlace(index + 1);
  };

  const line = (row: Pair, index: number): ReactElement => (
    <tr key={index}>
      <th scope="row">{index + 1}</th>
      {columns.map(({ title, unit, refuse }, column) => (
        <td key={title}>
          <MeasureInput
            aria-label={`${title} of ${noun} ${index + 1}`}
            hideUnit
            unit={unit}
            refuse={refuse}
            value={row[column]}
            error={fault?.row === index && fault.column === column ? fault.message : undefined}
            onChange={(value) => onChange(rows.with(index, column === 0 ? [value, row[1]] : [row[0], value]))}
          />
        </td>
      ))}
      <td className="editor-row-actions">
        <IconButton label={`Insert after ${noun} ${index + 1}`} icon={IconPlus} onClick={() => insertAfter(index)} />
        <IconButton
          label={`Remove ${noun} ${index + 1}`}
          icon={IconX}
          disabled={rows.length <= fewest}
          onClick={() => onChange(rows.toSpliced(index, 1))}
        />
      </td>
    </tr>
  );

  return (
    <Stack gap={4}>
      <table className="editor-table">
        <thead>
          <tr>
            <td />
            {columns.map(({ title, unit }) => (
              <th key={title} scope="col">{`${title} (${unit.symbol})`}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>{rows.slice(first, first + pageSize).map((row, offset) => line(row, first + offset))}</tbody>
      </table>
      {rows.length > pageSize && (
        <Group gap={6} justify="center" wrap="nowrap">
          <IconButton
            label="Previous page"
            icon={IconChevronLeft}
            disabled={first === 0}
            onClick={() => setPlace(first - 1)}
          />
          <MeasureInput
            aria-label={`Go to ${noun}`}
            w={68}
            value={first + 1}
            onChange={(number) => setPlace(number - 1)}
          />
          <Text size="xs">of {rows.length.toLocaleString('en')}</Text>
          <IconButton
            label="Next page"
            icon={IconChevronRight}
            disabled={first + pageSize >= rows.length}
            onClick={() => setPlace(first + pageSize)}
          />
        </Group>
      )}
    </Stack>
  );
}
