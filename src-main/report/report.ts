import type { ReportSettings } from '../../src-common/project/report.ts';
import type { Atlas } from './maps/atlas.ts';
import type { Pages } from './pdf/pages.ts';
import type { Study, StudyRun } from './study.ts';
import type { Wording } from './wording.ts';

/** A document that is being written, of a study or of an ensemble. */
export interface Printing {
  title: string;
  settings: ReportSettings;
  pages: Pages;
  words: Wording;
  atlas: Atlas;
  /** What the report itself lacks. Each is printed in it, and told to the user. */
  remarks: Set<string>;
}

/** What the sections share. */
export interface Report extends Study, Printing {}

export interface Section {
  title: string;
  /** Default: always. */
  appliesTo?(study: Study): boolean;
  write(report: Report): void | Promise<void>;
}

/** Writes something for each run, under its scenario's name if there are several. */
export function forEachRun({ runs, pages }: Report, write: (run: StudyRun) => void, among = runs): void {
  for (const run of among) {
    if (runs.length > 1) {
      pages.subheading(run.scenario);
      pages.scenario = run.scenario;
    }
    write(run);
  }
  pages.scenario = '';
}
