import { join } from 'node:path';
import { FORMAT } from '../../src-common/project/schema.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { inTemporaryFolder } from '../files/temporary-folder.ts';
import { buildTerrain, startBuild } from '../model/terrain.ts';
import { formatBytes } from '../solver/memory.ts';
import { LARGE_TERRAIN, writeLargeTerrain } from './large-terrain.ts';

const PIXELS_ACROSS_A_CELL = 10;

interface Progress {
  startTask(task: string): void;
  update(share: number): void;
}

interface TerrainTiming {
  name: string;
  /** On a side of the file. */
  pixels: number;
  columns: number;
  rows: number;
  meanHeight: number;
  seconds: number;
}

export interface TerrainBench {
  timings: TerrainTiming[];
  /** The full size over the quarter: 4 if time is in proportion to size. */
  timeRatio: number;
  /** The most that the process held at any time, the writing of the files included. */
  peakBytes: number;
}

async function timeTerrain(
  name: string,
  file: string,
  pixels: number,
  epsg: number,
  progress: Progress,
): Promise<TerrainTiming> {
  const project = validateProject({
    format: FORMAT,
    crs: `EPSG:${epsg}`,
    terrain: [{ file }],
    grid: { cellSize: PIXELS_ACROSS_A_CELL },
    duration: 1,
  });
  const build = startBuild({ path: file, project });
  build.onTerrainProgress = (share) => progress.update(share);
  progress.startTask(`${name}, ${pixels} × ${pixels}`);
  const began = performance.now();
  const terrain = await buildTerrain(build);
  const seconds = (performance.now() - began) / 1000;
  if (!terrain) throw build.problems.toError();
  let [sum, count] = [0, 0];
  for (const height of terrain.bed) if (!Number.isNaN(height)) [sum, count] = [sum + height, count + 1];
  return { name, pixels, columns: terrain.grid.columns, rows: terrain.grid.rows, meanHeight: sum / count, seconds };
}

/** Brings a GeoTIFF of `side` pixels, and one of a quarter of its area, onto cells ten pixels wide. */
export function benchTerrain(side: number, progress: Progress): Promise<TerrainBench> {
  return inTemporaryFolder('bench', async (folder) => {
    const time = async (name: string, pixels: number, epsg = LARGE_TERRAIN.epsg): Promise<TerrainTiming> => {
      const file = join(folder, `${pixels}.tif`);
      await writeLargeTerrain(file, pixels);
      return timeTerrain(name, file, pixels, epsg, progress);
    };
    // Loading and compiling the code would otherwise count against the quarter.
    await time('warming up', Math.ceil(side / 10));
    const quarter = await time('quarter', Math.round(side / 2));
    const full = await time('full', side);
    const warped = await time('full, to the next UTM zone', side, LARGE_TERRAIN.epsg + 1);
    const peakBytes = 1024 * process.resourceUsage().maxRSS;
    return { timings: [quarter, full, warped], timeRatio: full.seconds / quarter.seconds, peakBytes };
  });
}

export function describeTerrainBench({ timings, timeRatio, peakBytes }: TerrainBench): string {
  return [
    ...timings.map(
      ({ name, pixels, columns, rows, seconds }) =>
        `${name}: ${pixels} × ${pixels} pixels onto ${columns} × ${rows} cells in ${seconds.toFixed(2)} s`,
    ),
    `Four times the pixels took ${timeRatio.toFixed(2)} times as long.`,
    `Peak memory: ${formatBytes(peakBytes)}`,
  ].join('\n');
}
