import { Button, Group } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../../../src-common/message-of.ts';
import type { SeriesAnswers, SeriesQuestion } from '../../../src-common/project/series-answers.ts';
import type { SeriesSource } from '../../../src-common/project/values.ts';
import type { Series } from '../../../src-common/series.ts';
import { UNITS } from '../../../src-common/units.ts';
import { TimeUnitSelect } from '../../editor/fields/time-unit-select.tsx';
import { SECONDS } from '../../editor/fields/time-units.ts';
import { readPasted } from '../../editor/series/paste-series.ts';
import { constantProps, SeriesInput } from '../../editor/series/series-input.tsx';
import { Question } from '../../editor/series/series-question.tsx';
import { MEASURES, type Quantity } from '../../editor/series/series-values.ts';
import { useUnits } from '../../shell/preferences.ts';
import { setReachFields } from '../lab-state.ts';
import { ReachNumber, useReachError, useReachField } from './reach-fields.tsx';
import { TableDialog } from './table-dialog.tsx';

interface SeriesProps {
  field: string;
  label: string;
  quantity: Quantity;
}

function SeriesDialog({ field, label, quantity, onClose }: SeriesProps & { onClose(): void }): ReactNode {
  const source = useReachField<SeriesSource>(field);
  const duration = useReachField<number>('duration') ?? 1;
  const problem = useReachError(field);
  const unit = UNITS[MEASURES[quantity]][useUnits()];
  const [timeUnit, setTimeUnit] = useState(SECONDS);
  const [pasted, setPasted] = useState<string>();
  const [asked, setAsked] = useState<{ text: string; answers: SeriesAnswers; question: SeriesQuestion }>();
  const rows: Series = Array.isArray(source) ? source : [[0, typeof source === 'number' ? source : 0]];
  const take = (changed: Series | number, note?: string): void => {
    setReachFields({ [field]: changed });
    setPasted(note);
  };
  const paste = (text: string, answers: SeriesAnswers = {}): void => {
    setAsked(undefined);
    readPasted(text, quantity, timeUnit, answers).then(
      (read) =>
        'question' in read
          ? setAsked({ text, answers, ...read })
          : take(read, `Pasted ${read.length.toLocaleString('en')} rows.`),
      (error) => setPasted(`Nothing was pasted: ${messageOf(error)}`),
    );
  };
  const refuse = (value: number): string | undefined =>
    quantity !== 'level' && value < 0 ? 'Must be 0 or more.' : undefined;
  return (
    <TableDialog
      title={`${label} over time`}
      rows={rows}
      columns={[
        { title: 'Time', unit: timeUnit },
        { title: label, unit, refuse },
      ]}
      fewest={1}
      firstStep={duration}
      note={problem ?? pasted}
      onChange={(changed) => take(changed)}
      onPaste={paste}
      onClose={onClose}
    >
      <Group gap="xs" align="end" justify="space-between">
        <TimeUnitSelect unit={timeUnit} onChange={setTimeUnit} />
        <Button variant="default" disabled={!Array.isArray(source)} onClick={() => take(rows[0][1])}>
          Make it constant
        </Button>
      </Group>
      {asked && (
        <Question question={asked.question} onAnswer={(answer) => paste(asked.text, { ...asked.answers, ...answer })} />
      )}
    </TableDialog>
  );
}

export function ReachSeries({ optional, ...props }: SeriesProps & { optional?: boolean }): ReactNode {
  const { field, label, quantity } = props;
  const source = useReachField<SeriesSource>(field);
  const error = useReachError(field);
  const [isOpen, setOpen] = useState(false);
  const constant = <ReachNumber {...{ field, label, optional }} {...constantProps(quantity, optional)} />;
  return (
    <>
      <SeriesInput {...props} {...{ source, error, constant }} onOpen={() => setOpen(true)} />
      {isOpen && <SeriesDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
