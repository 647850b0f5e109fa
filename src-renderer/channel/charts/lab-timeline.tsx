import { Group, Slider, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight, IconPlayerPauseFilled, IconPlayerPlayFilled } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatTime } from '../../run/run-words.ts';
import { IconButton } from '../../shell/icon-button.tsx';
import { frameOf, goToLabFrame, playOrPauseLab, stepLab, useLabPlayback } from '../lab-playback.ts';
import { useLab } from '../lab-state.ts';

export function LabTimeline({ times }: { times: number[] }): ReactNode {
  const frame = useLab(frameOf);
  const playing = useLab((state) => state.playing);
  useLabPlayback();
  const [now, end] = [times[frame], times.at(-1)!].map((time) => formatTime(time, times.at(-1)!));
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
        <IconButton label="Previous frame" icon={IconChevronLeft} onClick={() => stepLab(-1)} />
        <IconButton
          filled
          label={playing ? 'Pause playback' : 'Play'}
          icon={playing ? IconPlayerPauseFilled : IconPlayerPlayFilled}
          onClick={playOrPauseLab}
        />
        <IconButton label="Next frame" icon={IconChevronRight} onClick={() => stepLab(1)} />
      </Group>
      <Slider
        flex={1}
        size="sm"
        thumbLabel="Time"
        thumbValueText={now}
        label={null}
        max={times.length - 1}
        value={frame}
        onChange={goToLabFrame}
      />
      <Text size="sm" fw={600} miw={128} ta="right" role="timer" aria-label="Simulated time">
        {now}
        <Text component="span" inherit c="dimmed" fw={400}>
          {` / ${end}`}
        </Text>
      </Text>
    </Group>
  );
}
