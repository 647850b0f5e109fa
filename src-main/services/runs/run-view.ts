import type { RunView } from '../../../src-common/api/views.ts';
import { FrameReader } from '../../run/frame-reader.ts';
import type { RunSummary } from '../../run/summary.ts';
import { readSummary, type RunRecord } from './run-record.ts';

const INTERRUPTED = 'The run was interrupted before it could save its maps. Its frames so far are kept.';

export const isLive = ({ status }: RunView): boolean => ['starting', 'running', 'paused'].includes(status);

export function viewOfSummary(summary: RunSummary): Partial<RunView> {
  const { status, error, time, wallSeconds, grid, numerics, backend, device, volumeError, flood, warnings } = summary;
  return {
    status,
    error,
    time,
    wallSeconds,
    grid,
    wetDepth: numerics.wetDepth,
    backend,
    device,
    volumeError,
    flood,
    warnings,
  };
}

export function startingView(folder: string, record: RunRecord): RunView {
  const { number, startedAt, scenario, duration = record.document.duration } = record;
  return {
    folder,
    number,
    ...(scenario !== undefined && { scenario }),
    status: 'starting',
    startedAt,
    time: 0,
    duration,
    wallSeconds: 0,
    frameTimes: [],
    warnings: [],
  };
}

/** A run that no solver of this host is working on. Unless its summary says how it ended, it has failed. */
export async function storedView(folder: string, record: RunRecord): Promise<RunView> {
  const summary = await readSummary(folder);
  const view = { ...startingView(folder, record), ...(summary && viewOfSummary(summary)) };
  if (summary)
    view.frameTimes = await new FrameReader(folder).times().catch(({ message }: Error) => {
      view.warnings = [...view.warnings, message];
      return [];
    });
  if (summary && summary.status !== 'running') return view;
  if (record.cancelledEarly) return { ...view, status: 'cancelled' };
  return { ...view, status: 'failed', error: record.error ?? INTERRUPTED, time: view.frameTimes.at(-1) ?? 0 };
}
