import type { RunView } from '../../src-common/api/views.ts';

export interface TaskbarProgress {
  /** As Electron takes it: below 0 is no bar, and above 1 a bar without a measure. */
  fraction: number;
  mode: 'none' | 'normal' | 'indeterminate' | 'paused';
}

/** One bar for all runs: that of the live one which is furthest from its end. */
export function taskbarProgress(runs: RunView[]): TaskbarProgress {
  const live = runs.filter(({ status }) => ['starting', 'running', 'paused'].includes(status));
  if (live.length === 0) return { fraction: -1, mode: 'none' };
  if (live.every(({ status }) => status === 'starting')) return { fraction: 2, mode: 'indeterminate' };
  return {
    fraction: Math.min(1, ...live.map(({ time, duration }) => time / duration || 0)),
    mode: live.every(({ status }) => status === 'paused') ? 'paused' : 'normal',
  };
}
