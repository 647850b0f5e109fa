import type { RunView } from '../../src-common/api/views.ts';

/** The newest finished run of each scenario, in the order of `names`. The run on show stands for its own scenario. */
export function latestRuns(runs: RunView[], names: string[], shown: RunView): RunView[] {
  const newest = runs.filter(({ status }) => status === 'finished').sort((one, other) => other.number - one.number);
  return names.flatMap((name) => [shown, ...newest].find(({ scenario }) => scenario === name) ?? []);
}
