import type { Point } from '../../src-common/geometry.ts';
import { frameToShow } from '../derived/compute-layer.ts';
import { cellAt, valueAt } from '../derived/field.ts';
import { dataOf } from '../derived/run-data.ts';
import { shownRequest } from '../derived/shown-values.ts';

export interface WaterSamples {
  /** m. 0 on dry ground, and NaN beyond the run's grid or where there is no frame. */
  depth: Float64Array;
  /** m. NaN where there is no water. */
  level: Float64Array;
}

/** The shown frame's water in the cells that hold the points. */
export async function sampleWater(points: readonly Point[]): Promise<WaterSamples> {
  const { run, frameIndex = 0 } = shownRequest() ?? {};
  const grid = run?.grid;
  if (!grid || run.frameTimes.length === 0)
    return { depth: Float64Array.from(points, () => NaN), level: Float64Array.from(points, () => NaN) };
  const water = await dataOf(run, grid).frame(frameToShow(run, frameIndex));
  return {
    depth: Float64Array.from(points, (point) => (cellAt(grid, point) ? valueAt(water.depth, point) || 0 : NaN)),
    level: Float64Array.from(points, (point) => valueAt(water.level, point)),
  };
}
