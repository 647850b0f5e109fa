import { reserveContents } from './contents.ts';
import { finishPrinting, startPrinting, writeRemarks, type MadeReport, type ReportOptions } from './printing.ts';
import type { Report } from './report.ts';
import { partialWords } from './run-words.ts';
import { SECTIONS } from './sections/index.ts';
import type { Study } from './study.ts';
import { writeTitlePage } from './title-page.ts';
import { ensembleAlerts } from './uncertainty/alerts.ts';
import { makeEnsembleReport } from './uncertainty/ensemble-report.ts';
import { readStudyEnsemble } from './uncertainty/study-ensemble.ts';

export async function makeReport(study: Study, options: ReportOptions = {}): Promise<MadeReport> {
  const { runs, differences, ensemble } = study;
  if (options.settings) for (const run of runs) run.settings = options.settings;
  const [{ settings, summary }] = runs;
  const report: Report = { ...study, ...startPrinting(summary, settings, options) };
  const { pages } = report;

  await writeTitlePage(report);
  const sections = SECTIONS.filter(({ appliesTo }) => appliesTo?.(study) ?? true);
  const writeContents = reserveContents(report, sections.length, 2 * runs.length + differences.length);
  pages.newPage();
  for (const section of sections) {
    pages.section(section.title);
    await section.write(report);
  }

  const remarks = writeRemarks(report);
  writeContents();
  const partial = runs.flatMap((run) => partialWords(run) ?? []);
  const notes = [partial.length > 0 && 'PARTIAL RESULTS', ...runs.map((run) => run.settings.note?.trim())];
  const bytes = await finishPrinting(report, notes);
  return { bytes, warnings: [...partial, ...(ensemble ? ensembleAlerts(ensemble, runs) : []), ...remarks] };
}

/** Of a study, of the ensemble in a folder, or of both. */
export async function reportOn(
  study: Study | undefined,
  ensembleFolder: string | undefined,
  options: ReportOptions,
): Promise<MadeReport> {
  const ensemble = ensembleFolder === undefined ? undefined : await readStudyEnsemble(ensembleFolder);
  return study ? makeReport({ ...study, ensemble }, options) : makeEnsembleReport(ensemble!, options);
}
