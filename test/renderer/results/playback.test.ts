import { beforeAll, beforeEach, expect, it, vi } from 'vitest';
import {
  drivePlayback,
  follow,
  goToTime,
  playOrPause,
  showRun,
  usePlayback,
} from '../../../src-renderer/results/playback.ts';
import { useResults } from '../../../src-renderer/state/results.ts';

vi.mock('../../../src-renderer/derived/arithmetic.ts', () => ({}));

const solveTo = (frames: number, status = 'running') =>
  useResults.setState({
    runs: [
      {
        folder: 'a',
        status,
        duration: 1000,
        frameTimes: Array.from({ length: frames }, (_, index) => 10 * index),
      } as never,
    ],
  });
function frame(afterMs = 1000) {
  vi.advanceTimersByTime(afterMs);
  return useResults.getState().frameIndex;
}

beforeAll(() => {
  vi.useFakeTimers();
  drivePlayback();
});
beforeEach(() => {
  showRun(undefined);
  solveTo(3);
  showRun('a');
});

it('follows a live run until the user scrubs, and again when asked', () => {
  solveTo(5);
  expect(frame()).toBe(4);
  goToTime(14);
  solveTo(8);
  expect(frame()).toBe(1);
  follow();
  solveTo(9);
  expect(frame()).toBe(8);
});

it('lets a flood that was solved at once be seen to move', () => {
  solveTo(101, 'finished');
  expect(frame(2000)).toBeLessThan(60);
  expect(frame(4000)).toBe(100);
});

it('plays from the start, waits for each frame to be drawn, and stops at the end', () => {
  solveTo(3, 'finished');
  playOrPause();
  for (const index of [0, 1, 2]) {
    expect([frame(), usePlayback.getState().playing]).toEqual([index, true]);
    useResults.setState({ drawnIndex: index });
  }
  expect([frame(), usePlayback.getState().playing]).toEqual([2, false]);
});
