import { LIMITS } from '../contents.ts';
import { finishPrinting, startPrinting, writeRemarks, type MadeReport, type ReportOptions } from '../printing.ts';
import type { Printing } from '../report.ts';
import type { StudyRun } from '../study.ts';
import { writeFacts, writeTitle } from '../title-page.ts';
import { listed } from '../wording.ts';
import { ensembleAlerts } from './alerts.ts';
import { ensembleScene, MAP_ROOM, writeEnsembleMap, writePercentileMaps } from './ensemble-maps.ts';
import { writeRanking } from './ranking-figure.ts';
import type { StudyEnsemble } from './study-ensemble.ts';
import { writeFans, writeInputs, writeMeaning, writeMembers, writeOutcomes } from './write-uncertainty.ts';

/** `runs` are those of the study that it is a part of. */
export async function writeUncertainty(report: Printing, ensemble: StudyEnsemble, runs?: StudyRun[]): Promise<void> {
  const { pages } = report;
  for (const alert of ensembleAlerts(ensemble, runs)) pages.alert(alert);
  writeMeaning(report, ensemble);
  const scene = await ensembleScene(report, ensemble);
  // The table fills a page that has no room left for the map.
  const isMapFirst = pages.room >= MAP_ROOM;
  if (!isMapFirst) writeInputs(report, ensemble);
  await writeEnsembleMap(report, ensemble, scene, 'probability');
  if (isMapFirst) writeInputs(report, ensemble);
  writeOutcomes(report, ensemble);
  writeMembers(report, ensemble);
  await writePercentileMaps(report, ensemble, scene);
  writeFans(report, ensemble);
  writeRanking(pages, ensemble.results.outcomes, ensemble.summary.inputs);
}

/** The report of an ensemble by itself. */
export async function makeEnsembleReport(ensemble: StudyEnsemble, options: ReportOptions = {}): Promise<MadeReport> {
  const { summary, project, results } = ensemble;
  const report = startPrinting(summary, options.settings ?? project.report ?? {}, options);
  const { pages, settings } = report;
  writeTitle(report, 'UNCERTAINTY STUDY');
  writeFacts(report, [
    [summary.dams.length > 1 ? 'Dams' : 'Dam', listed(summary.dams, 4)],
    ['Scenario', summary.scenario],
  ]);
  pages.y += 8;
  await writeUncertainty(report, ensemble);
  pages.subheading('Limits of the model');
  pages.bullets([LIMITS.model, LIMITS.flood, LIMITS.cells], { size: 9 });
  const remarks = writeRemarks(report);
  const bytes = await finishPrinting(report, [
    results.failed.length > 0 && 'SOME MEMBERS FAILED',
    settings.note?.trim(),
  ]);
  return { bytes, warnings: [...ensembleAlerts(ensemble), ...remarks] };
}
