import { LRUCache } from 'lru-cache';
import type { RunView } from '../../src-common/api/views.ts';
import { DEFAULT_NUMERICS, type Grid } from '../../src-common/model.ts';
import { call } from '../host/call.ts';
import type { MapName, RunData } from './compute-layer.ts';
import { fieldFrom } from './field.ts';
import { FrameWorker } from './frame-worker.ts';
import { Kept } from './kept.ts';

// Memory is bounded by these, whatever the length of a run.
const KEPT_RUNS = 2;
const KEPT_FRAMES = 2;
const KEPT_MAPS = 3;

function openRun({ folder, wetDepth = DEFAULT_NUMERICS.wetDepth }: RunView, grid: Grid): RunData & { close(): void } {
  let worker: Promise<FrameWorker> | undefined;
  let closed = false;
  const startWorker = async (): Promise<FrameWorker> => {
    const started = new FrameWorker({ grid, wetDepth, bed: await call('run.raster', { folder, name: 'terrain' }) });
    if (closed) started.close();
    return started;
  };
  const frames = new Kept(KEPT_FRAMES, async (index: number) => {
    try {
      const [layer, frame] = await Promise.all([(worker ??= startWorker()), call('run.frame', { folder, index })]);
      return await layer.lay(frame);
    } catch (error) {
      stopWorker();
      throw error;
    }
  });
  function stopWorker(): void {
    worker?.then((started) => started.close()).catch(() => undefined);
    worker = undefined;
  }
  const maps = new Kept(KEPT_MAPS, async (name: MapName) => {
    const isClass = name === 'australianClass' || name === 'ukClass';
    return fieldFrom(await (isClass ? call(`hazard.${name}`, { folder }) : call('run.raster', { folder, name })), grid);
  });
  return {
    frame: (index) => frames.get(index),
    map: (name) => maps.get(name),
    study: () => call('hazard.study', { folder }),
    ranges: new Map(),
    close() {
      closed = true;
      stopWorker();
    },
  };
}

const open = new LRUCache<string, ReturnType<typeof openRun>>({ max: KEPT_RUNS, dispose: (data) => data.close() });

export function dataOf(run: RunView, grid: Grid): RunData {
  // A new run may take the folder of one that was deleted.
  const key = `${run.startedAt} ${run.stint} ${run.folder}`;
  const data = open.get(key) ?? openRun(run, grid);
  open.set(key, data);
  return data;
}

export const forgetRuns = (): void => open.clear();
