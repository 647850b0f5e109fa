import * as z from 'zod';
import { enclosesArea, lengthOf } from '../geometry.ts';
import { seriesAnswers, type SeriesAnswers } from './series-answers.ts';

const MOST_VERTICES = 100_000;

export const coordinate = z.number().min(-1e9).max(1e9);

/** Heights on earth lie well inside these bounds, m. */
export const HEIGHT_RANGE = { lowest: -12_000, highest: 20_000 };
export const height = z.number().min(HEIGHT_RANGE.lowest).max(HEIGHT_RANGE.highest);

/** Far beyond any flood on earth, m³/s and mm/h. More is a mistake or a mark for a gap, and would stall the clock. */
export const LARGEST = { discharge: 1e9, rain: 1e5 };

export const name = z
  .string()
  .regex(/\S/, 'is empty. Give a name.')
  .describe('Its label in the app, in messages and in results.');
export const filePath = z.string().regex(/\S/, "is empty. Give a file's path.");

export const NOT_A_PAIR = 'must be two numbers';

export function pair<First extends z.ZodType, Second extends z.ZodType>(
  first: First,
  second: Second,
  form: string,
): z.ZodTuple<[First, Second], null> {
  return z.tuple([first, second], `${NOT_A_PAIR}, ${form}.`);
}

export const point = pair(coordinate, coordinate, '[x, y]');

export const polygon = z
  .array(point)
  .min(3, 'needs at least three corners: [[x, y], [x, y], [x, y]].')
  .max(MOST_VERTICES)
  .refine((corners) => corners.length < 3 || enclosesArea(corners), {
    error: 'has no area: its corners lie on one straight line. Move or add a corner.',
  });

export const line = z
  .array(point)
  .min(2, 'needs at least two points: [[x, y], [x, y]].')
  .max(MOST_VERTICES)
  .refine((points) => points.length < 2 || lengthOf(points) > 0, 'has no length. Move its ends apart.');

/** Pairs whose first numbers rise. */
export function table(row: z.ZodType<[number, number]>, firsts: string): z.ZodType<[number, number][]> {
  return z
    .array(row)
    .min(1, 'is empty. Give at least one pair of numbers.')
    .superRefine((rows, context) => {
      const index = rows.findIndex(([first], index) => index > 0 && first <= rows[index - 1][0]);
      if (index < 0) return;
      const message = `${firsts} must rise, but ${rows[index][0]} follows ${rows[index - 1][0]}. Put them in order, each once.`;
      context.addIssue({ code: 'custom', path: [index], message });
    });
}

export type SeriesFile = { file: string } & SeriesAnswers;

/** A series as the project file gives it: a constant, `[seconds, value]` points, or a file, with or without answers. */
export type SeriesSource = number | [number, number][] | string | SeriesFile;

export function seriesFileOf(source: SeriesSource): SeriesFile | undefined {
  if (typeof source === 'number' || Array.isArray(source)) return undefined;
  return typeof source === 'string' ? { file: source } : source;
}

const seriesFile = z.strictObject({
  file: filePath.describe('A table of times and values, as text or xlsx.'),
  ...seriesAnswers.shape,
});

export function series(value: z.ZodNumber): z.ZodType<SeriesSource, SeriesSource> {
  const points = table(pair(z.number(), value, '[seconds, value]'), 'times');
  const error = "must be a number, a list of [seconds, value] pairs, or a file's path.";
  return z.union([value, points, filePath, seriesFile], error) as z.ZodType<SeriesSource, SeriesSource>;
}

/** Results are labelled by name, so two entries cannot share one. */
export function refuseRepeatedNames(entries: readonly { name?: string }[], context: z.RefinementCtx): void {
  const seen = new Set<string>();
  entries.forEach(({ name }, index) => {
    if (name === undefined) return;
    if (seen.has(name)) {
      const message = `${JSON.stringify(name)} is used twice. Give each its own name.`;
      context.addIssue({ code: 'custom', path: [index, 'name'], message });
    }
    seen.add(name);
  });
}
