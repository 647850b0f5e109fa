import { Button, Group, NativeSelect, Stack, Text, Textarea } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../src-common/message-of.ts';
import { scenarioProblems } from '../../src-common/project/apply-scenario.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import type { SeriesAnswers, SeriesQuestion } from '../../src-common/project/series-answers.ts';
import {
  floodDuration,
  unfitForStudy,
  USUAL_NAMES,
  usualScenarios,
  withScenarios,
} from '../../src-common/project/usual-scenarios.ts';
import type { Series } from '../../src-common/series.ts';
import { formatMeasure, UNITS } from '../../src-common/units.ts';
import { chooseFiles } from '../editor/choose-files.ts';
import { readPasted } from '../editor/series/paste-series.ts';
import { Question } from '../editor/series/series-question.tsx';
import { call } from '../host/call.ts';
import { formatTime } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import { edit, useProject } from '../state/project.ts';
import { MeasureInput } from '../ui/measure-input.tsx';
import { Faults, faultText } from './faults.tsx';

const HOURS = { symbol: 'h', size: 3600 };
const QUIET_MS = 300;

interface Source {
  text: string;
  file?: string;
  answers: SeriesAnswers;
}
interface Reading {
  points?: Series;
  question?: SeriesQuestion;
  error?: string;
}

async function read({ text, file, answers }: Source): Promise<Reading> {
  const project = useProject.getState().path!;
  if (file) return call('series.examine', { source: { project, file }, quantity: 'discharge', answers });
  const pasted = text.trim() === '' ? {} : await readPasted(text, 'discharge', HOURS, answers);
  return Array.isArray(pasted) ? { points: pasted } : (pasted as Reading);
}

function useHydrograph(source: Source): Reading {
  const [reading, setReading] = useState<Reading & { source: Source }>();
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const result = await read(source).catch((error: unknown) => ({ error: messageOf(error) }));
      if (isCurrent) setReading({ ...result, source });
    }, QUIET_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [source]);
  return reading?.source === source ? reading : {};
}

export function UsualThreeForm({ document, onDone }: { document: ProjectFile; onDone(): void }): ReactNode {
  const units = useUnits();
  const dams = document.dams ?? [];
  const [index, setIndex] = useState(
    Math.max(
      0,
      dams.findIndex((dam) => !unfitForStudy(dam)),
    ),
  );
  const [source, setSource] = useState<Source>({ text: '', answers: {} });
  const [failureLevel, setFailureLevel] = useState<number>();
  const [chosenDuration, setDuration] = useState<number>();
  const [faults, setFaults] = useState<string[]>([]);
  const { points, question, error } = useHydrograph(source);
  const dam = dams.at(index);
  const lack = dam ? unfitForStudy(dam) && `This dam ${unfitForStudy(dam)}` : 'The model has no dam. Draw one first.';
  const usualDuration = points && floodDuration(points, document.duration);
  const peak = points?.reduce((most, point) => (point[1] > most[1] ? point : most));
  const replaces = document.scenarios?.some(({ name }) => Object.values(USUAL_NAMES).includes(name));

  async function chooseFile(): Promise<void> {
    const [file] = await chooseFiles('series');
    if (file) setSource({ text: '', file, answers: {} });
  }

  function make(): void {
    const { file, answers } = source;
    const named = file && (Object.keys(answers).length > 0 ? { file, ...answers } : file);
    const hydrograph = named || points!.map(([time, flow]): [number, number] => [time, flow]);
    try {
      const duration = chosenDuration ?? usualDuration!;
      const added = usualScenarios(document, { dam: index, hydrograph, duration, failureLevel });
      const changed = { ...document, scenarios: withScenarios(document.scenarios, added) };
      const problems = added.flatMap(({ name }) => scenarioProblems(changed, name));
      if (problems.length > 0) return setFaults([...new Set(problems.map(faultText))]);
      edit(() => changed);
      onDone();
    } catch (failure) {
      setFaults([messageOf(failure)]);
    }
  }

  return (
    <Stack gap="xs">
      <Text size="sm">
        This makes a failure by piping on a dry day, a failure in a flood, and that flood alone. The second is compared
        with the third.{replaces && ' They replace the scenarios of the same names.'}
      </Text>
      <Group grow gap="xs" align="start">
        <NativeSelect
          label="Dam"
          autoFocus
          data={dams.map(({ name }, at) => ({ value: String(at), label: name ?? `Dam ${at + 1}` }))}
          value={String(index)}
          onChange={(event) => setIndex(Number(event.currentTarget.value))}
        />
        <MeasureInput
          label="In the flood, it fails at"
          measure="length"
          placeholder="Its crest"
          value={failureLevel}
          onChange={setFailureLevel}
          onClear={() => setFailureLevel(undefined)}
        />
        <MeasureInput
          label="Follow the flood for"
          unit={HOURS}
          value={chosenDuration}
          fallback={usualDuration}
          refuse={(value) => (value > 0 ? undefined : 'Give more than 0.')}
          onChange={setDuration}
          onClear={() => setDuration(undefined)}
        />
      </Group>
      <Textarea
        size="xs"
        rows={6}
        label="Flood into the reservoir"
        description={`Type or paste two columns: hours and ${UNITS.discharge[units].symbol}, unless headings give other units.`}
        placeholder={source.file ? `From ${source.file}` : '0  10\n2  450\n6  10'}
        spellCheck={false}
        value={source.text}
        onChange={(event) => setSource({ text: event.currentTarget.value, answers: {} })}
      />
      {question && (
        <Question
          question={question}
          onAnswer={(answers) => setSource({ ...source, answers: { ...source.answers, ...answers } })}
        />
      )}
      <Text size="xs" role="status" mih={18}>
        {peak &&
          `The flood peaks at ${formatMeasure(peak[1], 'discharge', units, 1)} after ${formatTime(peak[0], Infinity)}.`}
      </Text>
      <Faults texts={[lack, error, ...faults].filter((text) => text !== undefined)} />
      <Group gap="xs">
        <Button variant="default" mr="auto" onClick={() => void chooseFile()}>
          Choose a file instead
        </Button>
        <Button variant="default" onClick={onDone}>
          Cancel
        </Button>
        <Button disabled={!points || lack !== undefined} onClick={make}>
          Make the three
        </Button>
      </Group>
    </Stack>
  );
}
