import { InputError } from '../../../src-common/input-error.ts';
import { hasExtras } from '../../../src-solver/extras.ts';
import { simulate, type SimulateOptions } from '../../../src-solver/simulate.ts';
import { cpuInsteadWarning } from '../../../src-solver/warnings.ts';
import type { PagePort } from '../../gpu/messages.ts';
import { RemoteGpu } from '../../gpu/remote-gpu.ts';
import { trustGpu } from '../../gpu/trust-gpu.ts';

/**
 * Stands in for `simulate` where WebGPU is in a page, for one run. `auto` takes the page only if it has a hardware GPU
 * that has passed its check, and starts; all else is solved here.
 */
export function simulateThroughPage(pagePort: () => PagePort): typeof simulate {
  return async (model, options) => {
    const { backend, platform, onNote } = options;
    if (backend !== 'gpu' && backend !== 'auto') return simulate(model, options);
    let started = false;
    const onStart: SimulateOptions['onStart'] = (info) => {
      started = true;
      return options.onStart?.(info);
    };
    const warnings: string[] = [];
    try {
      const gpu = new RemoteGpu(pagePort());
      if (backend === 'gpu' && !(await gpu.adapter()))
        throw new Error('No WebGPU adapter was found. Update the graphics driver, or use the CPU.');
      if (backend === 'gpu' || (await trustGpu(gpu, platform, { extras: hasExtras(model), onNote })))
        return await gpu.simulate(model, { ...options, onStart });
    } catch (error) {
      if (backend === 'gpu' || started || error instanceof InputError) throw error;
      warnings.push(cpuInsteadWarning(error as Error));
      options.onWarning?.(warnings[0]);
    }
    const outcome = await simulate(model, { ...options, backend: 'cpu' });
    return { ...outcome, warnings: [...warnings, ...outcome.warnings] };
  };
}
