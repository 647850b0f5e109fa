import { between, segmentsOf, type Point } from '../../src-common/geometry.ts';
import type { ShapeSource } from '../../src-common/project/shapes.ts';
import { UNITS } from '../../src-common/units.ts';
import { call } from '../host/call.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import { pointsOf } from './files/vectors.ts';
import { justUnder } from './rounding.ts';

const SAMPLES = 200;

/** NaN where there is no terrain. */
export async function groundAt(points: readonly Point[]): Promise<number[]> {
  const { path, document, terrain: known } = useProject.getState();
  // Just after a project is opened, its terrain is still being read.
  const terrain = known ?? (path && document && (await call('terrain.describe', { path, document }).catch(() => null)));
  if (!terrain) return points.map(() => NaN);
  return [...(await call('terrain.sample', { key: terrain.key, points: [...points] }))];
}

/** The ground from one end of a line to the other, where there is any. */
export async function groundAlong(line: readonly Point[]): Promise<{ at: Point; height: number; segment: Point[] }[]> {
  const steps = Math.ceil(SAMPLES / line.length);
  const places = segmentsOf(line).flatMap((segment) =>
    Array.from({ length: steps + 1 }, (_, step) => ({ at: between(...segment, step / steps), segment })),
  );
  const heights = await groundAt(places.map(({ at }) => at));
  return places.map((place, index) => ({ ...place, height: heights[index] })).filter(({ height }) => !isNaN(height));
}

/** The lowest ground under a line, rounded up to the millimetre. */
export async function lowestAlong(line: Point[] | ShapeSource): Promise<{ at: Point; height: number }> {
  const [lowest] = (await groundAlong(await pointsOf(line))).sort((one, other) => one.height - other.height);
  if (!lowest) throw new Error('The line is not on the terrain. Move it.');
  return { at: lowest.at, height: Math.ceil(lowest.height * 1000 - 0.01) / 1000 };
}

/** Just under `level`, and round in the user's units. */
export const roundUnder = (level: number, depth: number): number =>
  justUnder(level, depth, UNITS.length[useView.getState().preferences.units].size);
