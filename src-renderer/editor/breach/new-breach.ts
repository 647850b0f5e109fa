import type * as z from 'zod';
import type { Point } from '../../../src-common/geometry.ts';
import type { growingBreach } from '../../../src-common/project/dams.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import { lowestAlong } from '../ground.ts';

export type GrowingBreach = z.input<typeof growingBreach>;

/** A start to type over: down to the lowest ground, twice as wide as it is deep, in half an hour. */
export async function newBreach(line: Point[] | ShapeSource, crest: number): Promise<GrowingBreach> {
  const { height } = await lowestAlong(line);
  const bottomWidth = Number((2 * Math.max(0, crest - height)).toPrecision(2));
  return { formationTime: 1800, bottomLevel: height, bottomWidth };
}
