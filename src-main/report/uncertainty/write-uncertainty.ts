// The parts that an ensemble's own report and a study's section share.
import type { EnsembleInput, OutcomeStatistics } from '../../../src-common/ensemble.ts';
import {
  atPercent,
  drawWords,
  FAN_BANDS,
  FAN_WORDS,
  OUTCOME_MEASURES,
  valueWords,
} from '../../../src-common/ensemble-words.ts';
import { CHART_HEIGHT, writeCharts, type Chart } from '../pdf/chart.ts';
import { SMALL } from '../pdf/pages.ts';
import { writeTable } from '../pdf/table.ts';
import type { Printing } from '../report.ts';
import { warningWords } from '../run-words.ts';
import { MOST_CHARTS, timeAxis } from '../sections/hydrographs.ts';
import { clock, counted, fixed, NONE, percent } from '../wording.ts';
import type { StudyEnsemble } from './study-ensemble.ts';

export function writeMeaning({ pages }: Printing, { summary, results, project }: StudyEnsemble): void {
  const { members, seed, scenario, duration } = summary;
  const fails = [...project.dams, ...project.structures].some((each) => 'breach' in each && each.breach);
  const event = fails ? 'the failure' : 'the flood';
  pages.paragraph(
    `The model${scenario ? ` of “${scenario}”` : ''} was run ${fixed(members, 0)} times, for ${clock(duration)} each, with ` +
      `its uncertain inputs drawn by Latin hypercube sampling from seed ${seed}. Each run is a member of the ensemble. ` +
      `${results.failed.length === 0 ? 'No member failed' : `${counted(results.failed.length, 'member')} failed`}.`,
  );
  pages.bullets([
    `Every probability here is conditional: it supposes that ${event} happens as modelled, and that the inputs lie in ` +
      `the ranges given. It says nothing of how likely ${event} is, and it is not a yearly chance.`,
    'All that was not varied, such as the terrain and the model’s own equations, is taken as exact. The real uncertainty is wider.',
    `One member is ${percent(1 / results.finished)} of the sample, so rarer floods are missed. Ground that no member floods is not thereby safe.`,
  ]);
}

export function writeInputs({ pages, words }: Printing, { summary }: StudyEnsemble): void {
  writeTable(pages, {
    caption: 'What varied, and how',
    head: ['Input', 'Drawn from', 'Source'],
    align: 'lll',
    rows: summary.inputs.map((input) => [
      input.label,
      drawWords(input, words.system),
      input.field === undefined ? 'The scatter of the breach regressions' : 'The project',
    ]),
    note: 'A range with × multiplies the project’s value, and a shift is added to it. The inputs are drawn independently.',
  });
}

export function writeMembers({ pages, words }: Printing, { summary, results, crs }: StudyEnsemble): void {
  const site = {
    summary: {
      ...summary,
      dams: summary.dams.map((name) => ({ name, line: [] })),
      inputs: summary.checksums.map(({ file }) => file),
    },
    crs,
    places: [],
  };
  const plain = (text: string): string => warningWords(site, text);
  if (results.failed.length > 0) {
    writeTable(pages, {
      caption: 'Members that failed',
      head: ['Member', 'It drew', 'Why it failed'],
      align: 'rll',
      rows: results.failed.map(({ member, values, error }) => [
        String(member),
        summary.inputs
          .map((input, index) => `${input.label}: ${valueWords(input, values[index], words.system)}`)
          .join('\n'),
        plain(error),
      ]),
      size: 7.5,
    });
  }
  const warnings = [
    ...summary.warnings.map((text) => ['All', plain(text)]),
    ...results.memberWarnings.map(({ text, members }) => [fixed(members.length, 0), plain(text)]),
  ];
  if (warnings.length === 0) return;
  const note = 'Where members differ only in a warning’s numbers, those of the first are given.';
  writeTable(pages, {
    caption: 'Warnings of the members',
    head: ['Members', 'Warning'],
    align: 'rl',
    rows: warnings,
    size: 7.5,
    note,
  });
}

export function writeOutcomes({ pages, words }: Printing, { summary, results }: StudyEnsemble): void {
  // The dam's name is needed only where there is more than one to tell apart.
  const nameOf = ({ key, of, label }: EnsembleInput): string =>
    summary.inputs.filter((other) => other.key === key).length > 1 ? label : label.replace(` of ${of}`, '');
  const rowOf = ({ kind, label, percentiles, effects: [first] }: OutcomeStatistics): string[] => {
    const measure = OUTCOME_MEASURES[kind];
    const cells = ([0, 5, 50, 95, 100] as const).map((rank) => {
      const value = atPercent(percentiles, rank);
      return value === null ? 'none' : measure ? words.number(value, measure) : clock(value);
    });
    return [
      measure ? words.head(label, measure) : label,
      ...cells,
      first?.isClear ? nameOf(summary.inputs[first.input]) : NONE,
    ];
  };
  writeTable(pages, {
    caption: 'The spread of the results',
    head: ['Result', 'Least', '5%', 'Median', '95%', 'Most', 'Strongest input'],
    align: 'lrrrrrl',
    rows: results.outcomes.map(rowOf),
    size: 7.5,
    note: '5% and 95% are percentiles: nine members in ten lie between them. An arrival of “none” did not come within the run.',
  });
}

export function writeFans({ pages, words }: Printing, { summary, fans }: StudyEnsemble): void {
  const [xLabel, seconds] = timeAxis(summary.duration);
  const wanted = [
    ...fans.filter(({ list }) => list === 'dams'),
    ...fans.filter(({ list, quantity }) => list === 'gauges' && quantity === 'depth'),
  ];
  if (wanted.length === 0) return;
  const charts = wanted.slice(0, MOST_CHARTS).map(({ list, name, quantity, times, curves }): Chart => {
    const { label, measure } = FAN_WORDS[quantity];
    const [x, shown] = [
      times.map((time) => time / seconds),
      curves.map((curve) => curve.map((value) => words.shown(value, measure))),
    ];
    return {
      title: list === 'gauges' ? name : `${name}: ${quantity === 'level' ? 'reservoir' : 'outflow'}`,
      xLabel,
      yLabel: words.head(label, measure),
      fromZero: quantity !== 'level',
      curves: [{ name: 'Median', look: 0, x, y: atPercent(shown, 50) }],
      bands: FAN_BANDS.map(([low, high]) => ({ x, low: atPercent(shown, low), high: atPercent(shown, high) })),
    };
  });
  pages.introduce(
    'Fans of hydrographs',
    'The line is the median. From dark to pale, the bands hold half of the members, 90% of them, and all. Each time is ' +
      'taken alone, so no line is one member’s curve, and the median’s peak can be lower than the median of the peaks.',
    CHART_HEIGHT,
  );
  writeCharts(pages, 'Outflow and level at the dams, and depth at the named places', charts, false);
  if (wanted.length > MOST_CHARTS)
    pages.paragraph(
      `Only the first ${MOST_CHARTS} of ${wanted.length} fans are printed. The ensemble’s CSV files hold them all.`,
      SMALL,
    );
}
