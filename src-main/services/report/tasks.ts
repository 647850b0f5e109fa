import { join } from 'node:path';
import type { Exported } from '../../../src-common/api/exports.ts';
import type { ReportOptions } from '../../report/printing.ts';
import { EXPORTS_FOLDER, handOver } from '../exports/hand-over.ts';

/** The files outside the folders that their projects name. */
async function filesForReport(folders: string[], ensemble?: string): Promise<string[]> {
  const { namedFiles } = await import('../../report/study.ts');
  const { filesOfEnsemble } = await import('../../report/uncertainty/study-ensemble.ts');
  return (await Promise.all([...folders.map(namedFiles), ensemble ? filesOfEnsemble(ensemble) : []])).flat();
}

async function reportForWindow(
  folders: string[],
  ensemble: string | undefined,
  options: ReportOptions,
  name: string,
): Promise<Exported> {
  const { reportOn } = await import('../../report/make-report.ts');
  const { gatherStudy } = await import('../../report/study.ts');
  const { bytes, warnings } = await reportOn(
    folders.length > 0 ? await gatherStudy(folders) : undefined,
    ensemble,
    options,
  );
  return { ...(await handOver([bytes], join(folders[0] ?? ensemble, EXPORTS_FOLDER), name)), warnings };
}

export const REPORT_TASKS = { filesForReport, reportForWindow };
