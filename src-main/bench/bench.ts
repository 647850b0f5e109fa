import type { Model } from '../../src-common/model.ts';
import { BACKENDS } from '../../src-common/results.ts';
import type { BackendName } from '../../src-common/results.ts';
import type { Platform } from '../../src-solver/platform.ts';
import { radialModel } from '../verify/cases/radial.ts';
import { malpassetModel } from '../verify/field/malpasset.ts';
import { benchGpu } from './bench-gpu.ts';
import { timeBackends } from './time-backends.ts';
import type { Timing } from './time-backends.ts';

/** Wall-clock seconds for one run. The GPU's is short because its adapter may be a software one. */
const QUICK_LIMITS: Record<BackendName, number> = { gpu: 3, cpu: 15, reference: 4 };

export interface BenchRequest {
  backend?: BackendName;
  threads?: number;
  full?: boolean;
  casesFolder?: string;
}

export const NO_MALPASSET =
  'Malpasset is left out: give the folder that holds its data with --cases, or in FRESHET_CASES.';

async function availableBackends(platform: Platform, say: (note: string) => void): Promise<BackendName[]> {
  if (await (await platform.findGpu())?.requestAdapter()) return [...BACKENDS];
  say('The gpu back end is left out: there is no WebGPU adapter.');
  return BACKENDS.filter((backend) => backend !== 'gpu');
}

/** Times the benchmark cases. `say` is told what is running and what is left out. */
export async function bench(request: BenchRequest, platform: Platform, say: (note: string) => void): Promise<Timing[]> {
  // Every tile is stepped, so that the rate is that of the kernel.
  const models: Record<string, Model> = { radial: { ...radialModel(1024), stepsStillWater: true } };
  if (request.casesFolder) models.malpasset = await malpassetModel(request.casesFolder);
  else say(NO_MALPASSET);

  const backends = request.backend ? [request.backend] : await availableBackends(platform, say);
  const timings: Timing[] = [];
  for (const [name, model] of Object.entries(models)) {
    const timed = await timeBackends(name, model, {
      platform,
      backends,
      threads: request.threads,
      limits: request.full ? {} : QUICK_LIMITS,
      onRun: (caseName, backend) => say(`Timing ${caseName} on ${backend}`),
    });
    timings.push(...timed);
  }
  // The first back end is `gpu` if there is one.
  if ((request.backend ?? 'gpu') === 'gpu') timings[0].gpuWork = await benchGpu(platform, say);
  return timings;
}
