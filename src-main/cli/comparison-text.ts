import { comparisonRows } from '../../src-common/comparison-table.ts';
import type { Comparison, Pair } from '../../src-common/comparison.ts';
import { textTable } from '../verify/text-table.ts';

/** A terminal would obey control characters. */
export const printable = (name: string): string => name.replace(/\p{Cc}+/gu, ' ');

/** The table goes to standard output, and its warnings to standard error. */
export function printComparison(comparison: Comparison, labels: [string, string], from: keyof Pair): void {
  for (const warning of comparison.warnings ?? []) console.error(`warning: ${printable(warning)}`);
  const rows = comparisonRows(comparison, 'si', from).map(({ place, figure, first, second, change }, index, all) => [
    place === all[index - 1]?.place ? '' : place,
    figure,
    first,
    second,
    change,
  ]);
  const cells = [['', '', ...labels, from === 'first' ? 'Change' : 'First less second'], ...rows];
  console.log(
    textTable(
      cells.map((row) => row.map(printable)),
      [2, 3, 4],
    ),
  );
}
