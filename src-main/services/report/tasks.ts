import { join } from 'node:path';
import type { Exported } from '../../../src-common/api/exports.ts';
import type { ReportOptions } from '../../report/make-report.ts';
import { EXPORTS_FOLDER, handOver } from '../exports/hand-over.ts';

/** The files outside the runs' folders that their projects name. */
async function filesForReport(folders: string[]): Promise<string[]> {
  const { namedFiles } = await import('../../report/study.ts');
  return (await Promise.all(folders.map(namedFiles))).flat();
}

async function reportForWindow(folders: string[], options: ReportOptions, name: string): Promise<Exported> {
  const { makeReport } = await import('../../report/make-report.ts');
  const { gatherStudy } = await import('../../report/study.ts');
  const { bytes, warnings } = await makeReport(await gatherStudy(folders), options);
  return { ...(await handOver([bytes], join(folders[0], EXPORTS_FOLDER), name)), warnings };
}

export const REPORT_TASKS = { filesForReport, reportForWindow };
