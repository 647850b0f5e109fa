import * as z from 'zod';
import { polygonShape } from './shapes.ts';
import { name, refuseRepeatedNames } from './values.ts';

const wall = z.strictObject({
  name: name.optional(),
  polygon: polygonShape.describe('All inside it is solid. It may reach outside the terrain.'),
});

export const walls = z
  .array(wall)
  .superRefine(refuseRepeatedNames)
  .describe('Walls of any height, whose sides may cut the cells at any angle.');
