import { Button, Group, Modal, Stack } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useMemo, type ComponentProps, type ReactNode } from 'react';
import { Hint } from '../../editor/fields/layout.tsx';
import { PairTable, type Pair } from '../../editor/fields/pair-table.tsx';
import { firstDisorder, inOrder, isTable, rowAfter } from '../../editor/series/series-values.ts';
import { Plot } from '../../ui/plot.tsx';

interface TableDialogProps extends Pick<ComponentProps<typeof PairTable>, 'rows' | 'columns' | 'fewest' | 'onChange'> {
  title: string;
  /** How far beyond a lone row the next one goes. */
  firstStep: number;
  /** What came of the last paste, or what is wrong. */
  note?: string;
  onPaste(text: string): void;
  onClose(): void;
  /** Shown above the table. */
  children?: ReactNode;
}

/** A table whose first column rises, beside its plot. Every change goes straight to the reach. */
export function TableDialog({
  title,
  firstStep,
  note,
  onPaste,
  onClose,
  children,
  ...table
}: TableDialogProps): ReactNode {
  const { rows, columns } = table;
  const [across, up] = columns;
  useWindowEvent('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isTable(text)) return;
    event.preventDefault();
    onPaste(text);
  });
  const series = useMemo(() => {
    const [x, y] = columns.map(({ unit }, column) => inOrder(rows).map((row: Pair) => row[column] / unit.size));
    return [{ label: columns[1].title, x, y, points: rows.length <= 100 ? ('also' as const) : undefined }];
  }, [rows, columns]);
  const disorder = firstDisorder(rows);
  return (
    <Modal opened title={title} size={980} onClose={onClose}>
      <Stack gap="sm">
        <div className="editor-series">
          <Stack gap="xs">
            {children}
            <PairTable
              {...table}
              noun="row"
              pageSize={10}
              rowAfter={(index) => rowAfter(rows, index, firstStep)}
              fault={disorder < 0 ? undefined : { row: disorder, column: 0, message: `${across.title}s must rise.` }}
            />
          </Stack>
          <Plot
            label={title}
            xLabel={`${across.title} (${across.unit.symbol})`}
            yLabel={`${up.title} (${up.unit.symbol})`}
            series={series}
            height={400}
          />
        </div>
        <div role="status">{note && <div className="editor-note">{note}</div>}</div>
        <Group justify="space-between" wrap="nowrap">
          <Hint>
            Paste two columns from a spreadsheet to replace the table. Bare numbers are taken in{' '}
            {[...new Set([across.unit.symbol, up.unit.symbol])].join(' and ')}; headings give their own units.
          </Hint>
          <Button flex="none" onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
