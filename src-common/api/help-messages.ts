import * as z from 'zod';
import type { Diagnostics } from '../diagnostics.ts';

export interface Licence {
  name: string;
  version: string;
  /** Its short name, such as MIT. */
  licence: string;
  text: string;
}

export const HELP_REQUESTS = {
  /** `forgetGpu` first drops the verdicts on GPUs, so that the next run checks again. */
  'help.diagnostics': z.strictObject({ forgetGpu: z.boolean().optional() }),
  /** Of the software that comes with Freshet. */
  'help.licences': z.strictObject({}),
};

export interface HelpResponses {
  'help.diagnostics': Diagnostics;
  'help.licences': Licence[];
}
