// What the window and the report rely on in a summary, so that a damaged one is named rather than misprinted.
import * as z from 'zod';
import { FAN_PERCENTS } from '../../../src-common/ensemble.ts';
import { USES, VARIED } from '../../../src-common/project/ensemble.ts';

const [number, text, count] = [z.number(), z.string(), z.int().nonnegative()];

const outcome = z.object({
  kind: z.enum(['floodedArea', 'peakOutflow', 'peakDepth', 'arrival']),
  label: text,
  percentiles: z.array(number.nullable()).length(FAN_PERCENTS.length),
  effects: z.array(z.object({ input: count, coefficient: number, margin: number, isClear: z.boolean() })),
});

export const resultsShape = z
  .object({
    project: text,
    members: count,
    seed: count,
    duration: number.positive(),
    wetDepth: number,
    hazard: z.object({ arrivalRise: number }),
    grid: z.object({
      west: number,
      south: number,
      cellSize: number.positive(),
      columns: count,
      rows: count,
      radius: number.positive().optional(),
    }),
    checksums: z.array(z.object({ file: text, sha256: text })),
    gauges: z.array(z.object({ name: text, at: z.tuple([number, number]) })),
    dams: z.array(text),
    warnings: z.array(text),
    inputs: z.array(
      z.object({
        key: z.enum(VARIED),
        use: z.enum(USES),
        label: text,
        distribution: z.union([z.tuple([number, number]), z.object({ kind: text })]),
      }),
    ),
    results: z.object({
      finished: count.min(1),
      failed: z.array(z.object({ member: count, values: z.array(number), error: text })),
      outcomes: z.array(outcome).min(1),
      memberWarnings: z.array(z.object({ text, members: z.array(count) })),
      cautions: z.array(text),
    }),
  })
  .refine(
    ({ members, inputs, results }) =>
      results.finished + results.failed.length === members &&
      results.outcomes.every(({ effects }) => effects.every(({ input }) => input < inputs.length)),
  );
