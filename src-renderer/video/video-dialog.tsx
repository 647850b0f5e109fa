import { Alert, Button, Group, Modal, NativeSelect, Progress, Stack, Text } from '@mantine/core';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { followsTimeline } from '../derived/compute-layer.ts';
import { deliver } from '../host/deliver.ts';
import { formatTime } from '../run/run-words.ts';
import { fileStem } from '../shell/project-name.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { encodableFormats } from './encoder.ts';
import { recordVideo } from './record-video.ts';
import { LENGTHS, savedFramesFor, SIZES, type VideoFormat, type VideoPlan } from './video-plan.ts';

const FORMAT_WORDS: Record<VideoFormat, string> = { mp4: 'MP4', webm: 'WebM' };
const SIZE_CHOICES = SIZES.map(({ width, height }, index) => ({ value: String(index), label: `${width} × ${height}` }));
const LENGTH_CHOICES = LENGTHS.map((seconds) => ({ value: String(seconds), label: `${seconds} s` }));

/** For each of `SIZES`, once the browser has answered. */
function useFormats(): VideoFormat[][] | undefined {
  const [formats, setFormats] = useState<VideoFormat[][]>();
  useEffect(() => void Promise.all(SIZES.map((size) => encodableFormats(size).catch(() => []))).then(setFormats), []);
  return formats;
}

function describePace({ frameTimes, duration }: RunView, seconds: number): string {
  const shown = new Set(savedFramesFor(frameTimes, seconds)).size;
  const span = formatTime(frameTimes.at(-1)! - frameTimes[0], duration);
  const which = shown < frameTimes.length ? `${shown} of the` : 'all';
  return `It plays ${span} of flood in ${seconds} s, from ${which} ${frameTimes.length} saved frames.`;
}

function fileName(run: RunView, format: VideoFormat): string {
  const { quantity, runs, comparedWith } = useResults.getState();
  const other = runs.find(({ folder }) => folder === comparedWith);
  const layer = `${followsTimeline(quantity) ? quantity : 'depth'}${other ? `-minus-run-${other.number}` : ''}`;
  return `${fileStem(useProject.getState().path ?? '')}-run-${run.number}-${layer}.${format}`;
}

export function VideoDialog({ run, onClose }: { run: RunView; onClose(): void }): ReactNode {
  const [sizeIndex, setSizeIndex] = useState(2);
  const [seconds, setSeconds] = useState(20);
  const [wanted, setWanted] = useState<VideoFormat>('mp4');
  const [percent, setPercent] = useState<number>();
  const [failure, setFailure] = useState<string>();
  const [isStill] = useState(() => !followsTimeline(useResults.getState().quantity));
  const formats = useFormats()?.[sizeIndex];
  const format = formats?.includes(wanted) ? wanted : formats?.[0];
  const isBusy = percent !== undefined;
  const recording = useRef<AbortController>(undefined);
  const cancelButton = useRef<HTMLButtonElement>(null);
  useEffect(() => () => recording.current?.abort(), []);

  async function make(plan: VideoPlan): Promise<void> {
    const { signal } = (recording.current = new AbortController());
    cancelButton.current?.focus();
    setFailure(undefined);
    setPercent(0);
    try {
      const name = fileName(run, plan.format);
      const bytes = await recordVideo(run, plan, { signal, onProgress: (done) => setPercent(Math.floor(100 * done)) });
      signal.throwIfAborted();
      await deliver(name, { bytes, warnings: [] });
      onClose();
    } catch (error) {
      setFailure((error as Error).message);
      setPercent(undefined);
    }
  }

  return (
    <Modal
      opened
      title={`Video of run ${run.number}`}
      onClose={onClose}
      closeOnClickOutside={!isBusy}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <Stack gap="sm">
        <Group gap="xs" grow>
          <NativeSelect
            label="Size"
            data-autofocus
            data={SIZE_CHOICES}
            value={sizeIndex}
            disabled={isBusy}
            onChange={(event) => setSizeIndex(Number(event.currentTarget.value))}
          />
          <NativeSelect
            label="Length"
            data={LENGTH_CHOICES}
            value={seconds}
            disabled={isBusy}
            onChange={(event) => setSeconds(Number(event.currentTarget.value))}
          />
          <NativeSelect
            label="Format"
            data={formats?.map((value) => ({ value, label: FORMAT_WORDS[value] }))}
            value={format ?? ''}
            disabled={isBusy || !format}
            onChange={(event) => setWanted(event.currentTarget.value as VideoFormat)}
          />
        </Group>
        <Text size="sm">
          The video shows the map as it is now, with the clock and the legend. {describePace(run, seconds)}
          {isStill && ' The layer on show does not change with time, so depth is shown instead.'}
        </Text>
        {formats?.length === 0 && (
          <Alert color="yellow">
            This browser cannot encode video of this size. Try a smaller one, or another browser.
          </Alert>
        )}
        {failure && (
          <Alert color="red" title="The video could not be made">
            {failure}
          </Alert>
        )}
        {isBusy && (
          <Stack gap={4}>
            <Progress value={percent} aria-label="Video made" transitionDuration={0} />
            <Text size="xs" c="dimmed">
              {percent}% done. Keep this window in view: a hidden one does not draw.
            </Text>
          </Stack>
        )}
        <Group justify="flex-end" gap="xs">
          <Button ref={cancelButton} variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={!format || isBusy}
            onClick={() => format && void make({ format, size: SIZES[sizeIndex], seconds })}
          >
            Make video
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
