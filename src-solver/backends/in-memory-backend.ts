import type { BufferName, Buffers } from '../passes/buffers.ts';
import type { TilePass } from '../passes/entry-points.ts';
import { ACTION, LIST_COUNT, STEPPING } from '../passes/layout.ts';
import type { Report, Span } from './backend.ts';

/** What `cpu` and `reference` share: buffers that the host can see, and a clock that it can follow step by step. */
export abstract class InMemoryBackend {
  protected abstract buffers: Buffers;

  abstract runPass(pass: TilePass, count: number): void;
  protected abstract tick(): void;

  write(buffer: BufferName, start: number, values: Float64Array | Int32Array): void {
    this.buffers[buffer].set(values, start);
  }

  runBatch(): Promise<Report> {
    const { clock, links } = this.buffers;
    for (this.tick(); clock[ACTION] === STEPPING; this.tick()) this.runPass('stepTile', links[LIST_COUNT]);
    return Promise.resolve(this.buffers);
  }

  readPool(spans: Span[], visit: (values: Buffers['pool'], index: number) => void): Promise<void> {
    spans.forEach(({ start, length }, index) => visit(this.buffers.pool.subarray(start, start + length), index));
    return Promise.resolve();
  }
}
