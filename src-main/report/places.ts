import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RasterName } from '../../src-common/api/messages.ts';
import type { GaugeSeries } from '../../src-common/api/views.ts';
import { cellAt } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { australianClass } from '../../src-common/hazard-classes.ts';
import { DEFAULT_HAZARD } from '../../src-common/structures.ts';
import type { StoredRun } from '../export/stored-run.ts';
import { fileError } from '../import/files.ts';
import { rasterFile } from '../run/run-files.ts';
import { readRunRaster } from '../services/runs/read-results.ts';

/** The flood at a gauge. A figure is NaN where there is none. Times count from the first breach. */
export interface Place {
  name: string;
  at?: Point;
  /** Whether the figures come from every step, or only from the gauge's rows. */
  fromMaps: boolean;
  startsWet: boolean;
  arrival: number;
  timeToPeak: number;
  depth: number;
  level: number;
  speed: number;
  hazardClass: number;
}

/** Undefined for a map that the run does not have. */
export async function mapOf({ folder, summary }: StoredRun, name: RasterName): Promise<Float32Array | undefined> {
  const path = join(folder, rasterFile(name));
  if (!existsSync(path)) return undefined;
  const values = await readRunRaster(folder, name);
  if (values.length === summary.grid.columns * summary.grid.rows) return values;
  throw fileError(path, "is not on this run's grid. Run the project again.");
}

export const arrivalRiseOf = ({ summary }: { summary: Pick<StoredRun['summary'], 'hazard'> }): number =>
  (summary.hazard ?? DEFAULT_HAZARD).arrivalRise;

/** For a run that lacks the maps, or the gauges' places on them. */
function fromRows(run: StoredRun, { name, time, depth, level, velocityX, velocityY }: GaugeSeries): Place {
  const { timeZero = 0, numerics } = run.summary;
  const place = { name, fromMaps: false, startsWet: depth[0] > numerics.wetDepth };
  const peak = depth.reduce((best, value, row) => (value > depth[best] ? row : best), 0);
  if (!(depth[peak] > numerics.wetDepth))
    return { ...place, arrival: NaN, timeToPeak: NaN, depth: NaN, level: NaN, speed: NaN, hazardClass: NaN };
  const start = time.findLastIndex((seconds) => seconds <= timeZero);
  const risen = depth.findIndex((value, row) => row > start && value - depth[start] >= arrivalRiseOf(run));
  const speeds = velocityX.map((east, row) => Math.hypot(east, velocityY[row]));
  const speed = speeds.reduce((most, value) => Math.max(most, value), 0);
  const depthSpeed = speeds.reduce((most, value, row) => Math.max(most, value * depth[row]), 0);
  return {
    ...place,
    arrival: risen < 0 ? NaN : time[risen] - timeZero,
    timeToPeak: Math.max(0, time[peak] - timeZero),
    depth: depth[peak],
    level: level[peak],
    speed,
    hazardClass: australianClass(depthSpeed, depth[peak], speed),
  };
}

export async function readPlaces(run: StoredRun, gauges: GaugeSeries[]): Promise<Place[]> {
  const { gaugePoints, grid } = run.summary;
  const places = gauges.map((gauge, index) => ({ ...fromRows(run, gauge), at: gaugePoints?.[index] }));
  if (!gaugePoints || gauges.length === 0) return places;
  const cells = gaugePoints.map((point) => cellAt(grid, point)!);
  // One map at a time, as each may be large.
  const samples: number[][] = [];
  for (const name of ['floodArrival', 'timeToPeak', 'maxDepth', 'maxLevel', 'maxSpeed', 'maxDepthSpeed'] as const) {
    const values = await mapOf(run, name);
    if (!values) return places;
    samples.push(cells.map((cell) => values[cell]));
  }
  return places.map((place, index) => {
    const [arrival, timeToPeak, depth, level, speed, depthSpeed] = samples.map((values) => values[index]);
    const hazardClass = australianClass(depthSpeed, depth, speed);
    return { ...place, fromMaps: true, arrival, timeToPeak, depth, level, speed, hazardClass };
  });
}
