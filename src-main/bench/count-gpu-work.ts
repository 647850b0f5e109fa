/** What a step asks of a GPU, counted in runs. The counts hold for any adapter, so software can stand in for a card. */
import type { Model } from '../../src-common/model.ts';
import type { Outcome } from '../../src-common/results.ts';
import { BUFFER_NAMES, type Backend } from '../../src-solver/backends/backend.ts';
import type { GpuBackend, GpuCounts } from '../../src-solver/backends/gpu/gpu-backend.ts';
import { openBackend } from '../../src-solver/backends/open-backend.ts';
import { CountingBackend, SECTOR_WORDS, type Traffic } from '../../src-solver/backends/reference/counting-backend.ts';
import type { BufferName } from '../../src-solver/passes/buffers.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { sum } from '../verify/measures.ts';
import { UnfinishedRun } from '../verify/solve.ts';

/** A GPU holds every element in four. */
const WORD_BYTES = 4;

/** Bytes for each cell-step. */
export interface PassBytes {
  byBuffer: Record<BufferName, { loaded: number; stored: number }>;
  total: number;
  /** If every sector that is touched moves whole, and no cache shares one between tiles. */
  inSectors: number;
}

export interface DeviceWork {
  device: string;
  /** Uploads and read-backs. */
  hostBytesPerCellStep: number;
  dispatchesPerLevelStep: number;
  /** Steps of the finest level. */
  waitsPerHundredSteps: number;
  waitsPerLevelStep: number;
  allocationsWhileStepping: number;
}

/** Runs a model, and reads counters before its first step and after its last. */
async function countWhileStepping<Kind extends Backend, Counts>(
  model: Model,
  platform: Platform,
  open: (...choice: Parameters<typeof openBackend>) => Promise<Kind>,
  read: (backend: Kind) => Counts,
): Promise<{ outcome: Outcome; before: Counts; after: Counts }> {
  let backend: Kind;
  const counts: Counts[] = [];
  const outcome = await simulate(model, {
    platform,
    backend: 'gpu',
    openBackend: async (...choice) => (backend = await open(...choice)),
    onFirstStep: () => (counts[0] = structuredClone(read(backend))),
    onProgress: () => (counts[1] = structuredClone(read(backend))),
  });
  if (outcome.status !== 'finished') throw new UnfinishedRun(outcome);
  return { outcome, before: counts[0], after: counts[1] };
}

/** Needs no adapter. */
export async function countPassBytes(model: Model, platform: Platform): Promise<PassBytes> {
  const open = async (): Promise<CountingBackend> => new CountingBackend();
  const { outcome, before, after } = await countWhileStepping(model, platform, open, ({ traffic }) => traffic);
  const bytes = (name: BufferName, use: keyof Traffic): number =>
    (WORD_BYTES * (after[name][use] - before[name][use])) / outcome.cellSteps;
  const inAll = (use: keyof Traffic): number => sum(BUFFER_NAMES.map((name) => bytes(name, use)));
  const byBuffer = BUFFER_NAMES.map((name) => [name, { loaded: bytes(name, 'loaded'), stored: bytes(name, 'stored') }]);
  return {
    byBuffer: Object.fromEntries(byBuffer) as PassBytes['byBuffer'],
    total: inAll('loaded') + inAll('stored'),
    inSectors: SECTOR_WORDS * inAll('sectors'),
  };
}

export async function countDeviceWork(model: Model, platform: Platform): Promise<DeviceWork> {
  const open = openBackend as (...choice: Parameters<typeof openBackend>) => Promise<GpuBackend>;
  const { outcome, before, after } = await countWhileStepping(model, platform, open, ({ counts }) => counts);
  const count = (what: keyof GpuCounts): number => after[what] - before[what];
  const levelSteps = sum(outcome.levels.map(({ steps }) => steps));
  return {
    device: outcome.device,
    hostBytesPerCellStep: (count('uploadedBytes') + count('fetchedBytes')) / outcome.cellSteps,
    dispatchesPerLevelStep: count('dispatches') / levelSteps,
    waitsPerHundredSteps: (100 * count('waits')) / outcome.steps,
    waitsPerLevelStep: count('waits') / levelSteps,
    allocationsWhileStepping: count('allocations'),
  };
}
