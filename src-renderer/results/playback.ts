import { create } from 'zustand';
import { followsTimeline } from '../derived/compute-layer.ts';
import { isLive } from '../run/run-words.ts';
import { shownRun, useResults } from '../state/results.ts';

const FOLLOW_MS = 100;
/** A run that is solved faster than this is still seen to move. */
const FASTEST_FLOOD_MS = 4000;

interface PlaybackState {
  playing: boolean;
  /** Keeps to the newest frame, until the user takes the timeline. */
  following: boolean;
  framesPerSecond: number;
}

export const usePlayback = create<PlaybackState>(() => ({ playing: false, following: true, framesPerSecond: 10 }));

const frameTimes = (): number[] => shownRun(useResults.getState())?.frameTimes ?? [];
const lastFrame = (): number => Math.max(0, frameTimes().length - 1);

/** Shows a run at its newest frame. */
export function showRun(folder?: string): void {
  const { runs, shown, comparedWith } = useResults.getState();
  if (folder === shown) return;
  const run = runs.find((other) => other.folder === folder);
  usePlayback.setState({ playing: false, following: true });
  useResults.setState({
    shown: folder,
    frameIndex: Math.max(0, (run?.frameTimes.length ?? 0) - 1),
    drawnIndex: undefined,
    comparedWith: comparedWith === folder ? undefined : comparedWith,
  });
}

export function goToFrame(index: number): void {
  usePlayback.setState({ playing: false, following: false });
  useResults.setState({ frameIndex: Math.min(Math.max(index, 0), lastFrame()) });
}

export function goToTime(time: number): void {
  const times = frameTimes();
  const gap = (index: number): number => Math.abs(times[index] - time);
  goToFrame(times.reduce((best, _, index) => (gap(index) < gap(best) ? index : best), 0));
}

export const step = (frames: number): void => goToFrame(useResults.getState().frameIndex + frames);

export function follow(): void {
  usePlayback.setState({ playing: false, following: true });
  useResults.setState({ frameIndex: lastFrame() });
}

export function playOrPause(): void {
  const playing = !usePlayback.getState().playing && lastFrame() > 0;
  const { frameIndex, quantity } = useResults.getState();
  usePlayback.setState({ playing, following: false });
  if (playing && frameIndex >= lastFrame()) useResults.setState({ frameIndex: 0 });
  if (playing && !followsTimeline(quantity)) useResults.setState({ quantity: 'depth', threshold: undefined });
}

function advance(): void {
  const state = useResults.getState();
  const run = shownRun(state);
  if (!run || !followsTimeline(state.quantity)) return usePlayback.setState({ playing: false });
  if (state.drawnIndex !== state.frameIndex) return;
  if (state.frameIndex < lastFrame()) useResults.setState({ frameIndex: state.frameIndex + 1 });
  else usePlayback.setState({ playing: false, following: isLive(run) });
}

function catchUp(): void {
  const state = useResults.getState();
  const run = shownRun(state);
  if (!run || state.frameIndex >= lastFrame()) return;
  const reach = run.frameTimes[state.frameIndex] + (run.duration * FOLLOW_MS) / FASTEST_FLOOD_MS;
  const furthest = run.frameTimes.findLastIndex((time) => time <= reach);
  useResults.setState({ frameIndex: Math.max(state.frameIndex + 1, furthest) });
}

export function drivePlayback(): void {
  let timer: ReturnType<typeof setInterval> | undefined;
  usePlayback.subscribe(({ playing, following, framesPerSecond }) => {
    clearInterval(timer);
    if (playing) timer = setInterval(advance, 1000 / framesPerSecond);
    else if (following) timer = setInterval(catchUp, FOLLOW_MS);
  });
}
