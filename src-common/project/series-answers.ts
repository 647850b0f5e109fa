import * as z from 'zod';
import type { Series } from '../series.ts';

const column = z.union([z.int().min(1), z.string().min(1)], 'must be a heading, or a number counted from 1.');

/** What a series' file leaves open, and the user settles. */
export const seriesAnswers = z.strictObject({
  sheet: z.string().optional().describe("A workbook's sheet."),
  timeColumn: column.optional().describe('The heading of the times, or their column counted from 1.'),
  column: column.optional().describe('The heading of the values, or their column counted from 1.'),
  dateOrder: z.enum(['day-month', 'month-day', 'year-month-day']).optional().describe('How to read 01/02/03.'),
  decimalMark: z.enum(['point', 'comma']).optional().describe('How to read 1,234 and 1.234.'),
  timeUnit: z.enum(['s', 'min', 'h', 'd', 'excel-date']).optional().describe('The unit of times that are numbers.'),
  unit: z.string().max(100).optional().describe('The unit of the values, such as "cfs". It outranks the heading.'),
});
export type SeriesAnswers = z.infer<typeof seriesAnswers>;

export interface SeriesQuestion {
  key: keyof SeriesAnswers;
  text: string;
  choices: { value: string | number; label: string }[];
}

export interface SeriesReading {
  points: Series;
  /** What was assumed, in sentences. */
  notes: string[];
}
