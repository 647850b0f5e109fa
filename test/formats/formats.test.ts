// Each numbered folder here was written by the first Freshet with that format. It is never written again.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { Format } from '../../src-common/format.ts';
import { PROJECT_FORMAT } from '../../src-common/project/schema.ts';
import { CHECKPOINT_FORMAT } from '../../src-main/run/checkpoint-file.ts';
import { FrameReader } from '../../src-main/run/frame-reader.ts';
import { readFlowSeries } from '../../src-main/run/read-flows.ts';
import { readSummary } from '../../src-main/run/read-summary.ts';
import { RUN_FOLDER_FORMAT } from '../../src-main/run/summary.ts';
import { readGauges } from '../../src-main/services/runs/read-gauges.ts';
import { readRunRaster } from '../../src-main/services/runs/read-results.ts';
import { digestsOf, summaryOf } from '../support/breach-study.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const SAMPLES = readdirSync(HERE).filter((name) => /^\d+$/.test(name));
const CPU = ['--backend', 'cpu', '--threads', '1'];
const checkpointIn = (home) => join(home, 'run', 'checkpoints', readdirSync(join(home, 'run', 'checkpoints'))[0]);
const formatIn = (path) => JSON.parse(readFileSync(path, 'utf8')).format;

function copyOf(sample) {
  const cwd = scratchFolder();
  cpSync(join(HERE, sample), cwd, { recursive: true });
  return { cwd, run: join(cwd, 'run'), command: (...args) => freshet(args, { cwd }) };
}

it.each([
  ['project', PROJECT_FORMAT, (home) => formatIn(join(home, 'valley.freshet'))],
  ['run folder', RUN_FOLDER_FORMAT, (home) => formatIn(join(home, 'run', 'summary.json'))],
  ['checkpoint', CHECKPOINT_FORMAT, (home) => readFileSync(checkpointIn(home)).readUInt32LE(4)],
])('there is a sample of every format of %s', (_, format, versionIn) => {
  const stored = new Set(SAMPLES.map((sample) => versionIn(join(HERE, sample))));
  expect(stored).toEqual(new Set(Array.from({ length: format.version }, (_, index) => index + 1)));
});

it('sample 1 opens with the values that it was written with', async () => {
  const { run, command } = copyOf('1');
  expect(await readSummary(run)).toMatchObject({
    status: 'finished',
    time: 60,
    dams: [{ name: 'Main', breachStart: 10 }],
  });
  expect((await readGauges(run))[0].depth.at(-1)).toBe(0.003138516098);
  expect((await readFlowSeries(run))[0].discharge.at(-1)).toBe(84.22802734);
  // As GDAL reads it.
  expect(Math.max(...(await readRunRaster(run, 'maxDepth')).filter(Number.isFinite))).toBeCloseTo(0.852592349, 8);
  const frames = new FrameReader(run);
  expect(await frames.times()).toEqual([0, 30, 60]);
  expect(Math.max(...(await frames.read(2)).depth)).toBeCloseTo(0.8526, 3);
  expect((await command('report', 'run', '--out', 'report.pdf')).status).toBe(0);
});

it.each(SAMPLES)('the project of sample %s runs, and its checkpoint goes on to the same flood', async (sample) => {
  const { cwd, run, command } = copyOf(sample);
  const longer = ['run', 'valley.freshet', '--scenario', 'Longer', ...CPU, '--out'];
  for (const out of [['run', '--resume'], ['fresh']]) {
    const { status, stderr } = await command(...longer, ...out);
    expect(status, stderr).toBe(0);
  }
  const [resumed, fresh] = [run, join(cwd, 'fresh')].map(summaryOf);
  expect(resumed).toMatchObject({ time: 150, resumptions: [{ time: 60 }] });
  expect(Math.abs(resumed.volumeError)).toBeLessThan(1e-6);
  const figures = ({ dams, structures, flowLines, flood, volume }) => [
    ...[...dams, ...structures, ...flowLines].map((each) => each.volume),
    ...[flood.maxDepth, flood.area, volume.terms.rain, volume.terms.losses],
  ];
  figures(resumed).forEach((figure, index) => expect(Math.abs(figure / figures(fresh)[index] - 1)).toBeLessThan(0.03));
});

describe('what was solved without eddy viscosity', () => {
  const longer = ['run', 'valley.freshet', '--scenario', 'Longer', ...CPU, '--out', 'run', '--resume'];
  const warned = expect.stringMatching(/earlier Freshet.* eddy viscosity/);
  const rewrite = (path, change) =>
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), ...change }));

  it('warns when it is carried on, and at each time after', async () => {
    const { cwd, run, command } = copyOf('1');
    await command(...longer);
    expect(summaryOf(run)).toMatchObject({ time: 150, resumptions: [{ addedViscosity: true }] });
    expect(summaryOf(run).warnings).toContainEqual(warned);
    rewrite(join(cwd, 'valley.freshet'), { scenarios: [{ name: 'Longer', set: { duration: 180 } }] });
    await command(...longer);
    expect(summaryOf(run).resumptions.map(({ addedViscosity }) => addedViscosity)).toEqual([true, undefined]);
    expect(summaryOf(run).warnings).toContainEqual(warned);
  });

  it('is told from a run that had it', async () => {
    const { run, command } = copyOf('2');
    const { stdout } = await command('compare', join(HERE, '1', 'run'), 'run', '--json');
    expect(JSON.parse(stdout).warnings).toContainEqual(expect.stringMatching(/viscosity is 0 u\* h in .*, but 3 u/));
    await command(...longer);
    expect(summaryOf(run).time).toBe(150);
    expect(summaryOf(run).warnings).not.toContainEqual(warned);
  });

  it('does not claim it when only its maps are recovered', async () => {
    const { cwd, run, command } = copyOf('1');
    // The sample's own record names its inputs where they lay when it was written.
    cpSync(join(cwd, 'valley.freshet'), join(run, 'project.json'));
    rewrite(join(run, 'summary.json'), { status: 'running', project: join(cwd, 'valley.freshet') });
    const { status, stderr } = await command('recover', 'run');
    expect(status, stderr).toBe(0);
    expect(summaryOf(run).status).toBe('finished');
    expect(summaryOf(run).numerics).not.toHaveProperty('eddyViscosity');
  });

  it('warns as an ensemble, until that is replaced', async () => {
    const { command } = copyOf('1');
    const ensemble = ['ensemble', 'valley.freshet', '--members', '2', '--seed', '1', ...CPU, '--out', 'ensemble'];
    const warns = async (...more) => {
      const { status, stderr } = await command(...ensemble, ...more);
      expect(status, stderr).toBe(0);
      return stderr.includes('eddy viscosity');
    };
    expect([await warns(), await warns(), await warns('--overwrite'), await warns()]).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('what a newer Freshet wrote is refused, and left untouched', () => {
  const raise = (path) => writeFileSync(path, readFileSync(path, 'utf8').replace(/"format": \d+/, '"format": 999'));
  const resume = ['run', 'valley.freshet', '--scenario', 'Longer', '--out', 'run', '--resume'];
  const raiseCheckpoint = (cwd) => writeFileSync(checkpointIn(cwd), readFileSync(checkpointIn(cwd)).fill(9, 5, 6));

  it.each([
    ['a project', (cwd) => raise(join(cwd, 'valley.freshet')), [resume]],
    ['a checkpoint', raiseCheckpoint, [resume]],
    [
      'a run',
      (cwd) => raise(join(cwd, 'run', 'summary.json')),
      [resume, [...resume.slice(0, -1), '--overwrite'], ['recover', 'run'], ['report', 'run', '--out', 'a.pdf']],
    ],
  ])('%s', async (_, spoil, commands) => {
    const { cwd, command } = copyOf('1');
    spoil(cwd);
    const before = digestsOf(cwd);
    for (const args of commands) {
      expect(await command(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('a newer Freshet') });
    }
    expect(digestsOf(cwd)).toEqual(before);
  });
});

it('migrations run in turn from the version that was stored', () => {
  const format = new Format([({ feet }) => ({ metres: feet * 0.3048 }), ({ metres }) => ({ heights: [metres] })]);
  const present = { format: 3, heights: [3.048] };
  for (const stored of [{ format: 1, feet: 10 }, { format: 2, metres: 3.048 }, present]) {
    expect(format.migrate(stored)).toEqual(present);
  }
  for (const other of [null, 'text', { format: '1' }, { format: 0 }, { format: 4 }])
    expect(format.migrate(other)).toBe(other);
  expect([3, 4].map((version) => format.isNewer(version))).toEqual([false, true]);
});
