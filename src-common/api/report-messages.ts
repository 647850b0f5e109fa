import * as z from 'zod';
import { PAPERS, report } from '../project/report.ts';
import type { Exported } from './exports.ts';

/** In one report. */
export const MOST_SCENARIOS = 12;

export const REPORT_REQUESTS = {
  /** Of one run, or of a run of each scenario. `stem` names the file. */
  'report.make': z.strictObject({
    folders: z.array(z.string().min(1).max(4096)).min(1).max(MOST_SCENARIOS),
    paper: z.enum(PAPERS),
    units: z.enum(['si', 'us']),
    /** The project's as they now stand, since they have no effect on a run. */
    settings: report.optional(),
    stem: z.string().min(1).max(1000),
  }),
};

export interface ReportResponses {
  'report.make': Exported;
}
