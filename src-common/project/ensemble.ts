import * as z from 'zod';
import { HEIGHT_RANGE, LARGEST, name, pair } from './values.ts';

export const VARIED = ['breachWidth', 'formationTime', 'reservoirLevel', 'roughness', 'inflow'] as const;
export type Varied = (typeof VARIED)[number];

/** How a drawn number is used: it multiplies the project's, is added to it, or replaces it. */
export const USES = ['factor', 'shift', 'value'] as const;
export type Use = (typeof USES)[number];

/** A bell that is given no bound ends this many deviations from its middle, so that its range can be checked. */
export const BELL_REACH = 3;

function distributionOf(number: z.ZodNumber): z.ZodType {
  const [low, high] = [number.describe('The least that is drawn.'), number.describe('The most that is drawn.')];
  const bounds = {
    low: number.optional().describe(`The least that is drawn. Default: ${BELL_REACH} deviations below the middle.`),
    high: number.optional().describe(`The most that is drawn. Default: ${BELL_REACH} deviations above the middle.`),
  };
  const kinds = z.discriminatedUnion(
    'kind',
    [
      z.strictObject({ kind: z.literal('uniform').describe('All values in the range are as likely.'), low, high }),
      z.strictObject({
        kind: z.literal('triangular').describe('Likeliest at the mode, and falling evenly to both ends.'),
        low,
        mode: number.describe('The most likely value.'),
        high,
      }),
      z.strictObject({
        kind: z.literal('normal').describe('A bell, cut off at both ends.'),
        mean: number.describe('The middle of the bell.'),
        deviation: z.number().positive().describe('The standard deviation of the bell.'),
        ...bounds,
      }),
      z.strictObject({
        kind: z.literal('log-normal').describe('A bell in the logarithm, cut off at both ends.'),
        median: number.positive().describe('The middle of the bell.'),
        log10Deviation: z.number().positive().max(2).describe('The standard deviation of its logarithm to base 10.'),
        ...bounds,
      }),
    ],
    {
      error: ({ code }) =>
        code === 'invalid_union' ? 'must be "uniform", "triangular", "normal" or "log-normal".' : undefined,
    },
  );
  return z
    .union([pair(number, number, '[low, high]'), kinds], 'must be [low, high], or a distribution with a "kind".')
    .superRefine((given, context) => {
      const fault = faultOf(given, number.minValue!, number.maxValue!);
      if (fault) context.addIssue({ code: 'custom', message: fault });
    });
}

type Bounds = { low?: number; high?: number };

export type Distribution =
  | [low: number, high: number]
  | { kind: 'uniform'; low: number; high: number }
  | { kind: 'triangular'; low: number; mode: number; high: number }
  | ({ kind: 'normal'; mean: number; deviation: number } & Bounds)
  | ({ kind: 'log-normal'; median: number; log10Deviation: number } & Bounds);

/** The least and the most that can be drawn. */
export function rangeOf(given: Distribution): [low: number, high: number] {
  if (Array.isArray(given)) return given;
  if (given.kind === 'uniform' || given.kind === 'triangular') return [given.low, given.high];
  const at = (z: number): number =>
    given.kind === 'normal' ? given.mean + z * given.deviation : given.median * 10 ** (z * given.log10Deviation);
  return [given.low ?? at(-BELL_REACH), given.high ?? at(BELL_REACH)];
}

function faultOf(given: Distribution, least: number, most: number): string | undefined {
  const [low, high] = rangeOf(given);
  if (low > high) return `runs from ${low} down to ${high}. Give the low end first.`;
  if (Array.isArray(given) || given.kind === 'uniform') return undefined;
  const key = given.kind === 'triangular' ? 'mode' : given.kind === 'normal' ? 'mean' : 'median';
  const middle = (given as unknown as Record<string, number>)[key];
  if (middle < low || middle > high) return `has its "${key}", ${middle}, outside its range of ${low} to ${high}.`;
  const reach = (end: number): string => `reaches ${Number(end.toPrecision(4))} at ${BELL_REACH} deviations.`;
  if (given.low === undefined && low < least) return `${reach(low)} Give it a "low" of ${least} or more.`;
  if (given.high === undefined && high > most) return `${reach(high)} Give it a "high" of ${most} or less.`;
  return undefined;
}

export type Variation = { of?: string } & Partial<Record<Use, Distribution>>;

type Schema<Value> = z.ZodType<Value, Value>;

function variation(uses: Partial<Record<Use, z.ZodType>>, of?: string): Schema<Variation> {
  const keys = Object.keys(uses) as Use[];
  const wanted = keys.map((use) => `"${use}"`).join(' or ');
  const example = `{ "${keys[0]}": ${keys[0] === 'shift' ? '[-1, 0.5]' : '[0.8, 1.2]'} }`;
  const shape = {
    ...(of && { of: name.optional().describe(of) }),
    ...Object.fromEntries(keys.map((use) => [use, uses[use]!.optional()])),
  };
  return z
    .strictObject(shape, {
      error: ({ code }) => (code === 'invalid_type' ? `must give a ${wanted}, as in ${example}.` : undefined),
    })
    .refine(
      (given) => keys.filter((use) => (given as Variation)[use]).length === 1,
      `needs either ${wanted}. Give exactly one, as in ${example}.`,
    ) as Schema<Variation>;
}

const NOT_A_VARIATION = 'must be an object such as { "factor": [0.8, 1.2] }, or a list of them';
const oneOrMore = (one: Schema<Variation>): Schema<Variation | Variation[]> =>
  z.union([one, z.array(one)], `${NOT_A_VARIATION}.`);
const orFixed = (one: Schema<Variation>): Schema<'fixed' | Variation | Variation[]> =>
  z.union([z.literal('fixed'), one, z.array(one)], `${NOT_A_VARIATION}, or "fixed".`);

const upTo = (most: number): z.ZodNumber => z.number().nonnegative().max(most);
const value = (number: z.ZodNumber, what: string): z.ZodType => distributionOf(number).describe(`Replaces ${what}.`);
const level = z.number().min(HEIGHT_RANGE.lowest).max(HEIGHT_RANGE.highest);
const factor = distributionOf(upTo(1000)).meta({ id: 'factor', description: "Multiplies the project's." });
const BREACHED = "A dam's or a levee's name. Default: every breach that grows, each with a draw of its own.";

export const ensemble = z.strictObject({
  breachWidth: orFixed(variation({ factor, value: value(upTo(1e6), 'the average width, m') }, BREACHED))
    .optional()
    .describe('The average of its widths at the floor and at the crest. Default: the scatter of the regressions.'),
  formationTime: orFixed(variation({ factor, value: value(upTo(1e9), 'the time, s') }, BREACHED))
    .optional()
    .describe('How long each breach takes to form. Default: the scatter of the regressions.'),
  reservoirLevel: oneOrMore(
    variation(
      { shift: distributionOf(level).describe("Is added to the project's, m."), value: value(level, 'the level, m') },
      "A dam's name. Default: every reservoir, each with a draw of its own.",
    ),
  )
    .optional()
    .describe('The level of each reservoir at the start.'),
  roughness: variation({ factor, value: value(upTo(10), "a uniform Manning's n") })
    .optional()
    .describe("Manning's n of all the ground."),
  inflow: oneOrMore(
    variation(
      { factor, value: value(upTo(LARGEST.discharge), "the hydrograph's peak, m³/s") },
      'The name of an inflow or a dam, or a side with a discharge. Default: all of them, with one draw.',
    ),
  )
    .optional()
    .describe('The size of the hydrographs that come in.'),
  extraDuration: upTo(1e9).optional().describe('Members run this much longer, since a slow breach needs it, s.'),
});
