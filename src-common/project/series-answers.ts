import * as z from 'zod';
import type { Series } from '../series.ts';

const column = z.union([z.int().min(1), z.string().min(1)], 'must be a heading, or a number counted from 1.');

/** What a series' file leaves open, and the user settles. */
export const seriesAnswers = z.strictObject({
  sheet: z.string().optional().describe("The name of a workbook's sheet."),
  timeColumn: column.optional().describe('The heading of the times, or their column counted from 1.'),
  column: column.optional().describe('The heading of the values, or their column counted from 1.'),
  dateOrder: z.enum(['day-month', 'month-day', 'year-month-day']).optional().describe('How to read 01/02/03.'),
  decimalMark: z.enum(['point', 'comma']).optional().describe('How to read 1,234 and 1.234.'),
  timeUnit: z.enum(['s', 'min', 'h', 'd', 'excel-date']).optional().describe('The unit of times that are numbers.'),
  unit: z.string().max(100).optional().describe('The unit of the values, such as "cfs". It outranks the heading.'),
  rainDepths: z
    .enum(['ending', 'starting', 'cumulative'])
    .optional()
    .describe('For rain in mm or inches: each is of the interval ending or starting at its time, or a running total.'),
});
export type SeriesAnswers = z.infer<typeof seriesAnswers>;

export interface SeriesQuestion {
  key: keyof SeriesAnswers;
  text: string;
  choices: { value: string | number; label: string }[];
}

export interface SeriesReading {
  points: Series;
  /** Whether the times were dates or clock times, and so count from the first row. */
  isDated: boolean;
  /** What was assumed, in sentences. */
  notes: string[];
}
