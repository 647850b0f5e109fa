import * as z from 'zod';

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const report = z.strictObject({
  title: z.string().optional(),
  author: z.string().optional(),
  client: z.string().optional(),
  note: z.string().optional().describe('Printed on every page, such as "Hypothetical".'),
  verticalDatum: z.string().optional(),
  paper: z.enum(PAPERS).optional(),
  units: z.enum(['si', 'us']).optional(),
});

export type ReportSettings = z.output<typeof report>;

/** Where neither the project nor the user names a paper. */
export const usualPaper = (units: ReportSettings['units']): Paper => (units === 'us' ? 'letter' : 'a4');
