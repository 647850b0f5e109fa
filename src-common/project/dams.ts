import * as z from 'zod';
import { lineShape } from './shapes.ts';
import { concentration } from './tracer.ts';
import { height, LARGEST, name, pair, point, series, table } from './values.ts';

export const BREACH_METHODS = ['froehlich-1995', 'froehlich-2008', 'macdonald', 'von-thun', 'xu-zhang'] as const;
export const FAILURE_MODES = ['overtopping', 'piping'] as const;
export const DAM_TYPES = ['corewall', 'concrete-faced', 'homogeneous'] as const;
export const ERODIBILITIES = ['high', 'medium', 'low'] as const;

/** HEC-RAS's default for a breach or an embankment, m^(1/2)/s. */
export const DEFAULT_WEIR_COEFFICIENT = 1.44;

const notNegative = z.number().nonnegative();
const length = z.number().nonnegative().max(1e6);
export const weirCoefficient = z.number().positive().max(10);

/** A table whose second numbers rise too. They may stay at 0 at first, and with `mayStay` anywhere. */
function risingTable(value: z.ZodNumber, unit: string, mayStay: boolean): z.ZodType<[number, number][]> {
  return table(pair(height, value, `[level, ${unit}]`), 'levels').superRefine((rows, context) => {
    const index = rows.findIndex(([, now], at) => {
      const before = rows[at - 1]?.[1];
      return now < before || (now === before && now > 0 && !mayStay);
    });
    if (index > 0) {
      const [before, now] = [rows[index - 1], rows[index]].map(([level, each]) => `${each} ${unit} at ${level} m`);
      const message = `must rise with the level, but ${now} follows ${before}. Give the total at each level.`;
      context.addIssue({ code: 'custom', path: [index], message });
    } else if (rows.length === 1 || rows[rows.length - 1]?.[1] === 0) {
      context.addIssue({
        code: 'custom',
        message: `needs two or more [level, ${unit}] pairs, the last above 0 ${unit}.`,
      });
    }
  });
}

const reservoir = z.strictObject({
  at: point.describe('A point in the reservoir.'),
  level: height.describe('The water surface, m.'),
  storage: risingTable(notNegative, 'm³', false)
    .optional()
    .describe('[level, m³] pairs of a level pool. Without them the reservoir is filled on the terrain.'),
  inflow: series(notNegative.max(LARGEST.discharge)).optional().describe('Into the reservoir, m³/s.'),
  concentration: concentration.describe('Of the tracer in its water and in its inflow, kg/m³. Default: 0.'),
  declaredVolume: z.number().positive().optional().describe("The owner's figure at this level, m³, as a check."),
});

export const growingBreach = z
  .strictObject({
    start: notNegative.default(0).describe('When it starts, s.'),
    startLevel: height.optional().describe('It waits, from "start" on, until the water reaches this level, m.'),
    formationTime: notNegative.describe('How long it takes to reach its full size, s. 0 opens it at once.'),
    bottomLevel: height.describe('The height of its final floor, m.'),
    bottomWidth: length.describe('The width of its final floor, m.'),
    sideSlope: notNegative.max(100).optional().describe('Of its sides, horizontal to vertical. Default: 0.'),
    weirCoefficient: weirCoefficient
      .optional()
      .describe(`Of flow through it, m^(1/2)/s. Default: ${DEFAULT_WEIR_COEFFICIENT}.`),
    mode: z
      .enum(FAILURE_MODES)
      .optional()
      .describe('Whether it starts at the crest, or as a pipe through the dam. Default: overtopping.'),
    pipeLevel: height.optional().describe('Where piping starts, m. Default: halfway from the floor to the water.'),
    at: point.optional().describe("Where its middle lies. Default: the line's lowest ground."),
    method: z.enum(BREACH_METHODS).optional().describe('The regression that its size came from, for the report.'),
  })
  .refine(({ bottomWidth, sideSlope }) => bottomWidth !== 0 || Boolean(sideSlope), {
    path: ['bottomWidth'],
    error: 'is 0 between upright sides, so nothing opens. Give a width, or a "sideSlope".',
  });

const spillway = z.strictObject({
  rating: risingTable(notNegative.max(LARGEST.discharge), 'm³/s', true).describe(
    'The outflow, as [level, m³/s] pairs.',
  ),
  at: point.optional().describe("Where its water leaves the dam. Default: the line's lowest ground."),
  width: length
    .positive()
    .optional()
    .describe('Over which its water enters the valley, m. Default: that of critical flow at the last pair.'),
});

const embankment = z.strictObject({
  type: z.enum(DAM_TYPES).optional().describe('How the dam is built. Default: homogeneous.'),
  erodibility: z.enum(ERODIBILITIES).optional().describe('How readily its fill erodes. Default: medium.'),
  crestWidth: length.optional().describe('Across the crest, m. Default: 6.'),
  faceSlopes: pair(notNegative, notNegative, '[upstream, downstream]')
    .optional()
    .describe('[upstream, downstream], horizontal to vertical. Default: [3, 2.5].'),
});

export const dam = z
  .strictObject({
    name: name.optional(),
    line: lineShape.describe('The crest, from one abutment to the other.'),
    crest: height.describe("The crest's height, m."),
    weirCoefficient: weirCoefficient
      .optional()
      .describe(`Of flow over the crest, m^(1/2)/s. Default: ${DEFAULT_WEIR_COEFFICIENT}.`),
    reservoir: reservoir.optional().describe('The water behind the dam.'),
    spillway: spillway.optional().describe('An outflow by a rating.'),
    embankment: embankment.optional().describe('For the breach regressions. It has no effect on a run.'),
    breach: z
      .union([z.literal('instant'), growingBreach], 'must be "instant" or an object that describes the breach.')
      .optional()
      .describe('"instant" removes the dam at t = 0. Without a breach the dam stands.'),
  })
  .refine(({ crest, reservoir }) => !reservoir || reservoir.level <= crest, {
    path: ['reservoir', 'level'],
    error: 'is above the crest. Lower the level or raise the crest.',
  })
  .superRefine(({ crest, reservoir, breach }, context) => {
    const refuse = (path: string[], message: string): void => context.addIssue({ code: 'custom', path, message });
    const { level = NaN, storage = [] } = reservoir ?? {};
    const [lowest, highest] = [storage[0]?.[0], storage[storage.length - 1]?.[0]];
    if (lowest < highest && (level < lowest || level > highest)) {
      const span = `reaches from ${lowest} to ${highest} m, and the reservoir's level is ${level} m.`;
      refuse(['reservoir', 'storage'], `${span} Extend the curve, and give its levels on the terrain's datum.`);
    }
    if (typeof breach === 'object' && breach.bottomLevel >= crest) {
      refuse(['breach', 'bottomLevel'], `is not below the crest, at ${crest} m. Lower the breach's floor.`);
    }
  });
