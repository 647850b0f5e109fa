import type { BufferName, Buffers } from '../../passes/buffers.ts';
import type { TilePass } from '../../passes/entry-points.ts';
import { ACTION, BEATS, STOPPED, WORK_FIRST } from '../../passes/layout.ts';
import {
  BUFFER_NAMES,
  holdsIntegers,
  withHeadroom,
  type Backend,
  type Capacities,
  type Report,
  type Span,
  type Timing,
} from '../backend.ts';
import { returnKernels, type GpuKernels } from './kernels.ts';
import { DISPATCH_ROW, isHostPass, LAUNCH_BYTES } from './shader.ts';

// WebGPU's flags, which Node's addon does not put in the global scope.
const MAP_READ = 0x1;
const COPY_SRC = 0x4;
const COPY_DST = 0x8;
const STORAGE = 0x80;
const INDIRECT = 0x100;

/** The pool comes back in pieces of at most this many elements. */
const READ_CHUNK = 2 ** 22;

/** A buffer's whole capacity is taken at the start, up to WebGPU's default limit. Beyond it, dry land should cost none. */
const MOST_TAKEN_AHEAD = 2 ** 25;

/** A batch that needs more beats than were submitted costs another wait, and a spare beat is two empty dispatches. */
const FIRST_BEATS = 16;
/** Batches whose beats are remembered, since one that ends at an output is shorter than the next. */
const BATCHES_REMEMBERED = 4;

/** What has been asked of the device so far. */
export type GpuCounts = Record<'dispatches' | 'waits' | 'allocations' | 'uploadedBytes' | 'fetchedBytes', number>;

const REPORTED = ['clock', 'tally', 'marks'] as const;

type Copy = Span & { buffer: BufferName };

/** The passes as WGSL in single precision. A batch of steps is one submission, and one wait. */
export class GpuBackend implements Backend {
  readonly name = 'gpu';
  readonly precision = 4;
  readonly poolLimit: number;
  readonly counts: GpuCounts = { dispatches: 0, waits: 0, allocations: 0, uploadedBytes: 0, fetchedBytes: 0 };
  private readonly buffers = {} as Record<BufferName, GPUBuffer>;
  /** The elements of each that are in use. */
  private readonly lengths = {} as Record<BufferName, number>;
  private readonly launch: GPUBuffer;
  private readonly launchGroup: GPUBindGroup;
  private bufferGroup?: GPUBindGroup;
  private staging?: GPUBuffer;
  private readonly gpu: GPUDevice;
  readonly device: string;
  private beats: number[] = [];
  private seconds = 0;

  constructor(private readonly kernels: GpuKernels) {
    ({ gpu: this.gpu, description: this.device } = kernels);
    const { maxBufferSize, maxStorageBufferBindingSize } = this.gpu.limits;
    this.poolLimit = Math.floor(Math.min(maxBufferSize, maxStorageBufferBindingSize, 2 ** 32 - 4) / 4);
    this.watch();
    this.launch = this.allocate(LAUNCH_BYTES, STORAGE | INDIRECT);
    this.launchGroup = this.groupOf(kernels.layouts[1], [this.launch]);
    for (const name of BUFFER_NAMES) this.reserve(name, 4);
  }

  private allocate(size: number, usage: number): GPUBuffer {
    this.counts.allocations++;
    return this.gpu.createBuffer({ size, usage });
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

  private stopWatching(): Promise<(GPUError | null)[]> {
    return Promise.all([this.gpu.popErrorScope(), this.gpu.popErrorScope()]);
  }

  private async check(): Promise<void> {
    const errors = this.stopWatching();
    this.watch();
    const error = (await errors).find((found) => found);
    if (error) this.kernels.failure ??= new Error(`The GPU reported an error: ${error.message}`);
    if (this.kernels.failure) throw this.kernels.failure;
  }

  private submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.gpu.createCommandEncoder();
    record(encoder);
    this.gpu.queue.submit([encoder.finish()]);
  }

  private compute(encoder: GPUCommandEncoder, record: (pass: GPUComputePassEncoder) => void): void {
    const buffers = BUFFER_NAMES.map((name) => this.buffers[name]);
    const pass = encoder.beginComputePass();
    pass.setBindGroup(0, (this.bufferGroup ??= this.groupOf(this.kernels.layouts[0], buffers)));
    pass.setBindGroup(1, this.launchGroup);
    record(pass);
    pass.end();
  }

  private stagingFor(size: number): GPUBuffer {
    if (this.staging && this.staging.size >= size) return this.staging;
    this.staging?.destroy();
    return (this.staging = this.allocate(size, MAP_READ | COPY_DST));
  }

  /** Submits the recorded work and the copies together, and gives the copied bytes, end to end. */
  private async fetch(copies: Copy[], record?: (encoder: GPUCommandEncoder) => void): Promise<ArrayBuffer> {
    const size = 4 * copies.reduce((sum, { length }) => sum + length, 0);
    const staging = this.stagingFor(size);
    this.submit((encoder) => {
      record?.(encoder);
      let offset = 0;
      for (const { buffer, start, length } of copies) {
        encoder.copyBufferToBuffer(this.buffers[buffer], 4 * start, staging, offset, 4 * length);
        offset += 4 * length;
      }
    });
    this.counts.waits++;
    this.counts.fetchedBytes += size;
    await Promise.all([this.check(), staging.mapAsync(MAP_READ, 0, size)]);
    const bytes = staging.getMappedRange(0, size).slice(0);
    staging.unmap();
    return bytes;
  }

  expect(capacities: Capacities): void {
    const ahead = (name: BufferName): number => Math.min(capacities[name], MOST_TAKEN_AHEAD, this.poolLimit);
    for (const name of BUFFER_NAMES) this.grow(name, ahead(name), ahead(name));
    const reported = REPORTED.reduce((sum, name) => sum + this.buffers[name].size, 0);
    this.stagingFor(Math.max(reported, 4 * Math.min(ahead('pool'), READ_CHUNK)));
  }

  reserve(name: BufferName, length: number): void {
    this.lengths[name] = Math.max(this.lengths[name] ?? 0, length);
    this.grow(name, length, withHeadroom(length, this.poolLimit));
  }

  private grow(name: BufferName, needed: number, taken: number): void {
    const old = this.buffers[name] as GPUBuffer | undefined;
    if (old && old.size >= 4 * needed) return;
    const grown = this.allocate(4 * taken, STORAGE | COPY_SRC | COPY_DST);
    if (old) this.submit((encoder) => encoder.copyBufferToBuffer(old, 0, grown, 0, old.size));
    old?.destroy();
    this.buffers[name] = grown;
    this.bufferGroup = undefined;
  }

  write(name: BufferName, start: number, values: Buffers[BufferName]): void {
    const data = holdsIntegers(name) ? new Int32Array(values) : new Float32Array(values);
    this.counts.uploadedBytes += data.byteLength;
    if (data.length > 0) this.gpu.queue.writeBuffer(this.buffers[name], 4 * start, data);
  }

  runPass(name: TilePass, first: number, count: number): void {
    if (count === 0 || name === 'ghostTile') return;
    if (!isHostPass(name)) throw new Error(`Only the tick starts ${name} on a GPU.`);
    this.counts.dispatches++;
    this.write('clock', WORK_FIRST, Float64Array.of(first, count));
    this.submit((encoder) =>
      this.compute(encoder, (pass) => {
        pass.setPipeline(this.kernels.pipelines[name]);
        pass.dispatchWorkgroups(Math.min(count, DISPATCH_ROW), Math.ceil(count / DISPATCH_ROW));
      }),
    );
  }

  private recordBeats(pass: GPUComputePassEncoder, beats: number): void {
    const { pipelines } = this.kernels;
    for (let beat = 0; beat < beats; beat++) {
      pass.setPipeline(pipelines.tick);
      pass.dispatchWorkgroups(1);
      pass.setPipeline(pipelines.beat);
      pass.dispatchWorkgroupsIndirect(this.launch, 0);
      this.counts.dispatches += 2;
    }
  }

  async runBatch(): Promise<Report> {
    const start = performance.now();
    const run = (beats: number): Promise<Report> =>
      this.report((encoder) => this.compute(encoder, (pass) => this.recordBeats(pass, beats)));
    // The batch at t = 0 has no steps, and so says nothing of the next.
    const known = this.beats.filter((beats) => beats > 1);
    let report = await run(known.length > 0 ? Math.max(...known) : FIRST_BEATS);
    while (report.clock[ACTION] !== STOPPED) report = await run(Math.max(report.clock[BEATS] >> 1, 4));
    this.beats = [...this.beats, report.clock[BEATS]].slice(-BATCHES_REMEMBERED);
    this.seconds += (performance.now() - start) / 1000;
    return report;
  }

  timing(): Timing {
    return { step: this.seconds, ghosts: 0, reflux: 0 };
  }

  async report(record?: (encoder: GPUCommandEncoder) => void): Promise<Report> {
    const { lengths } = this;
    const copies = REPORTED.map((buffer) => ({ buffer, start: 0, length: lengths[buffer] }));
    const bytes = await this.fetch(copies, record);
    const clock = new Float32Array(bytes, 0, lengths.clock);
    const tally = new Float32Array(bytes, clock.byteLength, lengths.tally);
    return { clock, tally, marks: new Int32Array(bytes, clock.byteLength + tally.byteLength) };
  }

  async readPool(spans: Span[], visit: (values: Buffers['pool'], index: number) => void): Promise<void> {
    for (let first = 0; first < spans.length;) {
      let end = first + 1;
      for (let size = spans[first].length; end < spans.length && (size += spans[end].length) <= READ_CHUNK;) end++;
      const values = new Float32Array(
        await this.fetch(spans.slice(first, end).map((span) => ({ buffer: 'pool', ...span }))),
      );
      for (let offset = 0; first < end; offset += spans[first++].length) {
        visit(values.subarray(offset, offset + spans[first].length), first);
      }
    }
  }

  close(): void {
    for (const buffer of [...Object.values(this.buffers), this.launch, this.staging]) buffer?.destroy();
    this.stopWatching().catch(() => undefined);
    returnKernels(this.kernels);
  }
}
