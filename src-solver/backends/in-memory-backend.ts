import type { BufferName, Buffers } from '../passes/buffers.ts';
import type { TilePass } from '../passes/entry-points.ts';
import { ACTION, LEVEL, STEPPING, STOPPED, WORK_COUNT, WORK_FIRST } from '../passes/layout.ts';
import type { Report, Span, Timing } from './backend.ts';

/** Ghost cells are part of a step, so they are timed by gathering them once more in one step of this many. */
const GHOST_SAMPLING = 61;

/** What `cpu` and `reference` share: buffers that the host can see, and a clock that it can follow step by step. */
export abstract class InMemoryBackend {
  protected abstract buffers: Buffers;
  private readonly seconds = { stepTile: 0, syncTile: 0, ghostTile: 0 };
  private steps = 0;

  /** Runs a pass over the stretch of the list that the clock names. */
  protected abstract work(pass: TilePass, count: number, level?: number): void;
  protected abstract tick(): void;

  write(buffer: BufferName, start: number, values: Buffers[BufferName]): void {
    this.buffers[buffer].set(values, start);
  }

  runPass(pass: TilePass, first: number, count: number): void {
    this.buffers.clock[WORK_FIRST] = first;
    if (count > 0) this.work(pass, count);
  }

  private timedWork(pass: keyof typeof this.seconds): void {
    const { clock } = this.buffers;
    const start = performance.now();
    this.work(pass, clock[WORK_COUNT], clock[LEVEL]);
    this.seconds[pass] += (performance.now() - start) / 1000;
  }

  runBatch(): Promise<Report> {
    const { clock } = this.buffers;
    for (this.tick(); clock[ACTION] !== STOPPED; this.tick()) {
      const stepping = clock[ACTION] === STEPPING;
      if (stepping && ++this.steps % GHOST_SAMPLING === 0) this.timedWork('ghostTile');
      this.timedWork(stepping ? 'stepTile' : 'syncTile');
    }
    return this.report();
  }

  report(): Promise<Report> {
    return Promise.resolve(this.buffers);
  }

  timing(): Timing {
    const { stepTile, syncTile, ghostTile } = this.seconds;
    const ghosts = Math.min(GHOST_SAMPLING * ghostTile, stepTile);
    return { step: stepTile - ghosts, ghosts, reflux: syncTile };
  }

  readPool(spans: Span[], visit: (values: Buffers['pool'], index: number) => void): Promise<void> {
    spans.forEach(({ start, length }, index) => visit(this.buffers.pool.subarray(start, start + length), index));
    return Promise.resolve();
  }
}
