import { join } from 'node:path';
import type { Frame } from '../../src-common/results.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import { encodeFrame } from './frame-format.ts';
import { frameFile } from './run-files.ts';

/** Bounds the memory that waits for a slow disk. */
const MOST_FRAMES_WAITING = 3;

/** Compresses and writes frames while the solver goes on. They appear on disk whole, and in order. */
export class FrameWriter {
  private readonly waiting: Promise<void>[] = [];

  constructor(
    private readonly folder: string,
    private readonly onWritten?: (time: number) => void,
    /** Frames that are on disk. */
    public written = 0,
  ) {}

  /** Resolves when there is room for another frame. Rejects if an earlier one could not be written. */
  async write(frame: Frame): Promise<void> {
    const { time } = frame;
    const saved = Promise.all([encodeFrame(frame), this.waiting.at(-1)]).then(async ([parts]) => {
      await writeAtomically(join(this.folder, frameFile(this.written)), parts, { flush: true });
      this.written++;
      this.onWritten?.(time);
    });
    // A failure is thrown by whichever call next waits for this frame.
    saved.catch(() => {});
    this.waiting.push(saved);
    if (this.waiting.length > MOST_FRAMES_WAITING) await this.waiting.shift();
  }

  async flush(): Promise<void> {
    await this.waiting.at(-1);
  }
}
