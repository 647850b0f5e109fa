import { textTable } from '../verify/text-table.ts';
import type { Round, WholeRuns } from './bench-whole-runs.ts';

const COLUMNS: [keyof Round, string][] = [
  ['peerSeconds', 'Peer s'],
  ['seconds', 'Freshet s'],
  ['ratio', 'Ratio'],
  ['startUpSeconds', 'Start-up s'],
  ['solverSeconds', 'Solver s'],
];

export function describeWholeRuns(runs: WholeRuns): string {
  const { rounds, ratio } = runs;
  const columns = COLUMNS.filter(([key]) => runs[key]);
  const row = (label: string, value: (key: keyof Round) => number): string[] => [
    label,
    ...columns.map(([key]) => value(key).toFixed(2)),
  ];
  const table = [
    ['Round', ...columns.map(([, heading]) => heading)],
    ...rounds.map((round, index) => row(String(index + 1), (key) => round[key]!)),
    row('Median', (key) => runs[key]!.median),
  ];
  const lines = [`${runs.case} on ${runs.backend} (${runs.device}), ${runs.processor}`, ''];
  lines.push(
    textTable(
      table,
      Array.from(columns.keys(), (column) => column + 1),
    ),
  );
  if (ratio) {
    const [median, least, most] = [ratio.median, ratio.least, ratio.most].map((value) => value.toPrecision(3));
    const spread =
      rounds.length > 1 ? `from ${least} to ${most} in ${rounds.length} rounds` : 'one round, so no spread';
    lines.push('', `The peer takes ${median} times as long as Freshet (${spread}).`);
  }
  return lines.join('\n');
}
