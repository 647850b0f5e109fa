import { Autocomplete, Button, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import { useMemo, useState, type FormEvent, type ReactNode } from 'react';
import { scenarioProblems } from '../../src-common/project/apply-scenario.ts';
import type { Scenario } from '../../src-common/project/scenarios.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { IconButton } from '../shell/icon-button.tsx';
import { useUnits } from '../shell/preferences.ts';
import { edit, useProject } from '../state/project.ts';
import { Faults, faultsOfScenario } from './faults.tsx';
import { readValue, suggestedPlaces, unitAt, valueText } from './override-rows.ts';
import { withScenarioAt } from './scenario-edits.ts';

interface Row {
  place: string;
  text: string;
  /** While the row is as it was, so that showing a number in other units does not round it. */
  kept?: { value: unknown };
}

interface Props {
  document: ProjectFile;
  /** One beyond the last makes a new scenario. */
  index: number;
  onDone(): void;
}

export function ScenarioForm({ document, index, onDone }: Props): ReactNode {
  const units = useUnits();
  const old = document.scenarios?.[index];
  const [name, setName] = useState(old?.name ?? '');
  const [description, setDescription] = useState(old?.description ?? '');
  const [compareWith, setCompareWith] = useState(old?.compareWith ?? '');
  const [faults, setFaults] = useState(() => faultsOfScenario(useProject.getState().checked?.problems ?? [], index));
  const [rows, setRows] = useState((): Row[] =>
    old
      ? Object.entries(old.set ?? {}).map(([place, value]) => ({
          place,
          text: valueText(value, unitAt(place, units)),
          kept: { value },
        }))
      : [{ place: '', text: '' }],
  );
  const places = useMemo(() => suggestedPlaces(document), [document]);
  const others = [...new Set(document.scenarios?.filter((other) => other !== old).map((other) => other.name))];
  const change = (at: number, part: Partial<Row>): void =>
    setRows(rows.with(at, { ...rows[at], ...part, kept: undefined }));

  function submit(event: FormEvent): void {
    event.preventDefault();
    const [set, found] = [new Map<string, unknown>(), new Array<string>()];
    if (name.trim() === '') found.push('Give the scenario a name.');
    if (others.includes(name.trim())) found.push('Another scenario has this name. Give it its own.');
    for (const row of rows.filter(({ place, text }) => (place + text).trim() !== '')) {
      const place = row.place.trim();
      const read = row.kept ?? readValue(row.text, unitAt(place, units));
      if (place === '') found.push(`Give a place for ${row.text}.`);
      else if (set.has(place)) found.push(`${place} is given twice. Keep one.`);
      else if ('fault' in read) found.push(`${place}: ${read.fault}`);
      else set.set(place, read.value);
    }
    const scenario: Scenario = {
      name: name.trim(),
      ...(description.trim() && { description: description.trim() }),
      set: Object.fromEntries(set),
      ...(compareWith && { compareWith }),
    };
    const changed = withScenarioAt(document, index, scenario);
    if (found.length === 0) found.push(...faultsOfScenario(scenarioProblems(changed, scenario.name), index));
    setFaults(found);
    if (found.length > 0) return;
    edit(() => changed);
    onDone();
  }

  return (
    <Stack component="form" gap="xs" onSubmit={submit}>
      <Group grow gap="xs">
        <TextInput label="Name" autoFocus value={name} onChange={(event) => setName(event.currentTarget.value)} />
        <NativeSelect
          label="Compare with"
          data={[{ value: '', label: 'Nothing' }, ...others.filter(Boolean)]}
          value={compareWith}
          onChange={(event) => setCompareWith(event.currentTarget.value)}
        />
      </Group>
      <TextInput
        label="Loading condition, for the report"
        value={description}
        onChange={(event) => setDescription(event.currentTarget.value)}
      />
      <div>
        <Text size="xs" fw={500}>
          Overrides
        </Text>
        <Text size="xs" c="dimmed">
          A value is a number, a word, a file’s path, or JSON in SI units. null removes what is at the place.
        </Text>
      </div>
      {rows.map(({ place, text }, at) => {
        const read = readValue(text || '0');
        const symbol = 'value' in read && typeof read.value === 'number' ? unitAt(place, units)?.symbol : undefined;
        return (
          <Group key={at} gap={6} wrap="nowrap">
            <Autocomplete
              size="xs"
              flex={3}
              aria-label={`Place ${at + 1}`}
              placeholder="Place, such as duration"
              spellCheck={false}
              data={places}
              limit={40}
              value={place}
              onChange={(value) => change(at, { place: value })}
            />
            <TextInput
              flex={2}
              aria-label={`Value ${at + 1}${symbol ? `, ${symbol}` : ''}`}
              placeholder="Value"
              spellCheck={false}
              value={text}
              rightSectionWidth={symbol ? 50 : 1}
              rightSection={
                <Text span size="xs" c="dimmed">
                  {symbol}
                </Text>
              }
              onChange={(event) => change(at, { text: event.currentTarget.value })}
            />
            <IconButton
              label={`Remove override ${at + 1}`}
              icon={IconX}
              onClick={() => setRows(rows.toSpliced(at, 1))}
            />
          </Group>
        );
      })}
      <Faults texts={faults} />
      <Group gap="xs" mt="xs">
        <Button
          variant="default"
          mr="auto"
          leftSection={<IconPlus size={14} aria-hidden />}
          onClick={() => setRows([...rows, { place: '', text: '' }])}
        >
          Add an override
        </Button>
        <Button variant="default" onClick={onDone}>
          Cancel
        </Button>
        <Button type="submit">Keep</Button>
      </Group>
    </Stack>
  );
}
