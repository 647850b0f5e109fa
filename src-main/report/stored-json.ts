// The shapes of the JSON files that a report reads, so that a damaged one is named rather than misprinted.
import { existsSync } from 'node:fs';
import * as z from 'zod';
import type { ResolutionCheck, ScenarioSet } from '../../src-common/comparison.ts';
import { fileError, readText } from '../import/files.ts';

const LARGEST_BYTES = 100e6;

const [number, name] = [z.number(), z.string()];

const pair = z.object({ first: number.optional(), second: number.optional() });
const comparison = z.looseObject({
  floodedArea: pair,
  gauges: z.array(z.object({ name, peakDepth: pair, peakLevel: pair, arrival: pair })),
  flows: z.array(z.object({ name, peak: pair, arrival: pair })),
  warnings: z.array(z.string()).optional(),
});

export const resolutionShape: z.ZodType<ResolutionCheck> = comparison.extend({ cellSize: pair.required() });

export const scenarioSetShape: z.ZodType<ScenarioSet> = z
  .object({
    runs: z.array(z.object({ scenario: name, description: z.string().optional(), folder: name })).min(1),
    differences: z.array(comparison.extend({ first: name, second: name, depthFile: name })),
  })
  .refine(({ runs, differences }) =>
    differences
      .flatMap(({ first, second }) => [first, second])
      .every((name) => runs.some((run) => run.scenario === name)),
  );

/** Undefined if the file is not there. */
export async function readStored<Content>(path: string, shape?: z.ZodType<Content>): Promise<Content | undefined> {
  if (!existsSync(path)) return undefined;
  const text = await readText(path, LARGEST_BYTES);
  try {
    const content = JSON.parse(text);
    return shape ? shape.parse(content) : content;
  } catch {
    throw fileError(path, 'is not as Freshet wrote it. Run the project again to replace it.');
  }
}
