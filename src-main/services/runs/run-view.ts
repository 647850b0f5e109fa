import type { RunView } from '../../../src-common/api/views.ts';
import { isLocked } from '../../files/folder-lock.ts';
import { FrameReader } from '../../run/frame-reader.ts';
import type { RunSummary } from '../../run/summary.ts';
import { readSummary } from '../../run/read-summary.ts';
import { type RunRecord } from './run-record.ts';

const INTERRUPTED = 'The run was interrupted before it could save its maps. Its frames so far are kept.';
const ELSEWHERE = 'Another Freshet is working on this run. Open the project again when it has ended.';

export const isLive = ({ status }: RunView): boolean => ['starting', 'running', 'paused'].includes(status);

export function viewOfSummary(summary: RunSummary): Partial<RunView> {
  const { status, error, time, wallSeconds, grid, numerics, backend, device, volumeError, flood, warnings } = summary;
  return {
    status,
    error,
    time,
    duration: summary.duration,
    checkpointTime: summary.checkpointTime,
    stint: summary.resumptions?.length,
    wallSeconds,
    grid,
    wetDepth: numerics.wetDepth,
    backend,
    device,
    volumeError,
    flood,
    ...(summary.tracer && { tracer: summary.tracer }),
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
  const summary = await readSummary(folder).catch((error: Error) => error);
  if (summary instanceof Error) return { ...startingView(folder, record), status: 'failed', error: summary.message };
  const view = { ...startingView(folder, record), ...(summary && viewOfSummary(summary)) };
  if (summary)
    view.frameTimes = await new FrameReader(folder).times().catch(({ message }: Error) => {
      view.warnings = [...view.warnings, message];
      return [];
    });
  if (summary && summary.status !== 'running') return view;
  if (record.cancelledEarly) return { ...view, status: 'cancelled' };
  const error = (await isLocked(folder).catch(() => false)) ? ELSEWHERE : (record.error ?? INTERRUPTED);
  return { ...view, status: 'failed', error, time: view.frameTimes.at(-1) ?? 0 };
}
