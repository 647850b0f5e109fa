import { Button, Group, SegmentedControl, Stack } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useRef, useState, type ReactElement } from 'react';
import type { SeriesAnswers, SeriesQuestion } from '../../../src-common/project/series-answers.ts';
import { seriesFileOf, type SeriesSource } from '../../../src-common/project/values.ts';
import { UNITS } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { numberText } from '../../ui/number-text.ts';
import { chooseFiles } from '../choose-files.ts';
import { getField, setField, useField, useFieldError } from '../document.ts';
import { NumberField, TextField } from '../fields/inputs.tsx';
import { Hint } from '../fields/layout.tsx';
import { TimeUnitSelect } from '../fields/time-unit-select.tsx';
import { SECONDS } from '../fields/time-units.ts';
import { readPasted } from './paste-series.ts';
import { SeriesPlot } from './series-plot.tsx';
import { Question } from './series-question.tsx';
import { SeriesTable } from './series-table.tsx';
import { isTable, MEASURES, type Quantity } from './series-values.ts';
import { useSeries } from './use-series.ts';

export interface SeriesProps {
  field: string;
  label: string;
  quantity: Quantity;
}

const WAYS = ['Constant', 'Table', 'File'];
const wayOf = (source: SeriesSource): string =>
  seriesFileOf(source) ? 'File' : Array.isArray(source) ? 'Table' : 'Constant';

/** Every change goes straight to the project, so that closing the dialog loses nothing. */
export function SeriesEditor({ field, label, quantity, onClose }: SeriesProps & { onClose(): void }): ReactElement {
  const source = useField<SeriesSource>(field) ?? 0;
  const problem = useFieldError(field);
  const unit = UNITS[MEASURES[quantity]][useView((state) => state.preferences.units)];
  const [timeUnit, setTimeUnit] = useState(SECONDS);
  const [awaitsFile, setAwaitsFile] = useState(false);
  const [pasted, setPasted] = useState<{ over: unknown; message: string }>();
  const earlier = useRef<Record<string, SeriesSource>>({});
  const [asked, setAsked] = useState<{ text: string; answers: SeriesAnswers; question: SeriesQuestion }>();
  const { points, notes, question, error } = useSeries(source, quantity);
  const named = seriesFileOf(source);
  const way = awaitsFile ? 'File' : wayOf(source);

  const switchTo = (next: string): void => {
    earlier.current[wayOf(source)] = source;
    setAsked(undefined);
    const value = points?.[0]?.[1] ?? 0;
    const flat = [0, getField<number>('duration')].map((time) => [time, value]);
    const made = { Constant: value, Table: named && points ? points : flat }[next];
    const chosen = earlier.current[next] ?? made;
    setAwaitsFile(chosen === undefined);
    if (chosen !== undefined) setField(field, chosen);
  };
  const take = (chosen: unknown): void => {
    if (chosen === undefined) return;
    setField(field, chosen);
    setAwaitsFile(false);
    setAsked(undefined);
  };

  const paste = (text: string, answers: SeriesAnswers): void => {
    setAsked(undefined);
    readPasted(text, quantity, timeUnit, answers).then(
      (rows) => {
        if ('question' in rows) return setAsked({ text, answers, ...rows });
        take(rows);
        const [from, to] = [rows[0], rows.at(-1)!].map(([time]) => numberText(time, timeUnit.size));
        const message = `Pasted ${rows.length.toLocaleString('en')} rows, from ${from} to ${to} ${timeUnit.symbol}.`;
        setPasted({ over: getField(field), message });
      },
      (failure: Error) => setPasted({ over: source, message: `Nothing was pasted: ${failure.message}` }),
    );
  };
  useWindowEvent('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!isTable(text)) return;
    event.preventDefault();
    paste(text, {});
  });
  const note = pasted?.over === source ? pasted.message : (error ?? (Array.isArray(source) && problem));

  return (
    <Stack gap="sm">
      <div className="editor-series">
        <Stack gap="xs">
          <Group gap="xs" align="end" wrap="nowrap">
            <SegmentedControl size="xs" flex={1} aria-label="Given as" data={WAYS} value={way} onChange={switchTo} />
            <TimeUnitSelect unit={timeUnit} onChange={setTimeUnit} />
          </Group>
          {asked && (
            <Question
              question={asked.question}
              onAnswer={(answer) => paste(asked.text, { ...asked.answers, ...answer })}
            />
          )}
          {way === 'Constant' && <NumberField field={field} label={label} measure={MEASURES[quantity]} />}
          {way === 'Table' && Array.isArray(source) && (
            <SeriesTable {...{ field, label, quantity, timeUnit, unit }} rows={source} />
          )}
          {way === 'File' && (
            <>
              {named && <TextField field={named === source ? `${field}.file` : field} label="Path" needed />}
              <Button size="xs" variant="default" onClick={async () => take((await chooseFiles('series'))[0])}>
                Choose a file…
              </Button>
              {named && question && !asked ? (
                <Question question={question} onAnswer={(answer) => setField(field, { ...named, ...answer })} />
              ) : (
                <Hint>
                  {notes?.join(' ') ??
                    'CSV, text or xlsx, with times or dates and values. Units are SI unless the headings name others.'}
                </Hint>
              )}
              {named === source && (
                <Button size="xs" variant="default" onClick={() => setField(field, named.file)}>
                  Forget my answers
                </Button>
              )}
            </>
          )}
        </Stack>
        <SeriesPlot {...{ label, points, timeUnit, unit }} />
      </div>
      <div role="status">{note && <div className="editor-note">{note}</div>}</div>
      <Group justify="space-between" wrap="nowrap">
        <Hint>
          Paste two columns from a spreadsheet to replace the table. Bare numbers are taken in {timeUnit.symbol} and{' '}
          {unit.symbol}; headings such as “time (h)” give their own units.
        </Hint>
        <Button size="xs" flex="none" onClick={onClose}>
          Done
        </Button>
      </Group>
    </Stack>
  );
}
