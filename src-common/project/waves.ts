import * as z from 'zod';
import { point } from './values.ts';

/** rad/s, against the stars. */
const EARTH_ROTATION = 7.292115e-5;

export const solitaryWave = z
  .strictObject({
    height: z.number().positive().max(1000).describe('Of the crest above the still water, m.'),
    at: point.describe('A point on the crest, in the water.'),
    heading: z.number().min(-360).max(360).describe("Where it travels to, in degrees clockwise from the grid's north."),
  })
  .describe('A straight solitary wave on this water.');

export type SolitaryWave = z.output<typeof solitaryWave>;

const uniformRotation = z
  .strictObject({
    latitude: z.number().min(-90).max(90).optional().describe('Degrees, negative in the south.'),
    coriolis: z.number().min(-100).max(100).optional().describe('The Coriolis parameter itself, 1/s.'),
  })
  .refine(
    ({ latitude, coriolis }) => (latitude === undefined) !== (coriolis === undefined),
    'needs either a "latitude" or a "coriolis" parameter. Give exactly one.',
  )
  .describe('The Coriolis force, the same all over the grid.');

export const rotation = z.union(
  [uniformRotation, z.literal('earth').describe('On the sphere: the Coriolis force of each latitude.')],
  'must be { "latitude": … }, { "coriolis": … } or, on the sphere, "earth".',
);

/** On the sphere, that of the north pole. */
export function coriolisOf(given: z.output<typeof rotation>): number {
  const { latitude = 0, coriolis } = given === 'earth' ? { latitude: 90 } : given;
  return coriolis ?? 2 * EARTH_ROTATION * Math.sin((latitude * Math.PI) / 180);
}
