import * as z from 'zod';
import { FLAGGINGS } from '../adjoint.ts';
import { polygonShape } from './shapes.ts';
import { name, point, refuseRepeatedNames } from './values.ts';

const MOST_HUMPS = 1000;

const adjoint = z
  .strictObject({
    polygon: polygonShape.describe('The place that matters. It must hold some water, and may take in the shore.'),
    start: z.number().nonnegative().default(0).describe('When the waves there begin to matter, s.'),
    end: z.number().positive().max(1e9).describe('When they cease to, s. Later results are coarse.'),
    flagging: z
      .enum(FLAGGINGS)
      .default(FLAGGINGS[0])
      .describe('Refine where coarse cells would make an error that reaches the target, or any wave that does.'),
    tolerance: z
      .number()
      .positive()
      .max(1000)
      .optional()
      .describe("What coarse cells may change the target's mean level by, m. Default: set by grid.accuracy."),
    coarsening: z
      .literal([1, 2, 4, 8, 16, 32, 64], 'must be 1, 2, 4, 8, 16, 32 or 64.')
      .optional()
      .describe("The least width of the adjoint's cells, in finest cells. Default: 2 or 4 for a run, 1 for a ranking."),
  })
  .superRefine(({ start, end }, context) => {
    if (end > start) return;
    const message = `${end} s is not after the start, ${start} s. Give a later time.`;
    context.addIssue({ code: 'custom', path: ['end'], message });
  });

const candidate = z.strictObject({
  name: name.optional(),
  at: point.describe('The middle of the hump.'),
  radius: z.number().positive().max(1e7).describe('Where it has fallen to 1/e of its height, m.'),
  height: z.number().min(-1000).max(1000).default(1).describe('Of its top, m; negative for a hollow.'),
});
export type Candidate = z.output<typeof candidate>;

export const adjointKeys = {
  adjoint: adjoint.optional().describe('Refines only the waves that will reach a place within a window of time.'),
  candidates: z
    .array(candidate)
    .max(MOST_HUMPS)
    .superRefine(refuseRepeatedNames)
    .optional()
    .describe('Gaussian humps of water for "freshet adjoint" to rank. They have no effect on a run.'),
};
