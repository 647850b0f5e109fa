import type { Measure } from '../../../src-common/units.ts';
import type { FlowList } from '../../run/flow-files.ts';
import { writeCharts, type Chart } from '../pdf/chart.ts';
import { SMALL } from '../pdf/pages.ts';
import type { Report, Section } from '../report.ts';
import type { StudyRun } from '../study.ts';
import { clock } from '../wording.ts';

/** In one figure. */
export const MOST_CHARTS = 40;

interface Series {
  name: string;
  time: Float64Array;
  values: Float64Array;
}

export function timeAxis(longest: number): [label: string, seconds: number] {
  const [unit, seconds] = longest > 3 * 3600 ? ['h', 3600] : longest > 180 ? ['min', 60] : ['s', 1];
  return [`Time from the start of the run (${unit})`, seconds];
}

/** A chart for each name, with a curve for each run that has it. */
export function chartsOf(
  { runs, words }: Report,
  label: string,
  measure: Measure,
  seriesOf: (run: StudyRun) => Series[],
): Chart[] {
  const longest = Math.max(...runs.map(({ summary }) => summary.time));
  const [xLabel, seconds] = timeAxis(longest);
  const charts = new Map<string, Chart>();
  runs.forEach((run, look) => {
    for (const { name, time, values } of seriesOf(run)) {
      const chart = charts.get(name) ?? {
        title: name,
        xLabel,
        yLabel: words.head(label, measure),
        fromZero: label !== 'Water level',
        ...(measure === 'concentration' && { noise: 1e-9 }),
        curves: [],
      };
      charts.set(name, chart);
      chart.curves.push({
        name: run.scenario,
        look,
        x: time.map((value) => value / seconds),
        y: values.map((value) => words.shown(value, measure)),
      });
    }
  });
  return [...charts.values()];
}

const flowsOf =
  (list: FlowList, column: 'discharge' | 'level') =>
  (run: StudyRun): Series[] =>
    run.flows.filter((flow) => flow.list === list).map((flow) => ({ ...flow, values: flow[column] }));

export const hydrographs: Section = {
  title: 'Hydrographs',
  write(report) {
    const { pages, runs } = report;
    const outflows = chartsOf(report, 'Discharge', 'discharge', flowsOf('dams', 'discharge'));
    const levels = chartsOf(report, 'Water level', 'length', flowsOf('dams', 'level'));
    const figures: Record<string, Chart[]> = {
      'Outflow and reservoir level at each dam': outflows.flatMap((outflow, index) => [
        { ...outflow, title: `${outflow.title}: outflow` },
        { ...levels[index], title: `${outflow.title}: reservoir` },
      ]),
      'Discharge through the flow lines, positive from a line’s left to its right': chartsOf(
        report,
        'Discharge',
        'discharge',
        flowsOf('flowLines', 'discharge'),
      ),
      'Discharge over or through the structures': chartsOf(
        report,
        'Discharge',
        'discharge',
        flowsOf('structures', 'discharge'),
      ),
      'Depth at the named places': chartsOf(report, 'Depth', 'length', ({ gauges }) =>
        gauges.map((gauge) => ({ ...gauge, values: gauge.depth })),
      ),
    };
    if (Object.values(figures).flat().length === 0)
      return pages.paragraph('The run recorded no hydrograph of a dam, a flow line or a named place.');
    for (const {
      scenario,
      summary: { timeZero = 0 },
    } of runs) {
      if (timeZero > 0)
        pages.paragraph(
          `${runs.length > 1 ? `In “${scenario}” the` : 'The'} first breach starts at ${clock(timeZero)} on these charts.`,
        );
    }
    for (const [caption, charts] of Object.entries(figures)) {
      writeCharts(pages, caption, charts.slice(0, MOST_CHARTS), runs.length > 1);
      if (charts.length > MOST_CHARTS)
        pages.paragraph(
          `Only the first ${MOST_CHARTS} of ${charts.length} charts are printed. The run’s CSV files hold them all.`,
          SMALL,
        );
    }
  },
};
