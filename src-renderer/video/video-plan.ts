export const FRAMES_PER_SECOND = 25;
/** In pixels. All are 16:9. */
export const SIZES = [
  { width: 960, height: 540 },
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
  { width: 3840, height: 2160 },
] as const;
/** In seconds. */
export const LENGTHS = [2, 5, 10, 20, 30, 60] as const;

export type VideoFormat = 'mp4' | 'webm';
export interface Size {
  width: number;
  height: number;
}

export interface VideoPlan {
  format: VideoFormat;
  size: Size;
  seconds: number;
}

/**
 * For each frame of the video, the saved frame that is nearest in time, so that the clock runs evenly even if they are
 * unevenly spaced. Nothing is interpolated: that would show water that the solver never computed.
 */
export function savedFramesFor(frameTimes: readonly number[], seconds: number): number[] {
  const count = Math.round(seconds * FRAMES_PER_SECOND);
  const [start, last] = [frameTimes[0], frameTimes.length - 1];
  let index = 0;
  return Array.from({ length: count }, (_, frame) => {
    if (frame === count - 1) return last;
    const time = start + ((frameTimes[last] - start) * frame) / (count - 1);
    while (index < last && frameTimes[index + 1] - time < time - frameTimes[index]) index++;
    return index;
  });
}
