import { BUFFER_NAMES } from '../backend.ts';
import { isReadOnly, SHADER_ENTRIES, shaderAround, teamSize } from './shader.ts';

/** WebGPU's flag for the compute stage. */
const COMPUTE = 0x4;

const WIDE_WORKGROUP_BYTES = 32768;

/** A device with the passes compiled for it. One run has it at a time. */
export interface GpuKernels {
  gpu: GPUDevice;
  description: string;
  /** The shader's text. */
  code: string;
  layouts: GPUBindGroupLayout[];
  pipelines: Record<(typeof SHADER_ENTRIES)[number], GPUComputePipeline>;
  failure?: Error;
}

/** Compiling takes seconds, so a finished run leaves its kernels for the next, by the shader's text. */
const spares = new Map<string, GpuKernels>();

export function isSoftware({ info }: GPUAdapter): boolean {
  const name = `${info.vendor} ${info.architecture} ${info.device} ${info.description}`;
  return info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i.test(name);
}

function describe(adapter: GPUAdapter): string {
  const { device, vendor, architecture } = adapter.info;
  const name = device || `${vendor} ${architecture}`.trim() || 'unnamed adapter';
  return isSoftware(adapter) ? `${name}, in software` : name;
}

async function compile(adapter: GPUAdapter, code: string): Promise<GpuKernels> {
  const { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupStorageSize } = adapter.limits;
  const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupStorageSize };
  const gpu = await adapter.requestDevice({ requiredLimits });
  const layoutOf = (types: GPUBufferBindingType[]): GPUBindGroupLayout =>
    gpu.createBindGroupLayout({
      entries: types.map((type, binding) => ({ binding, visibility: COMPUTE, buffer: { type } })),
    });
  const layouts = [
    layoutOf(BUFFER_NAMES.map((name) => (isReadOnly(name) ? 'read-only-storage' : 'storage'))),
    layoutOf(['storage']),
  ];
  const module = gpu.createShaderModule({ code });
  const fault = (await module.getCompilationInfo()).messages.find(({ type }) => type === 'error');
  if (fault) throw new Error(`The GPU rejected the solver's shader at line ${fault.lineNum}: ${fault.message}`);
  const compiled = await Promise.all(
    SHADER_ENTRIES.map(async (entryPoint) => {
      const layout = gpu.createPipelineLayout({ bindGroupLayouts: layouts.slice(0, entryPoint === 'tick' ? 2 : 1) });
      return [entryPoint, await gpu.createComputePipelineAsync({ layout, compute: { module, entryPoint } })];
    }),
  );
  const pipelines = Object.fromEntries(compiled) as GpuKernels['pipelines'];
  const kernels: GpuKernels = { gpu, description: describe(adapter), code, layouts, pipelines };
  void gpu.lost.then(({ message }) => (kernels.failure ??= new Error(`The GPU was lost: ${message}`)));
  return kernels;
}

export async function borrowKernels(
  adapter: GPUAdapter,
  compiled: string,
  extras: boolean,
  threads = teamSize(isSoftware(adapter)),
): Promise<GpuKernels> {
  if (extras && adapter.limits.maxComputeWorkgroupStorageSize < WIDE_WORKGROUP_BYTES) {
    throw new Error('This model needs 32 kB of workgroup memory, which the GPU lacks. Use --backend cpu.');
  }
  const code = shaderAround(compiled, threads, extras);
  const kept = spares.get(code);
  if (!kept || kept.failure || kept.description !== describe(adapter)) return compile(adapter, code);
  spares.delete(code);
  return kept;
}

export function returnKernels(kernels: GpuKernels): void {
  spares.get(kernels.code)?.gpu.destroy();
  spares.set(kernels.code, kernels);
}
