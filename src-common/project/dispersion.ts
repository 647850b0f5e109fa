import * as z from 'zod';
import { DEFAULT_DISPERSION } from '../dispersion.ts';
import { height } from './values.ts';

const dispersion = z
  .strictObject({
    breaking: z
      .union([z.number().min(0.1).max(10), z.literal(false)], 'must be a number from 0.1 to 10, or false.')
      .default(DEFAULT_DISPERSION.breaking)
      .describe('A wave becomes a bore once its height is this share of the still depth. false: never.'),
    shoreDepth: z
      .number()
      .positive()
      .optional()
      .describe("Shallower water has none, m. Default: a tenth of the greatest depth, or a cell's width if less."),
    stillLevel: height
      .optional()
      .describe('The level that the waves ride on, m. Default: the median of each body of water at the start.'),
  })
  .describe('Short waves travel more slowly than long ones. {} turns it on.');

export const dispersionKeys = { dispersion: dispersion.optional() };
