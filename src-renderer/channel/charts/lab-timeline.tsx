import type { ReactNode } from 'react';
import { TimeBar } from '../../ui/time-bar.tsx';
import { frameOf, goToLabFrame, playOrPauseLab, stepLab, useLabPlayback } from '../lab-playback.ts';
import { useLab } from '../lab-state.ts';

export function LabTimeline({ times }: { times: number[] }): ReactNode {
  const frame = useLab(frameOf);
  const playing = useLab((state) => state.playing);
  useLabPlayback();
  return (
    <TimeBar
      {...{ times, frame, playing }}
      duration={times.at(-1)!}
      onFrame={goToLabFrame}
      onStep={stepLab}
      onPlayOrPause={playOrPauseLab}
    />
  );
}
