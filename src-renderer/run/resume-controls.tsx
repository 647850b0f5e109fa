import { Button, Group, Text } from '@mantine/core';
import { IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { continueRun } from './run-actions.ts';
import { durationFor } from './model-changes.ts';
import { formatTime, isLive } from './run-words.ts';

/** Carries on a run that was cut short, or one that the model has outgrown. */
export function ResumeControls({ run }: { run: RunView }): ReactNode {
  const wanted = useProject(({ document }) => document && durationFor(document, run.scenario));
  const isBusy = useResults(({ runs }) => runs.some(isLive));
  const { status, checkpointTime, flood } = run;
  if (isLive(run) || !run.grid) return null;
  const duration = Math.max(wanted ?? 0, run.duration);
  const hint = (text: string): ReactNode => (
    <Text size="xs" c="dimmed">
      {text}
    </Text>
  );
  if (status === 'finished' && checkpointTime === undefined) return null;
  if (status === 'finished' && duration === run.duration) {
    return hint('To carry this run further, give the model a longer duration.');
  }
  const from = checkpointTime ? `its checkpoint at ${formatTime(checkpointTime, duration)}` : 'the beginning';
  return (
    <>
      <Group gap="xs">
        <Button
          disabled={isBusy}
          leftSection={<IconPlayerPlayFilled size={12} aria-hidden />}
          onClick={() => void continueRun(run, { duration })}
        >
          {duration > run.duration ? `Resume to ${formatTime(duration, duration)}` : 'Resume'}
        </Button>
        {!flood && checkpointTime !== undefined && (
          <Button variant="default" disabled={isBusy} onClick={() => void continueRun(run, { mapsOnly: true })}>
            Recover its maps
          </Button>
        )}
      </Group>
      {hint(`It goes on from ${from}, with the settings that it began with.`)}
    </>
  );
}
