import { fromArrayBuffer } from 'geotiff';
import { open, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-common/input-error.ts';
import { TILE, TILE_CELLS, type Frame } from '../../src-common/results.ts';
import { NODATA } from '../export/write-geotiff.ts';
import { decodeFrame, decodeFrameHeader, FRAME_HEADER_BYTES } from './frame-format.ts';
import { FRAME_FILE, frameFile, FRAMES_FOLDER, TERRAIN_FILE } from './run-files.ts';

interface Terrain {
  columns: number;
  rows: number;
  /** Row by row from the north, as in the file. */
  heights: ArrayLike<number>;
}

async function reading<T>(path: string, read: (path: string) => Promise<T>): Promise<T> {
  try {
    return await read(path);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${(error as Error).message}. Run the project again to replace it.`);
  }
}

async function readTerrain(path: string): Promise<Terrain> {
  const image = await (await fromArrayBuffer(new Uint8Array(await readFile(path)).buffer)).getImage();
  const heights = await image.readRasters({ interleave: true });
  return { columns: image.getWidth(), rows: image.getHeight(), heights };
}

async function readTime(path: string): Promise<number> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(FRAME_HEADER_BYTES) });
    return decodeFrameHeader(buffer.subarray(0, bytesRead)).time;
  } finally {
    await file.close();
  }
}

function addFinestLevels({ tiles, depth, level, lift }: Frame, { columns, rows, heights }: Terrain): void {
  tiles.forEach(({ coarsening, x, y }, tile) => {
    if (coarsening > 0) return;
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const column = x * TILE + (cell % TILE);
      const row = y * TILE + Math.floor(cell / TILE);
      const ground = column < columns && row < rows ? heights[(rows - 1 - row) * columns + column] : NODATA;
      const at = tile * TILE_CELLS + cell;
      level[at] = ground === NODATA ? NaN : ground + (lift?.[at] ?? 0) + depth[at];
    }
  });
}

/** Reads the frames of a run folder one at a time, also while the run goes on. */
export class FrameReader {
  private readonly knownTimes: number[] = [];
  private terrain?: Promise<Terrain>;

  constructor(private readonly runFolder: string) {}

  /** The times of the frames written so far, s. */
  async times(): Promise<number[]> {
    const names = await reading(join(this.runFolder, FRAMES_FOLDER), (path) => readdir(path));
    const count = names.filter((name) => FRAME_FILE.test(name)).length;
    for (let index = this.knownTimes.length; index < count; index++) {
      this.knownTimes[index] = await reading(this.pathOf(index), readTime);
    }
    return [...this.knownTimes];
  }

  async read(index: number): Promise<Frame> {
    const frame = await reading(this.pathOf(index), async (path) => decodeFrame(await readFile(path)));
    this.terrain ??= reading(join(this.runFolder, TERRAIN_FILE), readTerrain);
    addFinestLevels(frame, await this.terrain);
    return frame;
  }

  private pathOf(index: number): string {
    return join(this.runFolder, FRAMES_FOLDER, frameFile(index));
  }
}
