import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Hydrograph, StudyView } from '../../../src-common/api/hazard-messages.ts';
import { readFlowSeries } from '../../run/read-flows.ts';
import { HAZARD_FILES } from '../../run/run-files.ts';
import { readSummary } from '../../run/read-summary.ts';

export async function viewStudy(folder: string): Promise<StudyView> {
  const { timeZero, hazard, quality } = (await readSummary(folder)) ?? {};
  return { timeZero, hazard, quality, hasHazardMaps: existsSync(join(folder, HAZARD_FILES.australian)) };
}

export async function readHydrographs(folder: string): Promise<Hydrograph[]> {
  const summary = await readSummary(folder);
  return (await readFlowSeries(folder)).map((series) => ({
    ...series,
    totals: summary?.[series.list]?.find(({ name }) => name === series.name),
  }));
}
