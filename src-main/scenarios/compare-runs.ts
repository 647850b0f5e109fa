import type { Comparison, Pair } from '../../src-common/comparison.ts';
import { openStoredRun, unfinishedWarning } from '../export/stored-run.ts';
import type { RunSummary } from '../run/summary.ts';
import { figuresOf, type RunFigures } from './run-figures.ts';

interface Side {
  label: string;
  summary: RunSummary;
  figures: RunFigures;
}

const seconds = (time: number): string => `${Number(time.toFixed(1))} s`;
const quoted = (names: string[]): string => names.map((name) => JSON.stringify(name)).join(', ');

function warningsOf(first: Side, second: Side): string[] {
  const sides = [first, second];
  const warnings: (string | false | undefined)[] = sides.flatMap(({ label, summary, figures: { unbreached } }) => [
    unfinishedWarning(summary) && `${label}: ${unfinishedWarning(summary)}`,
    unbreached.length > 0 && `${label}: the breach of ${quoted(unbreached)} never started.`,
    !summary.gaugePoints && `${label} is from an earlier Freshet, so its figures come from its gauges' rows.`,
  ]);
  const ifUnlike = (start: string, words: (side: Side) => string | undefined): void => {
    const [one, other] = sides.map(words);
    if (one && other && one !== other)
      warnings.push(`${start} ${one} in ${first.label}, but ${other} in ${second.label}.`);
  };
  ifUnlike('The flood is followed for', ({ summary }) => seconds(summary.duration));
  ifUnlike('The coordinates are', ({ summary }) => summary.crs);
  ifUnlike('Ground counts as flooded under', ({ summary }) => `${summary.numerics.wetDepth} m`);
  ifUnlike('The eddy viscosity is', ({ summary }) => `${summary.numerics.eddyViscosity ?? 0} u* h`);
  ifUnlike('Arrival is a rise of', ({ summary }) => summary.hazard && `${summary.hazard.arrivalRise} m`);
  ifUnlike('Arrivals count from', ({ figures: { breachStart } }) =>
    breachStart ? `the breach at ${seconds(breachStart)}` : 'the start',
  );
  const namesIn = ({ figures }: Side): string[] => [...figures.gauges, ...figures.flows].map(({ name }) => name);
  const [ones, others] = sides.map((side) => new Set(namesIn(side)));
  const lone = [...ones, ...others].filter((name) => !ones.has(name) || !others.has(name));
  if (lone.length > 0) warnings.push(`Only one of the runs has ${quoted(lone)}.`);
  return warnings.filter((warning) => typeof warning === 'string');
}

/** Peaks, arrivals and the flooded area of two run folders. `labels` name the runs in the warnings. */
export async function compareRuns(folders: [string, string], labels = folders): Promise<Comparison> {
  const sides: Side[] = [];
  for (const [index, folder] of folders.entries()) {
    const run = await openStoredRun(folder);
    sides.push({ label: labels[index], summary: run.summary, figures: await figuresOf(run) });
  }
  const [first, second] = sides.map(({ figures }) => figures);
  const pair = <Key extends string>(key: Key, ...[one, other]: Partial<Record<Key, number>>[]): Pair => ({
    first: one[key],
    second: other[key],
  });
  const secondGauges = new Map(second.gauges.map((gauge) => [gauge.name, gauge]));
  return {
    floodedArea: pair('floodedArea', first, second),
    gauges: first.gauges.flatMap((one) => {
      const other = secondGauges.get(one.name);
      if (!other) return [];
      const [peakDepth, peakLevel] = [pair('peakDepth', one, other), pair('peakLevel', one, other)];
      return { name: one.name, peakDepth, peakLevel, arrival: pair('arrival', one, other) };
    }),
    flows: first.flows.flatMap((one) => {
      const other = second.flows.find(({ list, name }) => list === one.list && name === one.name);
      return other ? { name: one.name, peak: pair('peak', one, other), arrival: pair('arrival', one, other) } : [];
    }),
    breachStart: pair('breachStart', first, second),
    warnings: warningsOf(sides[0], sides[1]),
  };
}
