import * as z from 'zod';
import { isOneOf, pointShape } from './shapes.ts';
import { name, refuseRepeatedNames, series } from './values.ts';

/** No substance is denser. */
const DENSEST = 25_000;

export const concentration = z
  .number()
  .nonnegative()
  .max(DENSEST)
  .optional()
  .describe('Of the tracer, kg/m³. Default: 0.');

const spill = z
  .strictObject({
    name: name.optional(),
    at: pointShape.describe("Where it enters. A file's points share it equally."),
    rate: series(z.number().nonnegative().max(1e9)).optional().describe('How fast it enters, kg/s.'),
    mass: z.number().positive().max(1e12).optional().describe('In place of a rate, kg.'),
    start: z.number().nonnegative().max(1e9).optional().describe('When the mass starts to enter, s. Default: 0.'),
    duration: z.number().min(1e-3).max(1e9).optional().describe('How long the mass takes to enter, s.'),
  })
  .superRefine(({ rate, mass, start, duration }, context) => {
    const refuse = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
    if (!isOneOf(rate, mass)) refuse([], 'needs either a "rate" or a "mass". Give exactly one.');
    else if (mass !== undefined && duration === undefined)
      refuse(['duration'], 'is missing. Give the seconds that the mass takes to enter.');
    else if (mass === undefined && (start ?? duration) !== undefined)
      refuse([start === undefined ? 'duration' : 'start'], 'applies only to a "mass". A "rate" has its own times.');
  });

export const tracer = z
  .strictObject({
    name: name.optional().describe('What it is, for legends and the report.'),
    halfLife: z
      .number()
      .min(1e-3)
      .optional()
      .describe('The time in which half of it decays, s. Default: it does not decay.'),
    decay: z.number().nonnegative().max(1000).optional().describe('In place of a half-life: the rate of decay, 1/s.'),
    diffusion: z.number().nonnegative().max(1e5).optional().describe('The coefficient of diffusion, m²/s. Default: 0.'),
    edges: z
      .strictObject({ west: concentration, east: concentration, south: concentration, north: concentration })
      .optional()
      .describe('In the water that comes in by each edge, kg/m³. Default: 0.'),
    spills: z.array(spill).superRefine(refuseRepeatedNames).optional().describe('Tracer that enters without water.'),
  })
  .refine(({ halfLife, decay }) => halfLife === undefined || decay === undefined, {
    path: ['decay'],
    error: 'cannot be given with "halfLife", which sets it. Keep one of them.',
  })
  .describe('Something dissolved, which the water carries. It has no effect on the flow.');

export type TracerSettings = z.output<typeof tracer>;
export type SpillSettings = z.output<typeof spill>;

export const UNNAMED_TRACER = 'Tracer';

/** 1/s. */
export const decayOf = ({ halfLife, decay = 0 }: TracerSettings): number =>
  halfLife === undefined ? decay : Math.LN2 / halfLife;
