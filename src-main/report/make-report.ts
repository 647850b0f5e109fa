import { parse } from 'node:path';
import { usualPaper, type Paper, type ReportSettings } from '../../src-common/project/report.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { reserveContents } from './contents.ts';
import { Atlas } from './maps/atlas.ts';
import { Pages } from './pdf/pages.ts';
import type { Report } from './report.ts';
import { partialWords } from './run-words.ts';
import { SECTIONS } from './sections/index.ts';
import type { Study } from './study.ts';
import { writeTitlePage } from './title-page.ts';
import { listed, Wording } from './wording.ts';

const AS_CODES = 'Each is printed as its Unicode number, in square brackets.';

export interface ReportOptions {
  /** Default: the project's, and else A4 and SI. US units alone bring Letter. */
  paper?: Paper;
  units?: UnitSystem;
  /** In place of those that the run kept. */
  settings?: ReportSettings;
  /** Files of the project that may not be read. */
  withheld?: string[];
}

export async function makeReport(
  study: Study,
  options: ReportOptions = {},
): Promise<{ bytes: Buffer; warnings: string[] }> {
  const { runs, differences } = study;
  if (options.settings) for (const run of runs) run.settings = options.settings;
  const [{ settings, summary }] = runs;
  const units = options.units ?? settings.units ?? 'si';
  const paper = options.paper ?? settings.paper ?? usualPaper(units);
  const title = settings.title?.trim() || summary.name?.trim() || parse(summary.project).name;
  const maker = `Freshet ${freshetVersion()}`;
  const pages = new Pages(paper, { Title: title, Creator: maker, ...(settings.author && { Author: settings.author }) });
  const remarks = new Set<string>();
  const atlas = new Atlas(remarks, options.withheld ?? []);
  const report: Report = { ...study, title, settings, pages, words: new Wording(units), atlas, remarks };

  await writeTitlePage(report);
  const sections = SECTIONS.filter(({ appliesTo }) => appliesTo?.(study) ?? true);
  const writeContents = reserveContents(report, sections.length, 2 * runs.length + differences.length);
  pages.newPage();
  for (const section of sections) {
    pages.section(section.title);
    await section.write(report);
  }

  const missing = [...pages.pen.typeface.missing];
  const printed = [
    ...remarks,
    ...(missing.length > 0 ? [`Some characters are not in this report’s typeface. ${AS_CODES}`] : []),
  ];
  if (printed.length > 0) {
    pages.heading('Notes on this report');
    pages.bullets(printed);
  }
  writeContents();
  const partial = runs.flatMap((run) => partialWords(run) ?? []);
  const notes = new Set([partial.length > 0 && 'PARTIAL RESULTS', ...runs.map((run) => run.settings.note?.trim())]);
  const footer = [settings.author, maker].filter(Boolean).join(' · ');
  const bytes = await pages.finish({ title, note: [...notes].filter(Boolean).join(' · '), footer });
  const lacking = missing.length > 0 ? [`The report’s typeface lacks ${listed(missing, 12)}. ${AS_CODES}`] : [];
  return { bytes, warnings: [...partial, ...remarks, ...lacking] };
}
