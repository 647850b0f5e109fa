import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { hydrographOf, unfinishedFlow, type Hydrograph } from '../../src-common/channel/hydrograph.ts';
import { QUANTITIES, quantitiesOf, type QuantityName } from '../../src-common/channel/quantities.ts';
import { OWN_LAWS } from '../../src-common/channel/reach.ts';
import { SOLVERS, TREATMENTS } from '../../src-common/channel/scheme.ts';
import { convergenceCsv, outflowCsv, profilesCsv } from '../../src-common/channel/tables.ts';
import { InputError } from '../../src-common/input-error.ts';
import { LIMITERS } from '../../src-common/model.ts';
import type { Setup } from '../channel/setup.ts';
import { parseLine, parseNumber, parseNumbers, parseSeries, parseState, parseWords } from './channel-options.ts';
import type { ReachOptions } from './channel-reach.ts';
import { describeConvergence, describePresets, describeStudy, summaryOf } from './channel-text.ts';

const OUTPUTS = ['csv', 'svg', 'hydrograph'] as const;
type Output = (typeof OUTPUTS)[number];

interface Options extends ReachOptions, Partial<Record<Output, string>> {
  list?: boolean;
  convergence?: boolean;
  plot?: QuantityName | 'outflow';
  overwrite?: boolean;
  json?: boolean;
}

interface Answer {
  text: string;
  json: object;
  warnings: string[];
  isAllFailed: boolean;
  files: Partial<Record<Output, () => string>>;
}

function warnedIfUnfinished(hydrograph: Hydrograph): Hydrograph {
  const warning = unfinishedFlow(hydrograph);
  if (warning) console.error(`warning: ${warning}`);
  return hydrograph;
}

async function answerOf(setup: Setup, { convergence, plot }: Options): Promise<Answer> {
  const { convergencePlot, outflowPlot, profilePlot } = await import('../../src-common/channel/plots.ts');
  const { plotSvg } = await import('../../src-common/channel/plot-svg.ts');
  if (convergence) {
    const json = (await import('../channel/converge.ts')).converge(setup);
    const files = { csv: () => convergenceCsv(json), svg: () => plotSvg(convergencePlot(json)) };
    const isAllFailed = json.curves.every(({ failure }) => failure);
    return { text: describeConvergence(json), json, warnings: json.warnings, isAllFailed, files };
  }
  const quantities = quantitiesOf(setup.problem.law);
  const plots: string[] = [...quantities, ...(quantities.includes('depth') ? ['outflow'] : [])];
  if (plot && !plots.includes(plot)) {
    throw new InputError(`The law "${setup.problem.law}" has no ${plot}. Give --plot ${plots.join(' or ')}.`);
  }
  const study = (await import('../channel/study-reach.ts')).studyReach(setup);
  const files = {
    csv: () => profilesCsv(study),
    svg: () => plotSvg(plot === 'outflow' ? outflowPlot(study) : profilePlot(study, plot ?? quantities[0])),
    hydrograph: () => outflowCsv(warnedIfUnfinished(hydrographOf(study, study.results[0]))),
  };
  const isAllFailed = study.results.every(({ run }) => run.failure);
  return { text: describeStudy(study), json: summaryOf(study), warnings: study.warnings, isAllFailed, files };
}

/** The files that were asked for. It is checked before the work that they can be written. */
function outputsOf(options: Options): [Output, string][] {
  const outputs = OUTPUTS.flatMap((key): [Output, string][] =>
    options[key] === undefined ? [] : [[key, options[key]]],
  );
  for (const [key, path] of outputs) {
    if (path.trim() === '') throw new InputError(`The name after --${key} is empty. Give a file's path.`);
    if (existsSync(path) && !options.overwrite) {
      throw new InputError(`${path} already exists. Choose another name, or add --overwrite.`);
    }
  }
  if (new Set(outputs.map(([, path]) => resolve(path))).size < outputs.length) {
    throw new InputError('Two of the outputs have one name. Give each its own.');
  }
  return outputs;
}

async function channel(source: string | undefined, options: Options): Promise<void> {
  if (options.list) {
    const presets = (await import('../channel/preset-setup.ts')).listPresets();
    return console.log(options.json ? JSON.stringify(presets, null, 2) : describePresets(presets));
  }
  if (!source) throw new InputError('Give a preset, a reach file or a table of bed levels. --list shows the presets.');
  const outputs = outputsOf(options);
  const { setupFrom } = await import('./channel-reach.ts');
  const { writeOutput } = await import('../files/write-output.ts');
  const { text, json, warnings, isAllFailed, files } = await answerOf(await setupFrom(source, options), options);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  console.log(options.json ? JSON.stringify(json, null, 2) : text);
  if (isAllFailed) throw new Error('No scheme reached the end, so nothing was written.');
  for (const [path, content] of outputs.map(([key, path]) => [path, files[key]!()])) {
    await writeOutput(dirname(path), { [basename(path)]: [Buffer.from(content)] }, options.overwrite ?? false);
    if (!options.json) console.log(`Wrote ${path}`);
  }
}

export function addChannelCommand(program: Command): void {
  program
    .command('channel')
    .description('solve one reach in 1D, and compare schemes')
    .argument('[reach]', 'a preset, a reach file, a table of bed levels, or a project with --line')
    .option('--list', 'list the presets')
    .optionsGroup('The reach:')
    .option('--line <points>', 'cut the bed from the project\'s terrain, downstream along "x,y x,y …"', parseLine)
    .addOption(new Option('--law <law>', 'default: shallow-water').choices(OWN_LAWS))
    .option('--duration <s>', 'simulated seconds', parseNumber)
    .option('--width <m>', 'turns m³/s into flow for each metre, and back (default: 1)', parseNumber)
    .option('--manning <n>', 'default: 0.035', parseNumber)
    .option('--inflow <m3/s or file>', 'the discharge into the left end', parseSeries)
    .option('--rain <mm/h or file>', 'on the whole reach', parseSeries)
    .option('--cells <count>', "default: the preset's, else 200", parseNumber)
    .option('--stretch <ratio>', "the last cell's width over the first's", parseNumber)
    .option('--left <depth,velocity>', "a Riemann preset's left state", parseState)
    .option('--right <depth,velocity>', 'its right state', parseState)
    .optionsGroup('Schemes (list values with commas to compare them):')
    .option('--solver <names>', SOLVERS.join(', '), parseWords(SOLVERS))
    .option('--treatment <names>', `of the bed and rotation: ${TREATMENTS.join(', ')}`, parseWords(TREATMENTS))
    .option('--order <orders>', '1 or 2', parseNumbers)
    .option('--limiter <names>', LIMITERS.join(', '), parseWords(LIMITERS))
    .option('--courant <numbers>', 'up to 1', parseNumbers)
    .addOption(new Option('--time-step <s>', 'a fixed step').argParser(parseNumbers).conflicts('courant'))
    .option('--levels <counts>', 'of refinement', parseNumbers)
    .option('--no-reflux', 'leave out refluxing between levels')
    .optionsGroup('Results:')
    .option('--reference', 'measure errors, on a finer grid if need be (default: for a preset)')
    .option('--no-reference', 'measure none')
    .addOption(new Option('--convergence', 'measure errors on grids that double').conflicts(['hydrograph', 'plot']))
    .option('--frames <count>', 'profiles to keep, evenly in time', parseNumber)
    .option('--csv <file>', 'write the profiles, or the convergence table')
    .option('--svg <file>', 'draw the last profile, or the convergence plot')
    .addOption(new Option('--plot <what>', 'what --svg draws').choices([...Object.keys(QUANTITIES), 'outflow']))
    .option('--hydrograph <file>', "write the first scheme's outflow, as an inflow of a project reads it")
    .option('--overwrite', 'replace the files if they exist')
    .option('--json', 'print the figures as JSON')
    .action(channel);
}
