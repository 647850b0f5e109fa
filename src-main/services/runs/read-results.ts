import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { RasterName } from '../../../src-common/api/messages.ts';
import { InputError } from '../../../src-common/input-error.ts';
import type { Frame } from '../../../src-common/results.ts';
import { encodeGeotiff } from '../../export/write-geotiff.ts';
import { openRaster } from '../../import/open-raster.ts';
import { FrameReader } from '../../run/frame-reader.ts';
import { rasterFile, TERRAIN_FILE } from '../../run/run-files.ts';
import { RecentValues } from '../recent-values.ts';
import { readSummary } from '../../run/read-summary.ts';
import { notARun } from './run-record.ts';

/** Each holds its run's terrain: those of the run on show, and of the one it is compared with. */
const readers = new RecentValues<FrameReader>(2);

export async function readRunFrame(folder: string, index: number): Promise<Frame> {
  // The command line can replace a run in its folder.
  const { mtimeMs } = await stat(join(folder, TERRAIN_FILE));
  return (await readers.get(`${mtimeMs} ${folder}`, async () => new FrameReader(folder))).read(index);
}

export const readRunRaster = (folder: string, name: RasterName): Promise<Float32Array> =>
  readRunMap(folder, rasterFile(name));

/** Row by row from the south. */
export async function readRunMap(folder: string, file: string): Promise<Float32Array> {
  const path = join(folder, file);
  if (!existsSync(path)) {
    throw new InputError(
      existsSync(join(folder, rasterFile('maxDepth')))
        ? `This run has no ${file}. If an older Freshet made it, run the project again.`
        : 'This run has no such map. Maps are written when a run finishes or is cancelled. If it was cut short, resume it, or recover its maps.',
    );
  }
  const { columns, rows, read } = await openRaster(path);
  const fromNorth = await read();
  const values = new Float32Array(fromNorth.length);
  for (let row = 0; row < rows; row++) {
    values.set(fromNorth.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * columns);
  }
  return values;
}

export async function encodeRunGeotiff(folder: string, values: Float32Array): Promise<Uint8Array> {
  const grid = (await readSummary(folder))?.grid;
  if (!grid) throw notARun(folder);
  if (values.length !== grid.columns * grid.rows) {
    throw new InputError(`${values.length} values do not fill the run's grid of ${grid.columns} × ${grid.rows} cells.`);
  }
  const { crs } = (await openRaster(join(folder, TERRAIN_FILE))).reference;
  return new Uint8Array(Buffer.concat(await encodeGeotiff({ grid, crs, values })));
}
