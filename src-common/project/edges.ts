import * as z from 'zod';
import type { Side } from '../model.ts';
import { height, LARGEST, series, type SeriesSource } from './values.ts';

export const OPPOSITE: Record<Side, Side> = { west: 'east', east: 'west', south: 'north', north: 'south' };

export const discharge = series(z.number().nonnegative().max(LARGEST.discharge));

const sine = z.strictObject({
  stroke: z.number().positive().max(1e4).describe('From one end of its travel to the other, m.'),
  period: z.number().positive().max(1e7).describe('The time of one cycle, s.'),
});

export type Sine = z.output<typeof sine>;

export const isSine = (paddle: SeriesSource | Sine | undefined): paddle is Sine =>
  typeof paddle === 'object' && !Array.isArray(paddle) && !('file' in paddle);

const paddle = z
  .union([sine, series(z.number().min(-1e4).max(1e4))], 'must be a series, or { "stroke": …, "period": … }.')
  .describe("A wall that moves: a sine, or a series of the wall's distance inwards, m.");

const edge = z
  .union(
    [
      z.enum(['wall', 'open', 'periodic']),
      z.strictObject({ level: series(height).describe('The water level outside, m.') }),
      z.strictObject({ wave: series(height).describe('The level of a wave that comes in, m. Others pass out.') }),
      z.strictObject({ paddle }),
      z.strictObject({ discharge: discharge.describe('m³/s, entering at the lowest cells of the side.') }),
      z.strictObject({
        slope: z.number().positive().max(1).describe('Water leaves at the normal depth for this slope, m/m.'),
      }),
    ],
    'must be "wall", "open", "periodic", { "level": … }, { "wave": … }, { "paddle": … }, { "discharge": … } or { "slope": … }.',
  )
  .default('wall')
  .describe('A wall, open ground, a join to the opposite side, or an object with one key.');

export const edges = z
  .strictObject({ west: edge, east: edge, south: edge, north: edge })
  .superRefine((all, context) => {
    for (const [side, other] of Object.entries(OPPOSITE)) {
      if (all[side as Side] !== 'periodic' || all[other] === 'periodic') continue;
      const message = `is periodic, but the ${other} edge is not. What leaves by one comes in by the other, so make both periodic.`;
      context.addIssue({ code: 'custom', path: [side], message });
    }
  });
