import { Box, Button, Group, Stack, Text } from '@mantine/core';
import { IconPencil, IconPlayerPlay, IconPlayerPlayFilled, IconTrash } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { scenarioProblems } from '../../src-common/project/apply-scenario.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import { startRun } from '../run/run-actions.ts';
import { isLive, STATUS_WORDS } from '../run/run-words.ts';
import { IconButton } from '../shell/icon-button.tsx';
import { edit } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { Faults, faultsOfScenario } from './faults.tsx';
import { withScenarioAt } from './scenario-edits.ts';

interface Props {
  document: ProjectFile;
  onEdit(index: number): void;
  onGuide(): void;
  onRun(): void;
}

export function ScenarioList({ document, onEdit, onGuide, onRun }: Props): ReactNode {
  const runs = useResults((state) => state.runs);
  const live = runs.find(isLive);
  const scenarios = document.scenarios ?? [];
  const faults = useMemo(
    () =>
      (document.scenarios ?? []).map(({ name }, index) => faultsOfScenario(scenarioProblems(document, name), index)),
    [document],
  );
  const run = (names: string[]): void => {
    onRun();
    void startRun(names);
  };
  const stateOf = (name: string): string => {
    const last = runs.find(({ scenario }) => scenario === name);
    if (live?.queued?.includes(name)) return 'Waiting';
    return last ? `#${last.number} ${STATUS_WORDS[last.status]}` : 'Not run';
  };
  return (
    <Stack gap="xs">
      {scenarios.length === 0 && (
        <Text size="sm" c="dimmed">
          A scenario is the model with some of its values changed, such as a higher reservoir or no breach. There are
          none yet.
        </Text>
      )}
      <Box component="ul" m={0} p={0}>
        {scenarios.map(({ name, description, set = {}, compareWith }, index) => {
          const count = Object.keys(set).length;
          return (
            <Group component="li" key={index} className="shell-section" gap={2} py={8} wrap="nowrap">
              <Box flex={1} miw={0} style={{ overflowWrap: 'anywhere' }}>
                <Text size="sm" fw={600}>
                  {name}
                </Text>
                {description && <Text size="xs">{description}</Text>}
                <Text size="xs" c="dimmed">
                  {count} override{count !== 1 && 's'}
                  {compareWith && ` · compared with ${compareWith}`}
                </Text>
                <Faults texts={faults[index]} />
              </Box>
              <Text size="xs" c="dimmed" mx="xs" flex="none">
                {stateOf(name)}
              </Text>
              <IconButton
                label={`Run ${name}`}
                icon={IconPlayerPlay}
                disabled={Boolean(live)}
                onClick={() => run([name])}
              />
              <IconButton label={`Edit ${name}`} icon={IconPencil} onClick={() => onEdit(index)} />
              <IconButton
                label={`Delete ${name}`}
                icon={IconTrash}
                onClick={() => edit(() => withScenarioAt(document, index))}
              />
            </Group>
          );
        })}
      </Box>
      <Group gap="xs">
        <Button variant="default" autoFocus onClick={() => onEdit(scenarios.length)}>
          Add a scenario
        </Button>
        <Button variant="default" mr="auto" onClick={onGuide}>
          Set up the usual three
        </Button>
        <Button
          disabled={scenarios.length === 0 || Boolean(live)}
          leftSection={<IconPlayerPlayFilled size={14} aria-hidden />}
          onClick={() => run(scenarios.map(({ name }) => name))}
        >
          Run all
        </Button>
      </Group>
    </Stack>
  );
}
