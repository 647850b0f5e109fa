import { comparisonRows } from '../../../src-common/comparison-table.ts';
import type { Comparison, Pair } from '../../../src-common/comparison.ts';
import { SMALL } from '../pdf/pages.ts';
import { writeTable } from '../pdf/table.ts';
import type { Report } from '../report.ts';
import { warningWords } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { NONE } from '../wording.ts';

/** `run` is the first. `head` names it, the second and the change, which is from the run that is `from`. */
export function writeComparison(
  { pages, words }: Report,
  run: StudyRun,
  caption: string,
  comparison: Comparison,
  head: string[],
  from: keyof Pair,
): void {
  writeTable(pages, {
    caption,
    head: ['Place', 'Figure', ...head],
    align: 'llrrr',
    rows: comparisonRows(comparison, words.system, from).map(({ place, figure, first, second, change }, index, all) => [
      // Repeated, since a page may start at any row.
      { text: place || 'Whole model', bold: place !== all[index - 1]?.place },
      figure,
      ...[first, second, change || NONE].map((text) => text.replaceAll('-', '−')),
    ]),
    size: 8,
    note: 'The flooded area here is all that was ever under water, with any reservoir on the terrain.',
  });
  if (comparison.warnings?.length)
    pages.bullets(
      comparison.warnings.map((warning) => warningWords(run, warning)),
      SMALL,
    );
}
