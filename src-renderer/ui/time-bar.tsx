import { Group, Slider, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight, IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatTime } from '../run/run-words.ts';
import { IconButton } from '../shell/icon-button.tsx';

interface TimeBarProps {
  times: readonly number[];
  duration: number;
  frame: number;
  playing: boolean;
  onFrame(frame: number): void;
  onStep(frames: number): void;
  onPlayOrPause(): void;
  /** Shown after the time. */
  children?: ReactNode;
}

/** Plays, steps and scrubs through frames. */
export function TimeBar({
  times,
  duration,
  frame,
  playing,
  onFrame,
  onStep,
  onPlayOrPause,
  children,
}: TimeBarProps): ReactNode {
  const now = formatTime(times[frame] ?? 0, duration);
  const isEmpty = times.length < 2;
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
        <IconButton label="Previous frame" icon={IconChevronLeft} disabled={isEmpty} onClick={() => onStep(-1)} />
        <IconButton
          filled
          label={playing ? 'Pause playback' : 'Play'}
          icon={playing ? IconPlayerPauseFilled : IconPlayerPlayFilled}
          disabled={isEmpty}
          onClick={onPlayOrPause}
        />
        <IconButton label="Next frame" icon={IconChevronRight} disabled={isEmpty} onClick={() => onStep(1)} />
      </Group>
      <Slider
        flex={1}
        size="sm"
        thumbLabel="Time"
        thumbValueText={now}
        label={null}
        max={Math.max(1, times.length - 1)}
        value={frame}
        onChange={onFrame}
      />
      <Text size="sm" fw={600} miw={128} ta="right" role="timer" aria-label="Simulated time">
        {now}
        <Text component="span" inherit c="dimmed" fw={400}>
          {' / '}
          {formatTime(duration, duration)}
        </Text>
      </Text>
      {children}
    </Group>
  );
}
