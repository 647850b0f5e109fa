import { Button, Group, NativeSelect, Text, Tooltip } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { isLive } from '../run/run-words.ts';
import { shownRun, useResults } from '../state/results.ts';
import { TimeBar } from '../ui/time-bar.tsx';
import { follow, goToFrame, playOrPause, step, usePlayback } from './playback.ts';
import { useChangedParts } from './run-data.ts';

const SPEEDS = [2, 5, 10, 20, 30].map((rate) => ({ value: String(rate), label: `${rate} frames/s` }));

function ChangedSign(): ReactNode {
  const changed = useChangedParts();
  if (changed.length === 0) return null;
  return (
    <Tooltip label={`These results do not include your edits to: ${changed.join(', ')}`}>
      <Group gap={4} wrap="nowrap" c="var(--mantine-color-yellow-text)" role="status">
        <IconAlertTriangle size={15} aria-hidden />
        <Text size="xs">Model changed</Text>
      </Group>
    </Tooltip>
  );
}

export function Timeline(): ReactNode {
  const run = useResults(shownRun);
  const frameIndex = useResults((state) => state.frameIndex);
  const { playing, following, framesPerSecond } = usePlayback();
  if (!run) return null;
  return (
    <TimeBar
      times={run.frameTimes}
      duration={run.duration}
      frame={frameIndex}
      playing={playing}
      onFrame={goToFrame}
      onStep={step}
      onPlayOrPause={playOrPause}
    >
      {isLive(run) && (
        <Button
          variant={following ? 'light' : 'default'}
          aria-pressed={following}
          onClick={following ? () => step(0) : follow}
        >
          Live
        </Button>
      )}
      <ChangedSign />
      <NativeSelect
        aria-label="Playback speed"
        data={SPEEDS}
        value={framesPerSecond}
        onChange={(event) => usePlayback.setState({ framesPerSecond: Number(event.currentTarget.value) })}
      />
    </TimeBar>
  );
}
