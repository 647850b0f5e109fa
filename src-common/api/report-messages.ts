import * as z from 'zod';
import { PAPERS, report } from '../project/report.ts';
import type { Exported } from './exports.ts';
import { path } from './parts.ts';

/** In one report. */
export const MOST_SCENARIOS = 12;

export const REPORT_REQUESTS = {
  /** Of one run or a run of each scenario, of an ensemble, or of both. `stem` names the file. */
  'report.make': z
    .strictObject({
      folders: z.array(path).max(MOST_SCENARIOS),
      ensemble: path.optional(),
      paper: z.enum(PAPERS),
      units: z.enum(['si', 'us']),
      /** The project's as they now stand, since they have no effect on a run. */
      settings: report.optional(),
      stem: z.string().min(1).max(1000),
    })
    .refine(
      ({ folders, ensemble }) => folders.length > 0 || ensemble !== undefined,
      'It names no run and no ensemble.',
    ),
};

export interface ReportResponses {
  'report.make': Exported;
}
