import type { BufferName, Buffers } from '../../passes/buffers.ts';
import type { TilePass } from '../../passes/entry-points.ts';
import { WIDE_SCRATCH_SIZE } from '../../passes/patch.ts';
import type { Platform } from '../../platform.ts';
import { BUFFER_NAMES, holdsIntegers, type Backend, type Capacities, type Timing } from '../backend.ts';
import { InMemoryBackend } from '../in-memory-backend.ts';
import { crewWords, type Crew } from './crew.ts';
import { joinCrew, PASS_NAMES, type ThreadSetup } from './worker.ts';

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;

/** Keeps each buffer on cache lines of its own. */
const bytesFor = (elements: number): number => Math.ceil(elements / 32) * 128;

/** The passes as WebAssembly SIMD in single precision, on threads that share one memory. */
export class CpuBackend extends InMemoryBackend implements Backend {
  readonly name = 'cpu';
  readonly precision = 4;
  readonly device: string;
  readonly poolLimit: number;
  protected buffers: Buffers;
  protected readonly tick: () => void;
  private readonly memory: WebAssembly.Memory;
  private readonly addresses: Record<string, number> = {};
  private readonly crew: Crew;
  private failure?: Error;

  static async create(platform: Platform, capacities: Capacities, threads: number): Promise<CpuBackend> {
    return new CpuBackend(platform, await WebAssembly.compile(await platform.loadWasm()), capacities, threads);
  }

  private constructor(
    platform: Platform,
    module: WebAssembly.Module,
    private readonly capacities: Capacities,
    threads: number,
  ) {
    super();
    // A load adds its constant offset last, so the rest of an address may point a little before its buffer.
    const firstBuffer = bytesFor(crewWords(threads)) + PAGE_BYTES;
    const scratchOf = (thread: number): number => firstBuffer + thread * bytesFor(WIDE_SCRATCH_SIZE);
    // Only the pool is large. It comes last, so that it can grow; pages that are never touched cost nothing.
    let next = scratchOf(threads);
    for (const name of BUFFER_NAMES) {
      this.addresses[name] = next;
      next += bytesFor(capacities[name]);
    }
    this.poolLimit = Math.floor((MOST_PAGES * PAGE_BYTES - this.addresses.pool) / 4);
    const pages = (bytes: number): number => Math.min(Math.ceil(bytes / PAGE_BYTES), MOST_PAGES);
    const memory = new WebAssembly.Memory({ initial: pages(this.addresses.pool), maximum: pages(next), shared: true });
    this.memory = memory;
    this.buffers = this.views();
    this.device = threads === 1 ? '1 thread' : `${threads} threads`;
    const setupOf = (thread: number): ThreadSetup => {
      const addresses = { ...this.addresses, scratch: scratchOf(thread) };
      return { module, memory, addresses, thread, threads };
    };
    for (let thread = 1; thread < threads; thread++) {
      platform.startThread(setupOf(thread), (error) => (this.failure = error));
    }
    ({ crew: this.crew, tick: this.tick } = joinCrew(setupOf(0)));
  }

  private views(): Buffers {
    const { buffer } = this.memory;
    const views = BUFFER_NAMES.map((name) => {
      const length = name === 'pool' ? (buffer.byteLength - this.addresses.pool) / 4 : this.capacities[name];
      return [name, new (holdsIntegers(name) ? Int32Array : Float32Array)(buffer, this.addresses[name], length)];
    });
    return Object.fromEntries(views) as Buffers;
  }

  reserve(buffer: BufferName, length: number): void {
    const missing = length - this.buffers[buffer].length;
    if (missing <= 0) return;
    if (buffer !== 'pool') throw new RangeError(`The solver's ${buffer} buffer outgrew its capacity.`);
    this.memory.grow(Math.ceil((4 * missing) / PAGE_BYTES));
    this.buffers = this.views();
  }

  protected work(pass: TilePass, count: number, level?: number): void {
    if (this.failure) throw this.failure;
    this.crew.lead(PASS_NAMES.indexOf(pass), count, level);
  }

  override timing(): Timing {
    return { ...super.timing(), imbalance: this.crew.imbalance };
  }

  close(): void {
    this.crew.dismiss();
  }
}
