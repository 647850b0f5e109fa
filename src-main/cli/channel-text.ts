import { outflowOf } from '../../src-common/channel/hydrograph.ts';
import { centresOf, firstQuantityOf, headingOf, isWater } from '../../src-common/channel/quantities.ts';
import type { ChannelStudy, Convergence, PresetView, SchemeResult } from '../../src-common/channel/study.ts';
import { textTable } from '../verify/text-table.ts';

type Figures = Pick<SchemeResult, 'label' | 'scheme' | 'errors'> &
  Pick<SchemeResult['run'], 'steps' | 'cellSteps' | 'account' | 'failure'> & {
    /** Through the right end, m³/s, and its time. */
    peakOutflow?: { discharge: number; time: number };
    /** Among the profiles that were kept. */
    deepest?: { depth: number; x: number; time: number };
  };

const AGAINST = { exact: 'the exact solution', 'fine-grid': 'a run on a finer grid' };

const rounded = (value: number): string => String(Number(value.toPrecision(4)));
const small = (value: number): string => value.toExponential(2);
const numeric = ([headings]: string[][]): number[] => [...headings.keys()].slice(1);

function figuresOf(study: ChannelStudy, result: SchemeResult): Figures {
  const { label, scheme, errors, run } = result;
  const { steps, cellSteps, account, failure } = run;
  const figures: Figures = { label, scheme, failure, errors, steps, cellSteps, account };
  if (failure || !isWater(study.law)) return figures;
  for (const [time, discharge] of outflowOf(study, result)) {
    if (discharge > (figures.peakOutflow?.discharge ?? 0)) figures.peakOutflow = { discharge, time };
  }
  for (const profile of run.profiles) {
    const centres = centresOf(profile);
    profile.values[0].forEach((depth, cell) => {
      if (depth > (figures.deepest?.depth ?? 0)) figures.deepest = { depth, x: centres[cell], time: profile.time };
    });
  }
  return figures;
}

/** All but the profiles and the hydrographs. */
export function summaryOf(study: ChannelStudy): object {
  const { results, reference, times, ...rest } = study;
  const figures = results.map((result) => figuresOf(study, result));
  return { ...rest, duration: times.at(-1), reference: reference?.kind, results: figures };
}

/** What the volume account fails to explain, as a share of its largest term. */
function imbalanceOf({ initial, inflow, rain, final }: Figures['account']): number {
  return Math.abs(initial + inflow + rain - final) / (Math.max(initial, Math.abs(inflow), rain, final) || 1);
}

const failuresOf = (all: { label: string; failure?: string }[]): string[] =>
  all.flatMap(({ label, failure }) => (failure ? ['', `${label} failed. ${failure}`] : []));

export function describeStudy(study: ChannelStudy): string {
  const { title, source, law, reference, times, width } = study;
  const all = study.results.map((result) => figuresOf(study, result));
  const columns: [string, (figures: Figures) => string][] = [['Steps', ({ steps }) => String(steps)]];
  if (reference) {
    for (const norm of ['l1', 'l2', 'max'] as const) {
      columns.push([
        `${norm === 'max' ? 'Largest' : norm.toUpperCase()} error`,
        ({ errors }) => small(errors![0][norm]),
      ]);
    }
  }
  // A preset is there to compare schemes, and a user's reach to see what the water does.
  if (isWater(law) && !(reference && source)) {
    columns.push(
      ['Deepest, m', ({ deepest }) => rounded(deepest?.depth ?? 0)],
      ['Peak outflow, m³/s', ({ peakOutflow }) => rounded(peakOutflow?.discharge ?? 0)],
      ['At, s', ({ peakOutflow }) => (peakOutflow ? rounded(peakOutflow.time) : '')],
    );
  }
  if (isWater(law)) columns.push(['Imbalance', ({ account }) => imbalanceOf(account).toExponential(0)]);
  const rows = [
    ['Scheme', ...columns.map(([heading]) => heading)],
    ...all.map((one) => [
      one.label,
      ...columns.map(([, of], index) => (!one.failure ? of(one) : index ? '' : 'failed')),
    ]),
  ];
  const what = headingOf(firstQuantityOf(law)).toLowerCase().replace('(pa)', '(Pa)');
  const note = reference
    ? `; errors in ${what}, against ${AGAINST[reference.kind]}`
    : isWater(law)
      ? `, ${width} m wide`
      : '';
  const head = [title, ...(source ? [source] : []), `To t = ${rounded(times.at(-1)!)} s${note}`];
  return [...head, '', textTable(rows, numeric(rows)), ...failuresOf(all)].join('\n');
}

export function describeConvergence({ title, reference, curves }: Convergence): string {
  const rows = [
    ['Scheme', 'Cells', 'L1 error', 'L2 error', 'Largest error', 'Order'],
    ...curves.flatMap(({ label, points }) =>
      points.map(({ cells, errors: { l1, l2, max }, order }, index) => [
        index === 0 ? label : '',
        ...[String(cells), small(l1), small(l2), small(max), order?.toFixed(2) ?? ''],
      ]),
    ),
  ];
  return [`${title}, against ${AGAINST[reference]}`, '', textTable(rows, numeric(rows)), ...failuresOf(curves)].join(
    '\n',
  );
}

export function describePresets(presets: readonly PresetView[]): string {
  const rows = presets.flatMap(({ name, title, group }, index) => [
    ...(group === presets[index - 1]?.group ? [] : [[group, '']]),
    [`  ${name}`, title],
  ]);
  return textTable(rows);
}
