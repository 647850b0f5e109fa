import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Series } from '../../../src-common/series.ts';
import type { Unit } from '../../../src-common/units.ts';
import { getField, setField } from '../document.ts';
import { PairTable } from '../fields/pair-table.tsx';
import { firstDisorder, inOrder, rowAfter, type Quantity } from './series-values.ts';

interface SeriesTableProps {
  field: string;
  label: string;
  quantity: Quantity;
  rows: Series;
  timeUnit: Unit;
  unit: Unit;
}

export function SeriesTable({ field, label, quantity, rows, timeUnit, unit }: SeriesTableProps): ReactElement {
  const disorder = firstDisorder(rows);
  const refuse = (value: number): string | undefined =>
    quantity !== 'level' && value < 0 ? 'Must be 0 or more.' : undefined;
  return (
    <>
      <PairTable
        rows={rows}
        columns={[
          { title: 'Time', unit: timeUnit },
          { title: label, unit, refuse },
        ]}
        noun="row"
        fewest={1}
        pageSize={10}
        rowAfter={(index) => rowAfter(rows, index, getField<number>('duration') ?? timeUnit.size)}
        fault={disorder < 0 ? undefined : { row: disorder, column: 0, message: 'Times must rise.' }}
        onChange={(changed) => setField(field, changed)}
      />
      {disorder >= 0 && (
        <Button size="compact-xs" variant="default" onClick={() => setField(field, inOrder(rows))}>
          Sort by time
        </Button>
      )}
    </>
  );
}
