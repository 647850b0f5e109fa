import { figure } from '../verify/describe-verdicts.ts';
import { textTable } from '../verify/text-table.ts';
import type { Comparison } from './bench-refinement.ts';

export function describeRefinement(comparisons: readonly Comparison[]): string {
  const tables = comparisons.map(({ case: name, runs, figures }) => {
    const rows = figures.map(({ name, first, second, ratio }) => [
      name,
      figure(first, 4),
      figure(second, 4),
      Number.isFinite(ratio) ? figure(ratio, 4) : '',
    ]);
    return textTable([[name, ...runs, 'Ratio'], ...rows], [1, 2, 3]);
  });
  return tables.join('\n\n');
}
