// How every report starts and ends.
import { parse } from 'node:path';
import { usualPaper, type Paper, type ReportSettings } from '../../src-common/project/report.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { Atlas } from './maps/atlas.ts';
import { Pages } from './pdf/pages.ts';
import type { Printing } from './report.ts';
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

export interface MadeReport {
  bytes: Buffer;
  warnings: string[];
}

const maker = (): string => `Freshet ${freshetVersion()}`;

export function startPrinting(
  source: { name?: string; project: string },
  settings: ReportSettings,
  options: ReportOptions,
): Printing {
  const units = options.units ?? settings.units ?? 'si';
  const paper = options.paper ?? settings.paper ?? usualPaper(units);
  const title = settings.title?.trim() || source.name?.trim() || parse(source.project).name;
  const pages = new Pages(paper, {
    Title: title,
    Creator: maker(),
    ...(settings.author && { Author: settings.author }),
  });
  const remarks = new Set<string>();
  return {
    title,
    settings,
    pages,
    words: new Wording(units),
    atlas: new Atlas(remarks, options.withheld ?? []),
    remarks,
  };
}

/** Says what the report lacks. Gives the warnings that the user is to be told. */
export function writeRemarks({ pages, remarks }: Printing): string[] {
  const missing = [...pages.pen.typeface.missing];
  const printed = [
    ...remarks,
    ...(missing.length > 0 ? [`Some characters are not in this report’s typeface. ${AS_CODES}`] : []),
  ];
  if (printed.length > 0) {
    pages.heading('Notes on this report');
    pages.bullets(printed);
  }
  return [
    ...remarks,
    ...(missing.length > 0 ? [`The report’s typeface lacks ${listed(missing, 12)}. ${AS_CODES}`] : []),
  ];
}

/** `notes` are printed in red on every page. */
export function finishPrinting(
  { pages, title, settings }: Printing,
  notes: (string | false | undefined)[],
): Promise<Buffer> {
  const footer = [settings.author, maker()].filter(Boolean).join(' · ');
  return pages.finish({ title, note: [...new Set(notes)].filter(Boolean).join(' · '), footer });
}
