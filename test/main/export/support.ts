import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { exportRun } from '../../../src-main/export/export-run.ts';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { writeOutput } from '../../../src-main/files/write-output.ts';
import { FrameWriter } from '../../../src-main/run/frame-writer.ts';
import { writeSummary } from '../../../src-main/run/run-writer.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

export const GRID = { west: 412_000, south: 3_801_000, cellSize: 10, columns: 40, rows: 30 };

/** A run folder whose maps are functions of the column and the row. The ground is at 100 m plus the row. */
export async function madeRun({ crs = {}, grid = GRID, depth = () => 1, arrival = depth, frames = [], summary = {} }) {
  const folder = scratchFolder();
  const maps = { terrain: (_, row) => 100 + row, max_depth: depth, arrival_time: arrival };
  for (const [name, at] of Object.entries(maps)) {
    const values = Float32Array.from({ length: grid.columns * grid.rows }, (_, cell) =>
      at(cell % grid.columns, Math.floor(cell / grid.columns)),
    );
    await writeGeotiff(join(folder, `${name}.tif`), { grid, crs, values });
  }
  mkdirSync(join(folder, 'frames'));
  const writer = new FrameWriter(join(folder, 'frames'));
  for (const frame of frames) await writer.write(frame);
  await writer.flush();
  const times = { time: 600, duration: 600 };
  await writeSummary(folder, {
    format: 1,
    freshet: '0',
    status: 'finished',
    grid,
    numerics: { wetDepth: 0.01 },
    ...times,
    ...summary,
  });
  async function exported(product, name, more = {}) {
    const { files, warnings } = await exportRun(folder, { product, name, ...more });
    return { path: (await writeOutput(join(folder, 'out'), files, true))[0], warnings };
  }
  return { folder, exported };
}
