import { Button, Group, NativeSelect, Popover, Progress, Text } from '@mantine/core';
import { IconPlayerPauseFilled, IconPlayerPlayFilled, IconPlayerStopFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Preferences, RunView } from '../../src-common/api/views.ts';
import { ProblemList } from '../editor/problem-list.tsx';
import { chosenScenario, useScenarioChoice } from '../scenarios/scenario-choice.ts';
import { ScenarioSelect } from '../scenarios/scenario-select.tsx';
import { IconButton } from '../shell/icon-button.tsx';
import { setPreferences } from '../shell/preferences.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { cancelRun, pauseOrResume, startRun, useLaunch } from './run-actions.ts';
import { describeEstimate, formatVolumeError, isLive, percentDone, STATUS_WORDS } from './run-words.ts';

const BACKEND_CHOICES = [
  { value: 'auto', label: 'Automatic' },
  { value: 'gpu', label: 'GPU' },
  { value: 'cpu', label: 'CPU' },
  { value: 'reference', label: 'Reference (slow)' },
];

function LiveRun({ run }: { run: RunView }): ReactNode {
  const { status, scenario, queued, backend, volumeError, note } = run;
  const facts = [
    status === 'starting' && note,
    scenario,
    queued && `${queued.length} more to run`,
    backend,
    volumeError !== undefined && `volume error ${formatVolumeError(volumeError)}`,
  ];
  return (
    <>
      <Text size="xs" c="dimmed" truncate>
        {facts.filter(Boolean).join(' · ')}
      </Text>
      <IconButton
        label={status === 'paused' ? 'Resume the run' : 'Pause the run'}
        icon={status === 'paused' ? IconPlayerPlayFilled : IconPlayerPauseFilled}
        onClick={pauseOrResume}
      />
      <IconButton
        label={queued ? 'Cancel the run and those after it' : 'Cancel the run'}
        icon={IconPlayerStopFilled}
        onClick={cancelRun}
      />
      {/* Last, so that a double click on Run does not land on Cancel. */}
      <Progress aria-label="Progress" value={percentDone(run)} w={120} flex="none" />
      <Text size="xs" w={84} flex="none">
        {STATUS_WORDS[status]} {percentDone(run)}%
      </Text>
    </>
  );
}

function Launcher(): ReactNode {
  const checked = useProject((state) => state.checked);
  const backend = useView((state) => state.preferences.backend);
  const { starting, problemsShown } = useLaunch();
  // The estimate is of the project as it stands.
  const { name } = useScenarioChoice();
  const isScenario = useProject((state) => chosenScenario(state.document, name) !== undefined);
  const count = checked?.problems.length ?? 0;
  const hide = (): void => useLaunch.setState({ problemsShown: false });
  return (
    <>
      <Text id="run-outlook" size="xs" c={count > 0 ? 'var(--mantine-color-error)' : 'dimmed'} truncate>
        {count > 0
          ? `${count} problem${count > 1 ? 's' : ''}`
          : checked?.estimate && !isScenario && describeEstimate(checked.estimate)}
      </Text>
      <ScenarioSelect />
      <NativeSelect
        aria-label="Back end"
        title="Back end"
        data={BACKEND_CHOICES}
        value={backend}
        onChange={(event) => setPreferences({ backend: event.currentTarget.value as Preferences['backend'] })}
      />
      <Popover
        opened={problemsShown && count > 0}
        onDismiss={hide}
        position="bottom-end"
        width={400}
        shadow="md"
        trapFocus
        withRoles={false}
      >
        <Popover.Target>
          <Button
            px="md"
            flex="none"
            aria-describedby="run-outlook"
            loading={starting}
            leftSection={<IconPlayerPlayFilled size={14} aria-hidden />}
            onClick={() => void startRun()}
          >
            Run
          </Button>
        </Popover.Target>
        <Popover.Dropdown role="dialog" aria-label="Problems" p="sm" mah="70vh" style={{ overflowY: 'auto' }}>
          <Text size="sm" fw={600} mb="xs">
            Put {count > 1 ? 'these' : 'this'} right first
          </Text>
          <ProblemList onChoose={hide} />
        </Popover.Dropdown>
      </Popover>
    </>
  );
}

export function RunControls(): ReactNode {
  const live = useResults((state) => state.runs.find(isLive));
  return (
    <Group gap="xs" wrap="nowrap" ml="auto" miw={0}>
      {live ? <LiveRun run={live} /> : <Launcher />}
    </Group>
  );
}
