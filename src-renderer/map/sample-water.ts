import type { Point } from '../../src-common/geometry.ts';

export interface WaterSamples {
  /** m. 0 on dry ground, and NaN beyond the run's grid or where there is no frame. */
  depth: Float64Array;
  /** m. NaN where there is no water. */
  level: Float64Array;
}

/** The shown frame's water in the cells that hold the points. */
export async function sampleWater(points: readonly Point[]): Promise<WaterSamples> {
  return { depth: new Float64Array(points.length).fill(NaN), level: new Float64Array(points.length).fill(NaN) };
}
