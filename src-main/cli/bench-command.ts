import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { BACKENDS } from '../../src-common/results.ts';
import type { BackendName } from '../../src-common/results.ts';
import { parseMembers } from './ensemble-command.ts';
import { ProgressBar } from './progress-bar.ts';
import { parseThreads } from './run-command.ts';

interface BenchOptions {
  backend?: BackendName;
  threads?: number;
  cases?: string;
  full?: boolean;
  refinement?: boolean;
  frames?: boolean;
  checkpoints?: boolean;
  /** Members. */
  ensemble?: number;
  /** Pixels on a side. */
  terrain?: number;
  gpu?: boolean;
  scale?: boolean;
  peer?: string;
  case?: string;
  rounds?: number;
  writeCases?: string;
  json?: boolean;
}

async function runRefinementBench({ json, cases, backend = 'cpu', threads }: BenchOptions): Promise<void> {
  const { benchRefinement } = await import('../bench/bench-refinement.ts');
  const { describeRefinement } = await import('../bench/describe-refinement.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const comparisons = await benchRefinement({ platform: nodePlatform(), backend, threads }, cases, console.error);
  console.log(json ? JSON.stringify(comparisons, null, 2) : describeRefinement(comparisons));
}

async function runCheckpointsBench({ json, backend = 'cpu', threads }: BenchOptions): Promise<void> {
  const { benchCheckpoints, describeCheckpointCosts } = await import('../bench/bench-checkpoints.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const costs = await benchCheckpoints({ platform: nodePlatform(), backend, threads }, console.error);
  console.log(json ? JSON.stringify(costs, null, 2) : describeCheckpointCosts(costs));
}

async function runFramesBench({ json, cases }: BenchOptions): Promise<void> {
  const { benchFrames, describeFrameTimes } = await import('../bench/bench-frames.ts');
  const { malpassetProject } = await import('../verify/field/malpasset.ts');
  // A uniform grid has the largest frames.
  const project = await malpassetProject(cases, 10, 1);
  console.error('Running Malpasset at 10 m, to fetch its frames');
  const times = await benchFrames({ ...project, output: { frameInterval: 100 } });
  console.log(json ? JSON.stringify(times, null, 2) : describeFrameTimes(times));
}

function parseSide(text: string): number {
  const side = Number(text);
  if (/^\d+$/.test(text) && side >= 20 && side <= 40_000) return side;
  throw new InvalidArgumentError('Give a whole number of pixels from 20 to 40000.');
}

async function runTerrainBench(side: number, json?: boolean): Promise<void> {
  const { benchTerrain, describeTerrainBench } = await import('../bench/bench-terrain.ts');
  const bar = new ProgressBar(process.stderr);
  const result = await benchTerrain(side, bar).finally(() => bar.clear());
  console.log(json ? JSON.stringify(result, null, 2) : describeTerrainBench(result));
}

async function runEnsembleBench(members: number, { json, backend = 'cpu', threads }: BenchOptions): Promise<void> {
  const { benchEnsemble, describeEnsembleCost } = await import('../bench/bench-ensemble.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const bar = new ProgressBar(process.stderr);
  bar.startTask(`solving ${members} members of the example`);
  const cost = await benchEnsemble({
    ...{ platform: nodePlatform(), backend, threads, members },
    onProgress: ({ phase, share }) => phase === 'solving' && bar.update(share),
  }).finally(() => bar.clear());
  console.log(json ? JSON.stringify(cost, null, 2) : describeEnsembleCost(cost));
}

function parseRounds(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 100) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 100.');
}

function parseCommand(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('Give the command that runs the other solver, in quotes.');
}

async function runWholeBench(options: BenchOptions): Promise<void> {
  const { benchWholeRuns } = await import('../bench/bench-whole-runs.ts');
  const { describeWholeRuns } = await import('../bench/describe-whole-runs.ts');
  const { peer, threads, cases: casesFolder, case: name = 'radial', rounds = 3, backend = 'cpu' } = options;
  const result = await benchWholeRuns({ case: name, casesFolder, peer, rounds, backend, threads }, console.error);
  console.log(options.json ? JSON.stringify(result, null, 2) : describeWholeRuns(result));
}

async function runWriteCases(folder: string, { cases, json }: BenchOptions): Promise<void> {
  const { writeCases } = await import('../bench/bench-cases.ts');
  const paths = await writeCases(folder, cases, console.error);
  console.log(json ? JSON.stringify(paths, null, 2) : paths.join('\n'));
}

async function runGpuBench({ json }: BenchOptions): Promise<void> {
  const { benchGpu } = await import('../bench/bench-gpu.ts');
  const { describeGpuWork } = await import('../bench/describe-gpu.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const work = await benchGpu(nodePlatform(), console.error);
  console.log(json ? JSON.stringify(work, null, 2) : describeGpuWork(work));
}

async function runScaleBench({ json, backend = 'cpu', threads }: BenchOptions): Promise<void> {
  const { benchScale, describeScale } = await import('../bench/bench-scale.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const scale = await benchScale({ platform: nodePlatform(), backend, threads }, console.error);
  console.log(json ? JSON.stringify(scale, null, 2) : describeScale(scale));
}

const OTHER_BENCHES = ['refinement', 'frames', 'terrain', 'checkpoints', 'ensemble', 'full'];
const WHOLE_RUNS = ['peer', 'case', 'rounds'];

async function runBench({ json, cases, ...request }: BenchOptions): Promise<void> {
  const { bench } = await import('../bench/bench.ts');
  const { describeTimings } = await import('../bench/describe-timings.ts');
  const { nodePlatform } = await import('../solver/node-platform.ts');
  const timings = await bench({ ...request, casesFolder: cases }, nodePlatform(), console.error);
  console.log(json ? JSON.stringify(timings, null, 2) : describeTimings(timings));
}

export function addBenchCommand(program: Command): void {
  program
    .command('bench')
    .description('measure the speed of each back end on this machine')
    .addOption(new Option('--backend <name>', 'time only this back end').choices(BACKENDS))
    .option('--threads <n>', 'threads for the cpu back end (default: one for each core)', parseThreads)
    .addOption(new Option('--cases <dir>', 'the folder that holds the data of Malpasset').env('FRESHET_CASES'))
    .option('--full', 'run every case to its end, however slow the back end')
    .option('--refinement', 'compare adaptive meshes with uniform grids, in whole runs (default back end: cpu)')
    .addOption(
      new Option('--frames', "time the fetching of Malpasset's frames at 10 m through the server").conflicts([
        'refinement',
        'backend',
        'threads',
        'full',
      ]),
    )
    .addOption(
      new Option('--terrain [pixels]', 'measure the time and memory to bring a large GeoTIFF onto a grid')
        .preset('20000')
        .argParser(parseSide)
        .conflicts(['refinement', 'frames', 'backend', 'threads', 'full']),
    )
    .addOption(
      new Option('--checkpoints', 'measure the share of a run that its checkpoints take').conflicts([
        'refinement',
        'frames',
        'terrain',
        'full',
      ]),
    )
    .addOption(
      new Option('--ensemble [members]', "compare the time of the example's ensemble with that of its solves")
        .preset('100')
        .argParser(parseMembers)
        .conflicts(['refinement', 'frames', 'terrain', 'checkpoints', 'full']),
    )
    .addOption(
      new Option('--peer <command>', 'time a shell command and a whole "freshet run" in turn, and give the ratio')
        .argParser(parseCommand)
        .conflicts(OTHER_BENCHES),
    )
    .addOption(
      new Option(
        '--case <name>',
        'time whole runs of radial (the default), malpasset, malpasset-adaptive, example or a project file',
      ).conflicts(OTHER_BENCHES),
    )
    .addOption(
      new Option('--rounds <n>', 'how many whole runs to time (default: 3)')
        .argParser(parseRounds)
        .conflicts(OTHER_BENCHES),
    )
    .addOption(
      new Option('--write-cases <dir>', 'write the benchmark cases as project files, and time nothing').conflicts([
        ...OTHER_BENCHES,
        ...WHOLE_RUNS,
        ...['gpu', 'scale', 'backend', 'threads'],
      ]),
    )
    .addOption(
      new Option(
        '--gpu',
        "only count a GPU's bytes, dispatches and waits, and estimate or measure its speed",
      ).conflicts([...OTHER_BENCHES, ...WHOLE_RUNS, ...['scale', 'backend', 'threads']]),
    )
    .addOption(
      new Option('--scale', 'measure the cost and the memory of ten million wet cells').conflicts([
        ...OTHER_BENCHES,
        ...WHOLE_RUNS,
      ]),
    )
    .option('--json', 'print the results as JSON')
    .action((options: BenchOptions) => {
      if (options.writeCases !== undefined) return runWriteCases(options.writeCases, options);
      if (options.peer || options.rounds || options.case !== undefined) return runWholeBench(options);
      if (options.gpu) return runGpuBench(options);
      if (options.scale) return runScaleBench(options);
      if (options.terrain) return runTerrainBench(options.terrain, options.json);
      if (options.ensemble) return runEnsembleBench(options.ensemble, options);
      if (options.checkpoints) return runCheckpointsBench(options);
      if (options.frames) return runFramesBench(options);
      return (options.refinement ? runRefinementBench : runBench)(options);
    });
}
