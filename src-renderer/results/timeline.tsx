import { Button, Group, NativeSelect, Slider, Text, Tooltip } from '@mantine/core';
import {
  IconAlertTriangle,
  IconChevronLeft,
  IconChevronRight,
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatTime, isLive } from '../run/run-words.ts';
import { IconButton } from '../shell/icon-button.tsx';
import { shownRun, useResults } from '../state/results.ts';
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
  const { frameTimes, duration } = run;
  const now = formatTime(frameTimes[frameIndex] ?? 0, duration);
  const isEmpty = frameTimes.length < 2;
  return (
    <Group
      component="section"
      aria-label="Timeline"
      className="shell-strip"
      h={44}
      px="sm"
      gap="sm"
      wrap="nowrap"
      flex="none"
    >
      <Group gap={2} wrap="nowrap">
        <IconButton label="Previous frame" icon={IconChevronLeft} disabled={isEmpty} onClick={() => step(-1)} />
        <IconButton
          filled
          label={playing ? 'Pause playback' : 'Play'}
          icon={playing ? IconPlayerPauseFilled : IconPlayerPlayFilled}
          disabled={isEmpty}
          onClick={playOrPause}
        />
        <IconButton label="Next frame" icon={IconChevronRight} disabled={isEmpty} onClick={() => step(1)} />
      </Group>
      <Slider
        flex={1}
        size="sm"
        thumbLabel="Time"
        thumbValueText={now}
        label={null}
        max={Math.max(1, frameTimes.length - 1)}
        value={frameIndex}
        onChange={goToFrame}
      />
      <Text size="sm" fw={600} miw={128} ta="right" role="timer" aria-label="Simulated time">
        {now}
        <Text component="span" inherit c="dimmed" fw={400}>
          {' / '}
          {formatTime(duration, duration)}
        </Text>
      </Text>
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
    </Group>
  );
}
