import type { Model } from '../../src-common/model.ts';
import type { BackendName, Outcome } from '../../src-common/results.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { UnfinishedRun } from '../verify/solve.ts';
import type { GpuWork } from './bench-gpu.ts';

export interface BenchSettings {
  platform: Platform;
  backends: readonly BackendName[];
  threads?: number;
  /** The wall-clock seconds after which a back end's run is stopped. Without them it runs to the end. */
  limits: Partial<Record<BackendName, number>>;
  onRun?(caseName: string, backend: BackendName): void;
}

export interface Timing {
  case: string;
  backend: BackendName;
  device: string;
  /** The stretch that was run, and the case's whole duration, in simulated seconds. */
  simulatedSeconds: number;
  duration: number;
  steps: number;
  cellSteps: number;
  solverSeconds: number;
  millionCellStepsPerSecond: number;
  /** The reference's solver time over this back end's, both for the first `ratioSeconds` simulated seconds. */
  ratioToReference: number;
  ratioSeconds: number;
  bytesPerLiveCell: number;
  /** On one row only: the first of `gpu`, or without an adapter the first of all. */
  gpuWork?: GpuWork[];
}

export async function timedRun(
  model: Model,
  backend: BackendName,
  settings: Pick<BenchSettings, 'platform' | 'threads'>,
  limit?: number,
): Promise<Outcome> {
  const stop = new AbortController();
  let deadline = Infinity;
  const outcome = await simulate(model, {
    platform: settings.platform,
    backend,
    threads: settings.threads,
    signal: stop.signal,
    onStart: () => {
      deadline = performance.now() + 1000 * (limit ?? Infinity);
    },
    onProgress: ({ steps }) => {
      if (steps > 0 && performance.now() >= deadline) stop.abort();
    },
  });
  if (outcome.status === 'failed') throw new UnfinishedRun(outcome);
  return outcome;
}

/** Times one case on each back end. The reference is run in any event, since the ratios need it. */
export async function timeBackends(caseName: string, model: Model, settings: BenchSettings): Promise<Timing[]> {
  const run = (backend: BackendName): Promise<Outcome> => {
    settings.onRun?.(caseName, backend);
    return timedRun(model, backend, settings, settings.limits[backend]);
  };
  /** A flood's cost changes as it spreads, so a run that went further is repeated over the shorter stretch. */
  const secondsUntil = async (time: number, outcome: Outcome): Promise<number> =>
    (outcome.time > time ? await timedRun({ ...model, duration: time }, outcome.backend, settings) : outcome)
      .solverSeconds;

  const reference = await run('reference');
  const timings: Timing[] = [];
  for (const backend of settings.backends) {
    const outcome = backend === 'reference' ? reference : await run(backend);
    const { device, time, steps, cellSteps, solverSeconds, memory } = outcome;
    const ratioSeconds = Math.min(time, reference.time);
    timings.push({
      case: caseName,
      backend,
      device,
      simulatedSeconds: time,
      duration: model.duration,
      steps,
      cellSteps,
      solverSeconds,
      millionCellStepsPerSecond: cellSteps / solverSeconds / 1e6,
      ratioToReference: (await secondsUntil(ratioSeconds, reference)) / (await secondsUntil(ratioSeconds, outcome)),
      ratioSeconds,
      bytesPerLiveCell: memory.bytes / memory.liveCells,
    });
  }
  return timings;
}
