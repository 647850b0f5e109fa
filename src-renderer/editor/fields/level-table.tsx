import { Button, Group, Input, Modal, Stack } from '@mantine/core';
import { useDisclosure, useWindowEvent } from '@mantine/hooks';
import { IconChartLine } from '@tabler/icons-react';
import { useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { LevelTable } from '../../../src-common/structures.ts';
import { formatMeasure, UNITS } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { Plot } from '../../ui/plot.tsx';
import { getField, setField, useField, useFieldError } from '../document.ts';
import { inOrder, isTable } from '../series/series-values.ts';
import { Hint } from './layout.tsx';
import { PairTable, type Pair } from './pair-table.tsx';
import { readPastedLevels, type LevelMeasure } from './pasted-levels.ts';

interface LevelTableProps {
  field: string;
  /** Such as "Storage table". */
  title: string;
  /** The second column's heading. */
  label: string;
  measure: LevelMeasure;
  /** Shown under the table. */
  children?: ReactNode;
}

/** Halfway to the next row, or a step beyond the last. */
function rowAfter(rows: LevelTable, index: number): Pair {
  const [level, value] = rows[index];
  const [other, share] = index + 1 < rows.length ? [rows[index + 1], 0.5] : [rows[index - 1] ?? [level - 1, value], -1];
  const towards = (from: number, to: number): number => Number((from + share * (to - from)).toPrecision(12));
  return [towards(level, other[0]), Math.max(0, towards(value, other[1]))];
}

function faultIn(rows: LevelTable, measure: LevelMeasure): Parameters<typeof PairTable>[0]['fault'] {
  for (let row = 1; row < rows.length; row++) {
    if (rows[row][0] <= rows[row - 1][0]) return { row, column: 0, message: 'Levels must rise.' };
    if (rows[row][1] < rows[row - 1][1]) return { row, column: 1, message: `The ${measure} falls.` };
  }
  return undefined;
}

function LevelTableEditor(props: LevelTableProps & { rows: LevelTable; onClose(): void }): ReactElement {
  const { field, label, measure, rows, children, onClose } = props;
  const system = useView((state) => state.preferences.units);
  const [lengthUnit, unit] = [UNITS.length[system], UNITS[measure][system]];
  const problem = useFieldError(field);
  const [pasted, setPasted] = useState<{ over: unknown; message: string }>();
  useWindowEvent('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isTable(text)) return;
    event.preventDefault();
    try {
      const read = readPastedLevels(text, measure, system);
      setField(field, read.rows);
      const symbols = read.units.map(({ symbol }) => symbol).join(' and ');
      setPasted({ over: getField(field), message: `Pasted ${read.rows.length} rows, read in ${symbols}.` });
    } catch (error) {
      setPasted({ over: rows, message: `Nothing was pasted: ${(error as Error).message}` });
    }
  });
  const series = useMemo(() => {
    const sorted = inOrder(rows);
    const [x, y] = [lengthUnit, unit].map(({ size }, column) => sorted.map((row) => row[column] / size));
    return [{ label, x, y, points: 'also' as const }];
  }, [rows, label, lengthUnit, unit]);
  const notes = [pasted?.over === rows && pasted.message, problem].filter(Boolean);

  return (
    <Stack gap="sm">
      <div className="editor-series">
        <Stack gap="xs">
          <PairTable
            rows={rows}
            columns={[
              { title: 'Level', unit: lengthUnit },
              { title: label, unit, refuse: (value) => (value < 0 ? 'Must be 0 or more.' : undefined) },
            ]}
            noun="row"
            fewest={2}
            pageSize={10}
            rowAfter={(index) => rowAfter(rows, index)}
            fault={faultIn(rows, measure)}
            onChange={(changed) => setField(field, changed)}
          />
          {children}
        </Stack>
        <Plot
          label={`${label} against level`}
          xLabel={`Level (${lengthUnit.symbol})`}
          yLabel={`${label} (${unit.symbol})`}
          series={series}
          height={400}
        />
      </div>
      <Stack gap={4} role="status">
        {notes.map((note, index) => (
          <div key={index} className="editor-note">
            {note}
          </div>
        ))}
      </Stack>
      <Group justify="space-between" wrap="nowrap">
        <Hint>
          Paste two columns from a spreadsheet to replace the table. Bare numbers are taken in {lengthUnit.symbol} and{' '}
          {unit.symbol}; headings such as “Level (ft)” give their own units.
        </Hint>
        <Button size="xs" flex="none" onClick={onClose}>
          Done
        </Button>
      </Group>
    </Stack>
  );
}

/** A value against the water's level. The button opens its table and its plot. */
export function LevelTableField(props: LevelTableProps): ReactNode {
  const { field, title } = props;
  const rows = useField<LevelTable>(field);
  const error = useFieldError(field);
  const system = useView((state) => state.preferences.units);
  const [opened, { open, close }] = useDisclosure();
  if (!rows) return null;
  const top = rows.at(-1);
  return (
    <div data-field={field}>
      <Button
        size="xs"
        variant="default"
        fullWidth
        justify="space-between"
        leftSection={
          <Group gap={6}>
            <IconChartLine size={16} />
            {title}…
          </Group>
        }
        aria-label={`${title}…`}
        onClick={open}
      >
        <span className="editor-summary">{top && `to ${formatMeasure(top[1], props.measure, system, 0)}`}</span>
      </Button>
      {error && (
        <Input.Error size="xs" mt={4}>
          {error}
        </Input.Error>
      )}
      <Modal
        opened={opened}
        onClose={close}
        title={title}
        size={980}
        centered
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <LevelTableEditor {...props} rows={rows} onClose={close} />
      </Modal>
    </div>
  );
}
