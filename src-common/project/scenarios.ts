import * as z from 'zod';
import { name } from './values.ts';

export const scenario = z.strictObject({
  name,
  description: z.string().optional().describe('The loading condition in words, for the report.'),
  set: z
    .record(z.string(), z.unknown(), 'must be an object such as { "dams[0].reservoir.level": 101 }.')
    .default({})
    .describe(`New values by their place: { "dams[0].crest": 101, "dams['Main'].breach": null }. null removes a key.`),
  compareWith: name.optional().describe('Another scenario, whose flood is subtracted from this one.'),
});

/** As it is written. */
export type Scenario = z.input<typeof scenario>;
