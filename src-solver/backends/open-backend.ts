import type { BackendName } from '../../src-common/results.ts';
import type { GpuQuestion, Platform } from '../platform.ts';
import { cpuInsteadWarning } from '../warnings.ts';
import type { Backend, Capacities } from './backend.ts';
import { CpuBackend } from './cpu/cpu-backend.ts';
import { findAdapter } from './gpu/find-adapter.ts';
import { GpuBackend } from './gpu/gpu-backend.ts';
import { borrowKernels, isSoftware } from './gpu/kernels.ts';
import { ReferenceBackend } from './reference/reference-backend.ts';

export interface BackendChoice extends Pick<GpuQuestion, 'onNote'> {
  platform: Platform;
  /** `auto` takes a hardware GPU that the platform trusts, else `cpu`. */
  backend: BackendName | 'auto';
  /** For `cpu`; all cores by default. */
  threads?: number;
  /** For `gpu`; by default, the size that suits the adapter. */
  workgroupSize?: number;
}

export async function openBackend(
  choice: BackendChoice,
  capacities: Capacities,
  extras: boolean,
  warn: (warning: string) => void,
): Promise<Backend> {
  const { platform, backend, threads = platform.cores, onNote } = choice;
  if (backend === 'reference') return new ReferenceBackend();
  if (backend !== 'cpu') {
    try {
      const isAllowed = backend === 'gpu' || ((await platform.vetGpu?.({ extras, onNote })) ?? true);
      const adapter = isAllowed && (await findAdapter(await platform.findGpu()));
      if (adapter && (backend === 'gpu' || !isSoftware(adapter))) {
        return new GpuBackend(await borrowKernels(adapter, await platform.loadWgsl(), extras, choice.workgroupSize));
      }
    } catch (error) {
      if (backend === 'gpu') throw error;
      warn(cpuInsteadWarning(error as Error));
    }
    if (backend === 'gpu')
      throw new Error('No WebGPU adapter was found. Update the graphics driver, or use --backend cpu.');
  }
  return CpuBackend.create(platform, capacities, threads);
}
