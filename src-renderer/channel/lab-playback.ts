import { useEffect } from 'react';
import { useLab } from './lab-state.ts';

const FRAME_MS = 70;

type State = ReturnType<typeof useLab.getState>;

export const lastFrameOf = ({ study }: State): number => Math.max(1, (study.value?.times.length ?? 0) - 1);
export const frameOf = (state: State): number => Math.round(state.progress * lastFrameOf(state));

export function goToLabFrame(frame: number, playing = false): void {
  const progress = Math.min(Math.max(frame / lastFrameOf(useLab.getState()), 0), 1);
  useLab.setState({ progress, playing: playing && progress < 1 });
}

export const stepLab = (frames: number): void => goToLabFrame(frameOf(useLab.getState()) + frames);

export function playOrPauseLab(): void {
  const state = useLab.getState();
  const frame = frameOf(state);
  goToLabFrame(frame < lastFrameOf(state) ? frame : 0, !state.playing);
}

export function useLabPlayback(): void {
  const playing = useLab((state) => state.playing);
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => goToLabFrame(frameOf(useLab.getState()) + 1, true), FRAME_MS);
    return () => clearInterval(timer);
  }, [playing]);
}
