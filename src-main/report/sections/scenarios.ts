import { totalOf } from '../../../src-common/consequence-tables.ts';
import { findingsOf } from '../findings.ts';
import { writeTable } from '../pdf/table.ts';
import { forEachRun, type Report, type Section } from '../report.ts';
import type { Difference } from '../study.ts';
import { fixed } from '../wording.ts';
import { writeComparison } from './comparison.ts';

function writeDifference(report: Report, { first, second, comparison }: Difference): void {
  const { pages, words } = report;
  const head = [first.scenario, second.scenario, 'Difference'];
  pages.subheading(`“${first.scenario}” less “${second.scenario}”`);
  const rows = (['people', 'buildings', 'area'] as const).flatMap((key) => {
    const [one, other] = [first, second].map(({ consequences }) => consequences?.[key] && totalOf(consequences[key]));
    if (one === undefined || other === undefined) return [];
    const show = (value: number): string => (key === 'area' ? words.number(value, 'area') : fixed(value, 0));
    const change = key === 'area' ? one - other : Math.round(one) - Math.round(other);
    const label = {
      people: 'People at risk',
      buildings: 'Buildings flooded',
      area: words.head('Land flooded', 'area'),
    }[key];
    return [[label, show(one), show(other), `${change > 0 ? '+' : ''}${show(change)}`]];
  });
  if (rows.length > 0)
    writeTable(pages, { caption: 'Difference in consequences', head: ['', ...head], align: 'lrrr', rows });
  writeComparison(report, first, 'Difference in peaks and arrivals', comparison, head, 'second');
}

export const scenarios: Section = {
  title: 'Scenarios compared',
  appliesTo: ({ runs }) => runs.length > 1,
  write(report) {
    forEachRun(report, (run) => report.pages.bullets(findingsOf(run, report.words), { size: 9 }));
    for (const difference of report.differences) writeDifference(report, difference);
  },
};
