import type { Estimate, RunView } from '../../src-common/api/views.ts';

export const isLive = ({ status }: RunView): boolean => ['starting', 'running', 'paused'].includes(status);

/** It has ended with some results, but not all. */
export const isPartial = (run: RunView): boolean =>
  !isLive(run) && run.status !== 'finished' && run.frameTimes.length > 0;

export const STATUS_WORDS: Record<RunView['status'], string> = {
  starting: 'Starting',
  running: 'Solving',
  paused: 'Paused',
  finished: 'Finished',
  cancelled: 'Cancelled',
  failed: 'Failed',
};

export const runLabel = ({ number, scenario }: RunView): string => `Run ${number}${scenario ? ` · ${scenario}` : ''}`;

/** Simulated time, as h:mm:ss; in seconds where the whole `duration` is short. */
export function formatTime(seconds: number, duration: number): string {
  if (duration < 120) return `${Number(seconds.toFixed(duration < 1 ? 4 : 2))} s`;
  const tenths = Math.round(seconds * (duration < 1000 ? 10 : 1)) * (duration < 1000 ? 1 : 10);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const rest = (tenths % 600) / 10;
  return `${hours}:${String(minutes).padStart(2, '0')}:${rest < 10 ? '0' : ''}${rest}`;
}

/** Wall-clock time, no more exactly than an estimate deserves. */
export function roughDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return `${Number((seconds / 3600).toPrecision(2))} h`;
}

export function describeEstimate({ seconds, bytes }: Estimate): string {
  const rounded = Number(bytes.toPrecision(2));
  return `About ${roughDuration(seconds)} · ${rounded < 1e9 ? `${rounded / 1e6} MB` : `${rounded / 1e9} GB`}`;
}

export function formatVolumeError(fraction: number): string {
  const percent = Math.abs(100 * fraction);
  return percent < 1e-4 ? '< 0.0001%' : `${Number((100 * fraction).toPrecision(2))}%`;
}

/** Rounded down, so that 100 means done. */
export const percentDone = ({ time, duration }: RunView): number =>
  duration > 0 ? Math.floor((100 * time) / duration) : 0;
