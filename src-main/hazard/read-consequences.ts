import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Consequences } from '../../src-common/consequences.ts';
import { AUSTRALIAN_CLASSES } from '../../src-common/hazard-classes.ts';
import { fileError, readText } from '../import/files.ts';
import { CONSEQUENCES_FILE } from '../run/run-files.ts';

const LARGEST_BYTES = 100e6;

const number = z.number();
const counts = z.array(z.array(number)).length(AUSTRALIAN_CLASSES.length);
const place = { name: z.string(), at: z.tuple([number, number]) };
const hazardClass = z.int().min(1).max(AUSTRALIAN_CLASSES.length);

const stored = z
  .object({
    arrivalBands: z.array(number).min(1),
    arrivalRise: number.optional(),
    exposed: z.object({ people: number, buildings: number, roads: number }).partial().optional(),
    area: counts,
    people: counts.optional(),
    buildings: counts.optional(),
    roads: z
      .array(
        z.object({ ...place, time: number, length: number, maxDepth: number, crossing: z.literal(true).optional() }),
      )
      .optional(),
    facilities: z
      .array(
        z.object({
          ...place,
          flooded: z.object({ arrival: number.optional(), depth: number, hazardClass }).optional(),
        }),
      )
      .optional(),
  })
  .refine(({ arrivalBands, area, people = [], buildings = [] }) =>
    [...area, ...people, ...buildings].every((row) => row.length === arrivalBands.length + 2),
  );

/** Undefined for a run that has none. */
export async function readConsequences(folder: string): Promise<Consequences | undefined> {
  const path = join(folder, CONSEQUENCES_FILE);
  if (!existsSync(path)) return undefined;
  const text = await readText(path, LARGEST_BYTES);
  try {
    return stored.parse(JSON.parse(text));
  } catch {
    throw fileError(path, 'is not as the run wrote it. Run the project again to replace it.');
  }
}
