import type { GaugeSeries } from '../../../src-common/api/views.ts';
import { formatRounded, fromShown } from '../../../src-common/units.ts';
import { writeOverview } from '../maps/overview.ts';
import { spotsOf } from '../maps/scene.ts';
import { PURPLES, type Theme } from '../maps/themes.ts';
import { writeCharts } from '../pdf/chart.ts';
import { CAPTION_HEIGHT, SMALL } from '../pdf/pages.ts';
import { writeTable } from '../pdf/table.ts';
import { mapOf } from '../places.ts';
import type { Report, Section } from '../report.ts';
import type { StudyRun } from '../study.ts';
import { clock, NONE, percent, significant, type Wording } from '../wording.ts';
import { chartsOf, MOST_CHARTS } from './hydrographs.ts';

const MAP_HEIGHT = 280;
const CLEAN = { from: -Infinity, colour: '#cfe6f7', label: 'Water with less, or none' };

/** A band for each power of ten below the greatest concentration. */
export function concentrationTheme(values: Float32Array, greatest: number, words: Wording): Theme {
  const top = Math.floor(Math.log10(words.shown(greatest, 'concentration')) + 1e-6);
  const bands = PURPLES.slice(1).map((colour, band, { length }) => {
    const from = 10 ** (top - length + 1 + band);
    const label = `${significant(from, 1)} ${band === length - 1 ? 'or more' : `to ${significant(10 * from, 1)}`}`;
    // A source of just 1 may come back a hair under it.
    return { from: (1 - 1e-5) * fromShown(from, 'concentration', words.system), colour, label };
  });
  const title = 'Greatest concentration';
  return { title, legend: words.head(title, 'concentration'), values, bands: [CLEAN, ...bands] };
}

/** A dry gauge holds no concentration. */
const whileWet = ({ summary }: StudyRun, { concentration, depth }: GaugeSeries): Float64Array =>
  concentration!.map((value, row) => (depth[row] > summary.numerics.wetDepth ? value : 0));

function writeAccount({ pages, words }: Report, { summary }: StudyRun): void {
  const { name, mass, massError = 0, maxConcentration = 0 } = summary.tracer!;
  if (!mass) return pages.paragraph('The run ended before it could give an account of its tracer.');
  const error = Math.abs(massError) < 1e-8 ? 'Less than 0.000001%' : percent(Math.abs(massError));
  const greatest = formatRounded(maxConcentration, 'concentration', words.system);
  pages.paragraph(`${name} reached ${greatest}, as a mean over the depth. ${error} of its mass was made or lost.`);
  const terms = [mass.initial, mass.added, mass.removed, mass.decayed, mass.final];
  writeTable(pages, {
    caption: words.head('Mass of tracer on the grid', 'mass'),
    head: ['At the start', 'Entered', 'Left', 'Decayed', 'At the end'],
    align: 'rrrrr',
    rows: [terms.map((term) => words.number(term, 'mass'))],
  });
}

async function writeMap(report: Report, run: StudyRun): Promise<void> {
  const { pages, words, atlas } = report;
  const [scene, values] = [await atlas.sceneOf(run), await mapOf(run, 'maxConcentration')];
  const greatest = run.summary.tracer!.maxConcentration;
  if (!scene || !values || !greatest) return;
  const theme = concentrationTheme(values, greatest, words);
  const reached = values.map((value) => (value >= theme.bands[1].from ? value : NaN));
  // The tracer is drawn on all water, flood or not.
  const plain = { ...scene, standing: values.map(() => NaN), arrivals: [], spots: spotsOf(run, reached) };
  pages.need(CAPTION_HEIGHT + MAP_HEIGHT);
  pages.caption('Figure', 'Greatest concentration at each place');
  await writeOverview(report, plain, MAP_HEIGHT, { theme });
}

function writePeaks({ pages, words }: Report, run: StudyRun): void {
  if (run.gauges.length === 0) return;
  writeTable(pages, {
    caption: 'Tracer at the named places, from their recorded rows',
    head: ['Place', words.head('Peak', 'concentration'), 'Time from the start'],
    align: 'lrr',
    rows: run.gauges.map((gauge) => {
      const values = whileWet(run, gauge);
      const row = values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
      const peak = words.number(values[row], 'concentration');
      return [gauge.name, peak, peak === '0' ? NONE : clock(gauge.time[row])];
    }),
  });
}

export const tracer: Section = {
  title: 'Tracer',
  appliesTo: ({ runs }) => runs.some(({ summary }) => summary.tracer),
  async write(report) {
    const { pages, runs } = report;
    for (const run of runs.filter(({ summary }) => summary.tracer)) {
      if (runs.length > 1) pages.subheading(run.scenario);
      writeAccount(report, run);
      await writeMap(report, run);
      writePeaks(report, run);
    }
    const charts = chartsOf(report, 'Concentration', 'concentration', (run) =>
      run.summary.tracer ? run.gauges.map((gauge) => ({ ...gauge, values: whileWet(run, gauge) })) : [],
    );
    writeCharts(pages, 'Concentration at the named places', charts.slice(0, MOST_CHARTS), runs.length > 1);
    if (charts.length > MOST_CHARTS) pages.paragraph(`Only the first ${MOST_CHARTS} charts are printed.`, SMALL);
  },
};
