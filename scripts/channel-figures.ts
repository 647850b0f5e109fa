/** Regenerates the figures and the tables of docs/channel-schemes.md. */
import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { plotSvg } from '../src-common/channel/plot-svg.ts';
import { convergencePlot, profilePlot } from '../src-common/channel/plots.ts';
import type { Plot } from '../src-common/channel/plots.ts';
import { SOLVER_WORDS, TREATMENT_WORDS } from '../src-common/channel/scheme-label.ts';
import { scheme, SOLVERS, TREATMENTS } from '../src-common/channel/scheme.ts';
import type { Scheme } from '../src-common/channel/scheme.ts';
import { converge } from '../src-main/channel/converge.ts';
import { presetSetup } from '../src-main/channel/preset-setup.ts';
import type { Setup } from '../src-main/channel/setup.ts';
import { studyReach } from '../src-main/channel/study-reach.ts';

type Choice = Partial<Scheme>;

const inDocs = (path: string): string => fileURLToPath(new URL(`../docs/${path}`, import.meta.url));

const setupOf = (preset: string, choices?: Choice[]): Setup =>
  presetSetup({ preset, schemes: choices?.map((choice) => scheme.parse(choice)) });

function errorTable(heading: string, rows: [string, Choice][], presets: string[], norm: 'l1' | 'max'): string {
  const choices = rows.map(([, choice]) => choice);
  const columns = presets.map((preset) =>
    studyReach(setupOf(preset, choices)).results.map(({ errors }) => {
      const error = errors?.[0][norm];
      return error === undefined ? 'stops' : error < 1e-14 ? 'round-off' : error.toExponential(1);
    }),
  );
  const lines = [
    [heading, ...presets.map((preset) => `\`${preset}\``)],
    ['---', ...presets.map(() => '--:')],
    ...rows.map(([label], row) => [label, ...columns.map((column) => column[row])]),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The curves between two places, without the bed, which would dwarf them. */
function closeUp(plot: Plot, from: number, to: number): Plot {
  const curves = plot.curves
    .filter(({ style }) => style !== 'ground')
    .map((curve) => {
      const kept = Array.from(curve.x, (_, index) => index).filter(
        (index) => curve.x[index] >= from && curve.x[index] <= to,
      );
      return { ...curve, x: kept.map((index) => curve.x[index]), y: kept.map((index) => curve.y[index]) };
    });
  return { ...plot, curves };
}

const levels = (setup: Setup): Plot => profilePlot(studyReach(setup), 'level');

const FRESHET: Choice = { solver: 'freshet' };
const roe = (treatment: Scheme['treatment']): Choice => ({ solver: 'roe', treatment });

const FIGURES: Record<string, Plot> = {
  entropy: closeUp(
    levels(
      setupOf(
        'dam-break-transonic',
        (['roe', 'roe-harten-hyman', 'freshet'] as const).map((solver) => ({ solver, order: 1 })),
      ),
    ),
    -2,
    2,
  ),
  pulse: closeUp(
    levels({ ...setupOf('hump-small-pulse', [roe('strang'), roe('quasi-steady'), FRESHET]), wantsReference: false }),
    0,
    1,
  ),
  'run-up': convergencePlot(converge(setupOf('run-up', [{ solver: 'george' }, FRESHET, { ...FRESHET, order: 1 }]))),
};

const TABLES: Record<string, string> = {
  solvers: errorTable(
    'Solver',
    SOLVERS.map((solver) => [SOLVER_WORDS[solver], { solver }]),
    ['dam-break', 'dam-break-transonic', 'strong-expansion', 'dry-right', 'dry-gap'],
    'l1',
  ),
  treatments: errorTable(
    'Scheme',
    [
      ...(['freshet', 'f-wave', 'george'] as const).map((solver): [string, Choice] => [
        SOLVER_WORDS[solver],
        { solver },
      ]),
      ...TREATMENTS.filter((name) => name !== 'waves').map((name): [string, Choice] => [
        `Roe, ${TREATMENT_WORDS[name]}`,
        roe(name),
      ]),
    ],
    ['hump-rest', 'step-rest', 'shoreline-rest', 'rotating-rest', 'geostrophic'],
    'max',
  ),
};

for (const [name, plot] of Object.entries(FIGURES))
  await writeFile(inDocs(`images/channel-${name}.svg`), plotSvg(plot));

const filepath = inDocs('channel-schemes.md');
const page = (await readFile(filepath, 'utf8')).replace(
  /(<!-- table: (\w+) -->\n)\n(?:\|.*\n)*/g,
  (_, mark: string, name: string) => `${mark}\n${TABLES[name]}\n`,
);
await writeFile(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
