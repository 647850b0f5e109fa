import { Button, Group, Modal, NativeSelect, Stack, Text, Textarea } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type { Request } from '../../src-common/api/messages.ts';
import { messageOf } from '../../src-common/message-of.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import type { SeriesAnswers, SeriesQuestion } from '../../src-common/project/series-answers.ts';
import { seriesFileOf } from '../../src-common/project/values.ts';
import type { Series } from '../../src-common/series.ts';
import { UNITS } from '../../src-common/units.ts';
import { Question } from '../editor/series/series-question.tsx';
import { call, host } from '../host/call.ts';
import { useUnits } from '../shell/preferences.ts';
import { attempt } from '../state/notify.ts';
import { edit, useProject } from '../state/project.ts';
import { GAUGED, type Gauged } from './gauge-readings.ts';

export type Observed = NonNullable<NonNullable<ProjectFile['gauges']>[number]['observed']>;

/** The record's points, wherever the project keeps them. A constant, such as a flood mark, spans the run. */
export function useObservedPoints(observed: Observed | undefined, duration: number): Series | undefined {
  const project = useProject((state) => state.path);
  const [read, setRead] = useState<{ observed: Observed; points?: Series }>();
  useEffect(() => {
    if (!project || !observed || Array.isArray(observed.series)) return;
    const { series, measures: quantity } = observed;
    if (typeof series === 'number') return setRead({ observed, points: [0, duration].map((time) => [time, series]) });
    const { file, ...answers } = seriesFileOf(series)!;
    void attempt('The observed record could not be read', () =>
      call('series.read', { source: { project, file }, quantity, answers }),
    ).then((points) => setRead({ observed, points }));
  }, [project, observed, duration]);
  if (Array.isArray(observed?.series)) return observed.series;
  return read?.observed === observed ? read?.points : undefined;
}

type Source = Request<'series.examine'>['source'];

interface Props {
  /** The gauge's name. */
  name: string;
  observed?: Observed;
  gauged: Gauged;
  /** Gets what a new record measures. */
  onClose(measures?: Gauged): void;
}

export function ObservedDialog({ name, observed, gauged, onClose }: Props): ReactNode {
  const units = useUnits();
  const project = useProject((state) => state.path)!;
  const [measures, setMeasures] = useState(gauged);
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();
  const [asked, setAsked] = useState<{ source: Source; answers: SeriesAnswers; question: SeriesQuestion }>();

  function keep(record?: Observed): void {
    edit(({ gauges }) => {
      const gauge = gauges?.find((other) => other.name === name);
      if (gauge && record) gauge.observed = record;
      else delete gauge?.observed;
    });
    onClose(record?.measures);
  }
  async function read(source: Source, answers: SeriesAnswers = {}): Promise<void> {
    setAsked(undefined);
    setFault(undefined);
    const reading = await call('series.examine', { source, quantity: measures, units, answers });
    if ('question' in reading) return setAsked({ source, answers, ...reading });
    keep({ measures, series: reading.points.map(([time, value]) => [time, value]) });
  }
  async function readFile(): Promise<void> {
    const [file] = await host.chooseFiles('series', project);
    if (file) await read({ project, file });
  }
  const showFault = (error: unknown): void => setFault(messageOf(error));

  return (
    <Modal opened title={`Observed at ${name}`} onClose={() => onClose()}>
      <Stack gap="sm">
        <NativeSelect
          label="The record measures"
          value={measures}
          data={Object.entries(GAUGED).map(([value, { label }]) => ({ value, label }))}
          onChange={(event) => setMeasures(event.currentTarget.value as Gauged)}
        />
        <Textarea
          size="xs"
          rows={8}
          label="Times and values"
          description={`Paste two columns. They are in seconds and ${UNITS[GAUGED[measures].measure][units].symbol} unless their headings say otherwise.`}
          data-autofocus
          value={text}
          error={fault}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        {asked && (
          <Question
            question={asked.question}
            onAnswer={(answer) => void read(asked.source, { ...asked.answers, ...answer }).catch(showFault)}
          />
        )}
        {observed && (
          <Text size="xs" c="dimmed">
            This replaces the gauge’s record of {observed.measures}.
          </Text>
        )}
        <Group gap="xs">
          <Button variant="default" onClick={() => void readFile().catch(showFault)}>
            Read a file…
          </Button>
          {observed && (
            <Button variant="default" onClick={() => keep()}>
              Remove the record
            </Button>
          )}
          <Button ml="auto" disabled={!text.trim()} onClick={() => void read({ text }).catch(showFault)}>
            Add the record
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
