import type { Model } from '../../src-common/model.ts';
import { findAdapter } from '../../src-solver/backends/gpu/find-adapter.ts';
import { isSoftware } from '../../src-solver/backends/gpu/kernels.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { radialModel } from '../verify/cases/radial.ts';
import { refined } from '../verify/refined-model.ts';
import { countDeviceWork, countPassBytes, type DeviceWork, type PassBytes } from './count-gpu-work.ts';
import { roofline, type Estimate } from './roofline.ts';
import { swellModel } from './swell.ts';
import { timedRun } from './time-backends.ts';

/** Counts for each cell-step hardly depend on the size, and counting every word is slow. */
const COUNTED_CELLS = 128;
/** Dispatches and waits are counted over a longer run, which has several batches. */
const LONGER = 6;
const TIMED_CELLS = 1024;

const CASES: Record<string, (cells: number) => Model> = {
  swell: (cells) => swellModel(cells, cells / 32),
  radial: radialModel,
  'radial, 3 levels': (cells) => refined(radialModel(cells), { levels: 3 }),
};

export interface GpuWork extends Partial<DeviceWork> {
  case: string;
  /** Those of the passes and, if there is an adapter to count them on, the host's. */
  bytesPerCellStep: number;
  passBytes: PassBytes;
  roofline: Estimate[];
  /** On a hardware GPU only. */
  measuredMillionCellStepsPerSecond?: number;
}

/** `say` is told what is running and what is left out. */
export async function benchGpu(
  platform: Platform,
  say: (note: string) => void,
  cells = COUNTED_CELLS,
): Promise<GpuWork[]> {
  const adapter = await findAdapter(await platform.findGpu());
  if (!adapter) say('Dispatches and waits are left out: there is no WebGPU adapter to count them on.');
  const results: GpuWork[] = [];
  for (const [name, modelOf] of Object.entries(CASES)) {
    say(`Counting the GPU's work in ${name}`);
    const model = modelOf(cells);
    const duration = LONGER * model.duration;
    const longer = { ...model, duration, gaugeInterval: duration, frameInterval: duration };
    const passBytes = await countPassBytes(model, platform);
    const work = adapter && (await countDeviceWork(longer, platform));
    const hostBytes = work?.hostBytesPerCellStep ?? 0;
    const timed = adapter && !isSoftware(adapter) && (await timedRun(modelOf(TIMED_CELLS), 'gpu', { platform }));
    results.push({
      case: name,
      bytesPerCellStep: passBytes.total + hostBytes,
      passBytes,
      ...work,
      roofline: roofline(passBytes.inSectors + hostBytes, work),
      ...(timed && { measuredMillionCellStepsPerSecond: timed.cellSteps / timed.solverSeconds / 1e6 }),
    });
  }
  return results;
}
