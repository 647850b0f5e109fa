import type { BufferName, Buffers } from '../../passes/buffers.ts';
import { ENTRY_POINTS, type TilePass } from '../../passes/entry-points.ts';
import { BUFFER_NAMES, holdsIntegers, withHeadroom, type Backend, type Report, type Span } from '../backend.ts';
import { DISPATCH_ROW, isReadOnly, shaderAround, teamSize } from './shader.ts';

// WebGPU's flags, which Node's addon does not put in the global scope.
const MAP_READ = 0x1;
const COPY_SRC = 0x4;
const COPY_DST = 0x8;
const STORAGE = 0x80;
const INDIRECT = 0x100;
const COMPUTE = 0x4;

/** The pool comes back in pieces of at most this many elements. */
const READ_CHUNK = 2 ** 22;

type Pipelines = Record<keyof typeof ENTRY_POINTS, GPUComputePipeline>;
type Copy = Span & { buffer: BufferName };

export function isSoftware({ info }: GPUAdapter): boolean {
  const name = `${info.vendor} ${info.architecture} ${info.device} ${info.description}`;
  return info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i.test(name);
}

/** The passes as WGSL in single precision. A batch of steps is one submission, and one wait. */
export class GpuBackend implements Backend {
  readonly name = 'gpu';
  readonly precision = 4;
  readonly poolLimit: number;
  private readonly buffers = {} as Record<BufferName, GPUBuffer>;
  private readonly launch: GPUBuffer;
  private readonly launchGroup: GPUBindGroup;
  private bufferGroup?: GPUBindGroup;
  private staging?: GPUBuffer;
  private failure?: Error;

  static async create(
    adapter: GPUAdapter,
    compiled: string,
    threads = teamSize(isSoftware(adapter)),
  ): Promise<GpuBackend> {
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const gpu = await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
    const layoutOf = (types: GPUBufferBindingType[]): GPUBindGroupLayout =>
      gpu.createBindGroupLayout({
        entries: types.map((type, binding) => ({ binding, visibility: COMPUTE, buffer: { type } })),
      });
    const layouts = [
      layoutOf(BUFFER_NAMES.map((name) => (isReadOnly(name) ? 'read-only-storage' : 'storage'))),
      layoutOf(['storage']),
    ];
    const module = gpu.createShaderModule({ code: shaderAround(compiled, threads) });
    const fault = (await module.getCompilationInfo()).messages.find(({ type }) => type === 'error');
    if (fault) throw new Error(`The GPU rejected the solver's shader at line ${fault.lineNum}: ${fault.message}`);
    const pipelines = await Promise.all(
      Object.keys(ENTRY_POINTS).map(async (entryPoint) => {
        const layout = gpu.createPipelineLayout({ bindGroupLayouts: layouts.slice(0, entryPoint === 'tick' ? 2 : 1) });
        return [entryPoint, await gpu.createComputePipelineAsync({ layout, compute: { module, entryPoint } })];
      }),
    );
    const { device, vendor, architecture } = adapter.info;
    const name = device || `${vendor} ${architecture}`.trim() || 'unnamed adapter';
    const description = isSoftware(adapter) ? `${name}, in software` : name;
    return new GpuBackend(gpu, description, layouts, Object.fromEntries(pipelines) as Pipelines);
  }

  private constructor(
    private readonly gpu: GPUDevice,
    readonly device: string,
    private readonly layouts: GPUBindGroupLayout[],
    private readonly pipelines: Pipelines,
  ) {
    const { maxBufferSize, maxStorageBufferBindingSize } = gpu.limits;
    this.poolLimit = Math.floor(Math.min(maxBufferSize, maxStorageBufferBindingSize, 2 ** 32 - 4) / 4);
    this.watch();
    this.launch = gpu.createBuffer({ size: 16, usage: STORAGE | INDIRECT });
    this.launchGroup = this.groupOf(layouts[1], [this.launch]);
    for (const name of BUFFER_NAMES) this.reserve(name, 4);
    void gpu.lost.then(({ message }) => (this.failure ??= new Error(`The GPU was lost: ${message}`)));
  }

  private groupOf(layout: GPUBindGroupLayout, buffers: GPUBuffer[]): GPUBindGroup {
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return this.gpu.createBindGroup({ layout, entries });
  }

  /** WebGPU reports a failed command later and carries on with stale data, so every command is watched. */
  private watch(): void {
    this.gpu.pushErrorScope('validation');
    this.gpu.pushErrorScope('out-of-memory');
  }

  private async check(): Promise<void> {
    const errors = await Promise.all([this.gpu.popErrorScope(), this.gpu.popErrorScope()]);
    this.watch();
    const error = errors.find((found) => found);
    if (error) this.failure ??= new Error(`The GPU reported an error: ${error.message}`);
    if (this.failure) throw this.failure;
  }

  private submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.gpu.createCommandEncoder();
    record(encoder);
    this.gpu.queue.submit([encoder.finish()]);
  }

  private compute(encoder: GPUCommandEncoder, record: (pass: GPUComputePassEncoder) => void): void {
    const buffers = BUFFER_NAMES.map((name) => this.buffers[name]);
    const pass = encoder.beginComputePass();
    pass.setBindGroup(0, (this.bufferGroup ??= this.groupOf(this.layouts[0], buffers)));
    pass.setBindGroup(1, this.launchGroup);
    record(pass);
    pass.end();
  }

  /** Submits the recorded work and the copies together, and gives the copied bytes, end to end. */
  private async fetch(copies: Copy[], record?: (encoder: GPUCommandEncoder) => void): Promise<ArrayBuffer> {
    const size = 4 * copies.reduce((sum, { length }) => sum + length, 0);
    if (!this.staging || this.staging.size < size) {
      this.staging?.destroy();
      this.staging = this.gpu.createBuffer({ size, usage: MAP_READ | COPY_DST });
    }
    const { staging } = this;
    this.submit((encoder) => {
      record?.(encoder);
      let offset = 0;
      for (const { buffer, start, length } of copies) {
        encoder.copyBufferToBuffer(this.buffers[buffer], 4 * start, staging, offset, 4 * length);
        offset += 4 * length;
      }
    });
    await Promise.all([this.check(), staging.mapAsync(MAP_READ, 0, size)]);
    const bytes = staging.getMappedRange(0, size).slice(0);
    staging.unmap();
    return bytes;
  }

  reserve(name: BufferName, length: number): void {
    const old = this.buffers[name] as GPUBuffer | undefined;
    if (old && old.size >= 4 * length) return;
    const size = 4 * withHeadroom(length, this.poolLimit);
    const grown = this.gpu.createBuffer({ size, usage: STORAGE | COPY_SRC | COPY_DST });
    if (old) this.submit((encoder) => encoder.copyBufferToBuffer(old, 0, grown, 0, old.size));
    old?.destroy();
    this.buffers[name] = grown;
    this.bufferGroup = undefined;
  }

  write(name: BufferName, start: number, values: Float64Array | Int32Array): void {
    const data = holdsIntegers(name) ? new Int32Array(values) : new Float32Array(values);
    if (data.length > 0) this.gpu.queue.writeBuffer(this.buffers[name], 4 * start, data);
  }

  runPass(name: TilePass, count: number): void {
    this.submit((encoder) =>
      this.compute(encoder, (pass) => {
        pass.setPipeline(this.pipelines[name]);
        pass.dispatchWorkgroups(Math.min(count, DISPATCH_ROW), Math.ceil(count / DISPATCH_ROW));
      }),
    );
  }

  async runBatch(steps: number): Promise<Report> {
    const lengthOf = (buffer: BufferName): number => this.buffers[buffer].size / 4;
    const copies = (['clock', 'tally', 'marks'] as const).map((buffer) => ({
      buffer,
      start: 0,
      length: lengthOf(buffer),
    }));
    const bytes = await this.fetch(copies, (encoder) =>
      this.compute(encoder, (pass) => {
        for (let step = 0; step <= steps; step++) {
          pass.setPipeline(this.pipelines.tick);
          pass.dispatchWorkgroups(1);
          pass.setPipeline(this.pipelines.stepTile);
          pass.dispatchWorkgroupsIndirect(this.launch, 0);
        }
      }),
    );
    const clock = new Float32Array(bytes, 0, lengthOf('clock'));
    const tally = new Float32Array(bytes, clock.byteLength, lengthOf('tally'));
    return { clock, tally, marks: new Int32Array(bytes, clock.byteLength + tally.byteLength) };
  }

  async readPool(spans: Span[], visit: (values: Buffers['pool'], index: number) => void): Promise<void> {
    for (let first = 0; first < spans.length;) {
      let end = first;
      for (let size = 0; end < spans.length && size < READ_CHUNK; end++) size += spans[end].length;
      const values = new Float32Array(
        await this.fetch(spans.slice(first, end).map((span) => ({ buffer: 'pool', ...span }))),
      );
      for (let offset = 0; first < end; offset += spans[first++].length) {
        visit(values.subarray(offset, offset + spans[first].length), first);
      }
    }
  }

  close(): void {
    this.gpu.destroy();
  }
}
