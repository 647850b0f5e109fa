import { checksOf, LIMITS, type Verdict } from '../checks.ts';
import { INK } from '../pdf/pen.ts';
import { writeTable } from '../pdf/table.ts';
import { forEachRun, type Section } from '../report.ts';
import { warningWords } from '../run-words.ts';
import { percent } from '../wording.ts';
import { writeComparison } from './comparison.ts';

const COLOURS: Record<Verdict, string> = {
  Pass: INK.good,
  Review: INK.caution,
  Fail: INK.alarm,
  'Not checked': INK.faint,
};

export const quality: Section = {
  title: 'Quality checks',
  write(report) {
    const { pages, words } = report;
    pages.paragraph(
      `A check passes with a volume error within ${percent(LIMITS.volume)}, storage within ${percent(LIMITS.storage)} of that declared, ` +
        `and results that move by at most ${percent(LIMITS.resolution)} with cells twice as large. “Review” calls for an engineer’s judgement. ` +
        'The checks test the computation; they do not show that the inputs are right.',
    );
    forEachRun(report, (run) => {
      const { resolution, summary } = run;
      writeTable(pages, {
        caption: 'Checks and their verdicts',
        head: ['Check', 'Verdict', 'Finding'],
        align: 'lll',
        rows: checksOf(run, words).map(({ name, verdict, finding }) => [
          name,
          { text: verdict, bold: true, colour: COLOURS[verdict] },
          finding,
        ]),
      });
      if (summary.warnings.length > 0) {
        const rows = summary.warnings.map((warning, index) => [String(index + 1), warningWords(run, warning)]);
        writeTable(pages, {
          caption: `The run’s warnings${words.system === 'us' ? ', in SI units' : ''}`,
          align: 'rl',
          rows,
        });
      }
      if (resolution) {
        const head = [resolution.cellSize.first, resolution.cellSize.second].map(
          (size) => `Cells of ${words.cell(summary.grid, size)}`,
        );
        writeComparison(report, run, 'The run repeated with larger cells', resolution, [...head, 'Change'], 'first');
      }
    });
  },
};
