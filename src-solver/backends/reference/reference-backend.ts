import { bindBuffers, type BufferName, type Buffers } from '../../passes/buffers.ts';
import { ENTRY_POINTS, type TilePass } from '../../passes/entry-points.ts';
import { WIDE_SCRATCH_SIZE } from '../../passes/patch.ts';
import { holdsIntegers, withHeadroom, type Backend } from '../backend.ts';
import { InMemoryBackend } from '../in-memory-backend.ts';

/** The passes as they are written: plain TypeScript in double precision, on one thread. */
export class ReferenceBackend extends InMemoryBackend implements Backend {
  readonly name = 'reference';
  readonly device = '1 thread';
  readonly precision = 8;
  readonly poolLimit = 2 ** 29;
  protected readonly scratch = new Float64Array(WIDE_SCRATCH_SIZE);
  protected buffers: Buffers = {
    pool: new Float64Array(),
    tally: new Float64Array(),
    clock: new Float64Array(),
    given: new Float64Array(),
    marks: new Int32Array(),
    links: new Int32Array(),
  };

  reserve(buffer: BufferName, length: number): void {
    if (length <= this.buffers[buffer].length) return;
    const grown = new (holdsIntegers(buffer) ? Int32Array : Float64Array)(withHeadroom(length, this.poolLimit));
    grown.set(this.buffers[buffer]);
    this.buffers = { ...this.buffers, [buffer]: grown };
  }

  protected work(pass: TilePass, count: number): void {
    bindBuffers(this.buffers, this.scratch);
    for (let index = 0; index < count; index++) ENTRY_POINTS[pass](index);
  }

  protected tick(): void {
    bindBuffers(this.buffers, this.scratch);
    ENTRY_POINTS.tick();
  }

  close(): void {}
}
