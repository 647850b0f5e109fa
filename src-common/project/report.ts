import * as z from 'zod';

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];

export const report = z.strictObject({
  title: z.string().optional().describe("On the title page. Default: the project's name."),
  author: z.string().optional().describe('Who made the study.'),
  client: z.string().optional().describe('Whom the study is for.'),
  note: z.string().optional().describe('Printed on every page, such as "Hypothetical".'),
  verticalDatum: z
    .string()
    .optional()
    .describe('The datum of the heights. It is only printed: no height is converted.'),
  paper: z.enum(PAPERS).optional().describe('The size of the pages. Default: a4, or letter with US units.'),
  units: z.enum(['si', 'us']).optional().describe('SI or US customary units. Default: si.'),
});

export type ReportSettings = z.output<typeof report>;

/** Where neither the project nor the user names a paper. */
export const usualPaper = (units: ReportSettings['units']): Paper => (units === 'us' ? 'letter' : 'a4');
