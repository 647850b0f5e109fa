import * as z from 'zod';
import { ACCURACIES, MOST_LEVELS, UNIFORM } from '../model.ts';
import { polygonShape } from './shapes.ts';
import { name } from './values.ts';

const level = z.int().min(1).max(MOST_LEVELS);

/** The keys of `grid` that steer refinement. */
export const refinementKeys = {
  levels: level.default(UNIFORM.levels).describe('Levels of refinement; 1 is a uniform grid.'),
  accuracy: z.enum(ACCURACIES).default(UNIFORM.accuracy).describe('How readily the mesh is refined.'),
  richardson: z.boolean().default(UNIFORM.richardson).describe("Also refine by Richardson's error estimate."),
  refineFeatures: z
    .boolean()
    .default(UNIFORM.refineFeatures)
    .describe('Keep the finest cells at gauges, inflows, dams and edges with a level.'),
};

export const region = z
  .strictObject({
    name: name.optional(),
    polygon: polygonShape.describe('Where the bounds hold. It may reach outside the terrain.'),
    minLevel: level.default(1).describe('The least level inside; 1 is the coarsest.'),
    maxLevel: level.optional().describe('The greatest level that the flow may ask for inside. Default: grid.levels.'),
    start: z.number().nonnegative().default(0).describe('When the bounds begin to hold, s.'),
    end: z.number().optional().describe('Until when they hold, s. Default: for ever.'),
  })
  .superRefine(({ minLevel, maxLevel, start, end }, context) => {
    if (maxLevel !== undefined && minLevel > maxLevel) {
      const message = `${minLevel} is above maxLevel, ${maxLevel}. Lower it or raise maxLevel; level 1 is the coarsest.`;
      context.addIssue({ code: 'custom', path: ['minLevel'], message });
    }
    if (end !== undefined && end <= start) {
      const message = `${end} s is not after the start, ${start} s. Give a later time, or leave it out to last for ever.`;
      context.addIssue({ code: 'custom', path: ['end'], message });
    }
  });

export function refuseMissingLevels(
  { grid, regions }: { grid: { levels: number }; regions: z.output<typeof region>[] },
  context: z.RefinementCtx,
): void {
  // A number that is no level at all has its own error.
  const isLevel = (value: unknown): value is number => level.safeParse(value).success;
  if (!isLevel(grid.levels)) return;
  regions.forEach((bounds, index) => {
    for (const key of ['minLevel', 'maxLevel'] as const) {
      const wanted = bounds[key];
      if (!isLevel(wanted) || wanted <= grid.levels) continue;
      const message = `${wanted} is above grid.levels, which is ${grid.levels}. Use ${grid.levels} for the finest cells, or raise grid.levels.`;
      context.addIssue({ code: 'custom', path: ['regions', index, key], message });
    }
  });
}
