import * as z from 'zod';
import { name } from './values.ts';

export const scenario = z.strictObject({
  name,
  description: z.string().optional().describe('The loading condition in words, for the report.'),
  set: z
    .record(z.string(), z.unknown())
    .default({})
    .describe('New values by their place: { "dams[0].reservoir.level": 101 }. null removes a key.'),
});
