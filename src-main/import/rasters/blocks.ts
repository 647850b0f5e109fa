import type { PixelWindow } from '../raster.ts';
import { copyOverlap, type Size } from '../raster-windows.ts';
import type { Samples } from './binary.ts';

/** A strip or a tile is unpacked whole, so this bounds the memory that one can ask for. */
export const LARGEST_BLOCK_BYTES = 1000e6;
const CACHE_BYTES = 128e6;
/** Node reads and inflates on other threads, so a few blocks at once keep them busy. */
const AT_ONCE = 4;

/** Undefined for a block that the file leaves out. */
export type DecodeBlock = (across: number, down: number) => Promise<Samples | undefined>;

/** Puts windows together from strips or tiles. It keeps the latest blocks that a window used only in part. */
export class BlockGrid {
  private readonly kept = new Map<string, Samples>();
  private keptBytes = 0;
  private readonly atOnce: number;
  /** The memory that it may need besides a window's values. */
  readonly bytes: number;

  constructor(
    private readonly size: Size,
    private readonly block: Size,
    bytesPerPixel: number,
  ) {
    const blockBytes = block.columns * block.rows * bytesPerPixel;
    if (!(block.columns >= 1 && block.rows >= 1)) throw new Error('its blocks have no size');
    if (blockBytes > LARGEST_BLOCK_BYTES) throw new Error(`its blocks are larger than ${LARGEST_BLOCK_BYTES / 1e6} MB`);
    this.atOnce = blockBytes * AT_ONCE > CACHE_BYTES ? 1 : AT_ONCE;
    this.bytes = Math.min(CACHE_BYTES, size.columns * size.rows * bytesPerPixel) + 3 * this.atOnce * blockBytes;
  }

  async read(window: PixelWindow, decode: DecodeBlock, missing = NaN): Promise<Float64Array> {
    const values = new Float64Array(window.columns * window.rows);
    const { columns, rows } = this.block;
    const [right, bottom] = [window.column + window.columns, window.row + window.rows];
    const place = async (across: number, down: number): Promise<void> => {
      const block = { column: across * columns, row: down * rows, columns, rows };
      const [blockRight, blockBottom] = [
        Math.min(block.column + columns, this.size.columns),
        Math.min(block.row + rows, this.size.rows),
      ];
      const key = `${across} ${down}`;
      const samples = this.kept.get(key) ?? (await decode(across, down));
      if (!samples) return copyOverlap(missing, block, values, window);
      if (samples.length < (blockBottom - block.row) * columns) throw new Error('a block holds too few values');
      copyOverlap(samples, block, values, window);
      if (blockRight > right || blockBottom > bottom) this.keep(key, samples);
    };
    let running: Promise<void>[] = [];
    const finish = async (): Promise<void> => {
      // All must end before the file is closed, even if one fails.
      for (const result of await Promise.allSettled(running)) if (result.status === 'rejected') throw result.reason;
      running = [];
    };
    for (let down = Math.floor(window.row / rows); down * rows < bottom; down++) {
      for (let across = Math.floor(window.column / columns); across * columns < right; across++) {
        if (running.push(place(across, down)) === this.atOnce) await finish();
      }
    }
    await finish();
    return values;
  }

  private keep(key: string, samples: Samples): void {
    if (this.kept.has(key)) return;
    this.keptBytes += samples.byteLength;
    for (const [oldKey, old] of this.kept) {
      if (this.keptBytes <= CACHE_BYTES) break;
      this.kept.delete(oldKey);
      this.keptBytes -= old.byteLength;
    }
    this.kept.set(key, samples);
  }
}
