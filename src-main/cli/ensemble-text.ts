import { ENSEMBLE_FILES, ENSEMBLE_MAPS, FAN_PERCENTS } from '../../src-common/ensemble.ts';
import type { EnsembleInput, EnsembleSummary, OutcomeStatistics } from '../../src-common/ensemble.ts';
import { rangeOf } from '../../src-common/project/ensemble.ts';
import { textTable } from '../verify/text-table.ts';
import { cellText, formatDuration, formatNumber, printable } from './run-text.ts';

const SHOWN_PERCENTS = [5, 50, 95] as const;
const MOST_NAMED = 10;

function describeInput({ label, use, unit, distribution, field }: EnsembleInput): string {
  const [low, high] = rangeOf(distribution).map((end) => formatNumber(end, use === 'factor' ? 3 : 6));
  const how = { factor: 'times ', shift: 'shifted by ', value: '' }[use];
  const kind = Array.isArray(distribution) ? 'uniform' : distribution.kind;
  return `  ${printable(label)}: ${how}${low} to ${high}${unit && ` ${unit}`}, ${kind}${field ? '' : ' (the default)'}`;
}

export function openingLines({ name, members, seed, grid, duration, inputs }: EnsembleSummary): string {
  const title = name && printable(name) ? `${printable(name)}: ` : '';
  const cells = `${grid.columns} × ${grid.rows} cells of ${cellText(grid, grid.cellSize)}`;
  const head = `${title}${members} members from seed ${seed}, ${cells}, ${formatNumber(duration, 6)} s each`;
  return [head, ...inputs.map(describeInput)].join('\n');
}

export function listMembers(members: number[]): string {
  const more = members.length > MOST_NAMED ? ` and ${members.length - MOST_NAMED} more` : '';
  return `member${members.length > 1 ? 's' : ''} ${members.slice(0, MOST_NAMED).join(', ')}${more}`;
}

/** For standard error. */
export function closingWarnings({ results, error }: EnsembleSummary): string[] {
  const { memberWarnings = [], cautions = [], failed = [], finished } = results ?? {};
  return [
    ...memberWarnings.map(
      ({ text, members }) =>
        `warning: in ${members.length} of ${finished} members, as in member ${members[0]}: ${text}`,
    ),
    ...cautions.map((caution) => `warning: ${caution}`),
    ...(failed.length > 0
      ? [
          `error: ${listMembers(failed.map(({ member }) => member))} failed. The same command without --overwrite tries them again.`,
        ]
      : []),
    ...(error ? [`error: ${error}`] : []),
  ];
}

function outcomeRow(
  { label, unit, percentiles, effects, unranked }: OutcomeStatistics,
  inputs: EnsembleInput[],
): string[] {
  const values = SHOWN_PERCENTS.map((percent) => percentiles[FAN_PERCENTS.indexOf(percent)]);
  const [first] = effects;
  const strongest = first?.isClear
    ? `${printable(inputs[first.input].label)}, ${first.coefficient.toFixed(2)} ± ${first.margin.toFixed(2)}`
    : `(${unranked ?? 'none is clear'})`;
  return [
    `${printable(label)}, ${unit}`,
    ...values.map((value) => (value === null ? 'never' : formatNumber(value, 3))),
    strongest,
  ];
}

export function closingText(summary: EnsembleSummary, folder: string): string {
  const { status, members, results, slurm, inputs, wallSeconds = 0 } = summary;
  if (status === 'submitted') {
    return (
      `Submitted job array ${slurm!.array}, and job ${slurm!.gather} to gather it into ${folder}.\n` +
      `${ENSEMBLE_FILES.summary} there says when it has finished.`
    );
  }
  if (!results) {
    const word = status === 'failed' ? 'Failed' : 'Stopped';
    return `${word}, without maps. Finished members are kept in ${folder}, and the same command without --overwrite carries on.`;
  }
  const table = [
    ['', ...SHOWN_PERCENTS.map((percent) => `${percent}%`), 'Matters most'],
    ...results.outcomes.map((outcome) => outcomeRow(outcome, inputs)),
  ];
  const count = status === 'finished' ? `all ${members}` : `only ${results.finished} of ${members}`;
  return [
    `The results rest on ${count} members. This took ${formatDuration(wallSeconds)}.`,
    '',
    textTable(table, [1, 2, 3]),
    '',
    `${ENSEMBLE_MAPS.probability.file} and the other results are in ${folder}`,
  ].join('\n');
}
