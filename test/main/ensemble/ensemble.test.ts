import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { benchEnsemble } from '../../../src-main/bench/bench-ensemble.ts';
import { ENSEMBLE_FORMAT, memberPath } from '../../../src-main/ensemble/ensemble-folder.ts';
import { gatherMembers, solveMembers } from '../../../src-main/ensemble/slurm/jobs.ts';
import { spans } from '../../../src-main/ensemble/slurm/submit.ts';
import { readFans } from '../../../src-main/ensemble/tables.ts';
import { runProject } from '../../../src-main/run/run-project.ts';
import { readRunRaster } from '../../../src-main/services/runs/read-results.ts';
import { simulate } from '../../../src-solver/simulate.ts';
import { digestsOf } from '../../support/breach-study.ts';
import { freshet, startFreshet } from '../../support/command-line.ts';
import { gdalInfo, hasGdal } from '../../support/gdal.ts';
import { hasSignals } from '../../support/needs.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { DAM, platform, resultsOf, run, SMALL, summaryOf, tableOf, writeStudy } from './support.ts';

const FIXED = { breachWidth: 'fixed', formationTime: 'fixed' };
const CPU = { platform, backend: 'cpu', threads: 1 };

/** A solver that counts its calls, and does `instead` in those that it is given for. */
function watched(instead = {}) {
  const solver = (model, options) => (instead[++solver.calls] ?? simulate)(model, options);
  return Object.assign(solver, { calls: 0 });
}

const crash = async (_, { onStart }) => {
  onStart({ backend: 'cpu' });
  throw new Error('The solver crashed.');
};

async function straight(study, more) {
  const folder = join(study.home, 'straight');
  await run({ ...study, folder }, more);
  return resultsOf(folder);
}

/** From the south-west corner, with NaN for nodata. */
function readWithGdal(folder, name) {
  const text = execFileSync('gdal_translate', ['-q', '-of', 'XYZ', join(folder, name), '/vsistdout/'], {
    encoding: 'utf8',
  });
  const points = text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  points.sort((one, other) => one[1] - other[1] || one[0] - other[0]);
  return points.map(([, , value]) => (value === -9999 ? NaN : Math.fround(value)));
}

it.skipIf(!hasGdal)('gives what separate runs of its members give, as GDAL reads it', async () => {
  const outline = [[0, 0], [1000, 0], [1000, 320], [20, 320], [20, 300], [0, 300]]; // prettier-ignore
  const study = writeStudy({
    outline,
    ensemble: { breachWidth: { value: [8, 60] }, formationTime: { value: [50, 900] } },
  });
  const summary = await run(study, { members: 5 });
  const runs = [];
  for (const row of tableOf(study.folder, 'members.csv')) {
    const [bottomWidth, formationTime] = [row['Breach width of Main (m)'] - 7, +row['Formation time of Main (s)']];
    study.edit({ dams: [{ ...DAM, breach: { ...DAM.breach, bottomWidth, formationTime } }] });
    const folder = join(study.home, row.member);
    const { dams } = await runProject({ projectFile: study.projectFile, folder, ...CPU });
    const [depth, arrival] = [await readRunRaster(folder, 'maxDepth'), await readRunRaster(folder, 'floodArrival')];
    runs.push({ depth, arrival, gauges: tableOf(folder, 'gauges.csv'), dams: tableOf(folder, 'dams.csv') });
    const town = 8 * 50 + 30;
    expect(+row['Peak outflow of Main (m³/s)']).toBeCloseTo(dams[0].peak, 5);
    expect(+row['Peak depth at Town (m)']).toBeCloseTo(depth[town] || 0, 6);
    expect(+row['Arrival at Town (s)']).toBeCloseTo(arrival[town] || 0, 5);
    expect(+row['Flooded area (m²)']).toBe(400 * depth.filter((value, cell) => value > 0 && cell % 50 >= 10).length);
  }

  const cells = [...runs[0].depth.keys()];
  const sorted = (map, dry) => cells.map((cell) => runs.map((one) => one[map][cell] || dry).sort((a, b) => a - b || 0));
  const [depths, arrivals] = [sorted('depth', 0), sorted('arrival', Infinity)];
  const shares = depths.map((all, cell) => (cell === 750 ? NaN : Math.fround(all.filter(Boolean).length / 5)));
  expect(new Set(shares).size).toBeGreaterThan(4);
  expect(readWithGdal(study.folder, 'flood_probability.tif')).toEqual(shares);
  expect(readWithGdal(study.folder, 'depth_p50.tif')).toEqual(depths.map((all) => all[2] || NaN));
  expect(readWithGdal(study.folder, 'depth_max.tif')).toEqual(depths.map((all) => all[4] || NaN));
  expect(readWithGdal(study.folder, 'arrival_p50.tif')).toEqual(arrivals.map((all) => all[2] % Infinity));
  expect(readWithGdal(study.folder, 'arrival_min.tif')).toEqual(arrivals.map((all) => all[0] % Infinity));

  const fans = await readFans(study.folder, summary);
  for (const [list, key, name, quantity, column] of [
    ['gauges', 'gauge', 'Town', 'depth', 'depth_m'],
    ['dams', 'dam', 'Main', 'discharge', 'discharge_m3s'],
  ]) {
    const fan = fans.find((each) => each.name === name && each.quantity === quantity);
    const tables = runs.map((one) => one[list].filter((row) => row[key] === name));
    expect(fan.times).toEqual(tables[0].map((row) => +row.time_s));
    const byTime = fan.times.map((_, at) => tables.map((rows) => +rows[at][column]).sort((a, b) => a - b));
    expect(fan.curves).toEqual([0, 0, 1, 2, 3, 4, 4].map((rank) => byTime.map((all) => expect.closeTo(all[rank], 3))));
  }
});

it('gives the same bytes in whatever order members finish, on however many threads', async () => {
  const study = writeStudy({ grid: { cellSize: 10, levels: 2 }, duration: 200 });
  const expected = await straight(study);
  const stopper = new AbortController();
  const { id } = await run(study, { signal: stopper.signal, onStart: () => stopper.abort() });
  const solve = async (members, threads) => {
    for await (const { error } of solveMembers(study.folder, id, members, { ...CPU, threads }))
      expect(error).toBeUndefined();
  };
  await Promise.all([solve([6, 2, 4], 2), solve([5, 3, 1], 1)]);
  expect((await gatherMembers(study.folder, id)).status).toBe('finished');
  expect(Object.keys(expected)).toHaveLength(14);
  expect(resultsOf(study.folder)).toEqual(expected);

  await run(study, { seed: 8, overwrite: true });
  expect(resultsOf(study.folder)['depth_p50.tif']).not.toBe(expected['depth_p50.tif']);
  await expect(solve([1], 1)).rejects.toThrow('was replaced');
});

it('finds that the level sets the outflow and roughness delays the flood, and sums up the warnings', async () => {
  const ensemble = { ...FIXED, reservoirLevel: { shift: [-2, 0] }, roughness: { factor: [0.5, 2] } };
  const { results } = await run(writeStudy({ ensemble, edges: {} }), { members: 16 });
  const effects = (label) => results.outcomes.find((outcome) => outcome.label === label).effects;
  expect(effects('Peak outflow of Main')[0]).toMatchObject({ input: 0, isClear: true });
  expect(effects('Peak outflow of Main')[0].coefficient).toBeGreaterThan(0.8);
  const signs = effects('Arrival at Town').map(({ input, coefficient }) => [input, Math.sign(coefficient)]);
  expect(Object.fromEntries(signs)).toEqual({ 0: -1, 1: 1 });

  const { closedEdges, stillSpreading } = results.quality;
  const warned = (words) =>
    results.memberWarnings.filter(({ text }) => text.includes(words)).map(({ members }) => members.length);
  expect([warned('closed east edge'), warned('still spreading')]).toEqual([[closedEdges], [stillSpreading]]);
  expect(results.cautions.join()).toContain(`In ${stillSpreading} of 16 members the flood was still spreading`);
});

it('reads a gauge in a level pool, and cautions when slow breaches have let out nothing yet', async () => {
  const reservoir = { ...DAM.reservoir, storage: [[18, 0], [26, 2e5]] }; // prettier-ignore
  const ensemble = { breachWidth: 'fixed', formationTime: { value: [1000, 2000] } };
  const study = writeStudy({ dams: [{ ...DAM, reservoir }], ensemble, duration: 60 });
  const summary = await run(study, { members: 2 });
  const { outcomes, cautions } = summary.results;
  const [[depth]] = (await readFans(study.folder, summary))[0].curves;
  expect(depth).toBeGreaterThan(5);
  expect(outcomes.map(({ percentiles }) => percentiles[3]).slice(0, 3)).toEqual([0, 0, expect.closeTo(depth, 5)]);
  expect(cautions.join()).toContain('In 2 of 2 members a breach was still growing');
});

it('thins long fans, and keeps names as text', async () => {
  const name = '=SUM(1,"2")\n';
  const study = writeStudy({ duration: 41, output: { gaugeInterval: 0.01 }, gauges: [{ name, at: [150, 180] }] });
  const [fan] = await readFans(study.folder, await run(study, { members: 2 }));
  expect([fan.name, fan.times.length, ...fan.times.slice(-2)]).toEqual([name, 1368, 40.98, 41]);
  expect(fan.curves.flat().every((depth) => depth > 5)).toBe(true);
  expect(tableOf(study.folder, 'gauge_fans.csv')[0].gauge).toBe(`'${name}`);
  truncateSync(join(study.folder, 'gauge_fans.csv'), 5000);
  await expect(readFans(study.folder, summaryOf(study.folder))).rejects.toThrow('gauge_fans.csv is missing or damaged');
});

describe('a second call', () => {
  it('solves only what was stopped, lost, damaged or misplaced', async () => {
    const study = writeStudy();
    const stopper = new AbortController();
    const onProgress = ({ member }) => member === 6 && stopper.abort();
    expect((await run(study, { signal: stopper.signal, onProgress })).status).toBe('cancelled');
    expect(resultsOf(study.folder)).toEqual({});
    const path = (member) => memberPath(study.folder, member);
    rmSync(path(1));
    truncateSync(path(2), 900);
    copyFileSync(path(5), path(4));
    const solver = watched();
    expect((await run(study, { simulate: solver })).status).toBe('finished');
    expect(solver.calls).toBe(4);
    expect(resultsOf(study.folder)).toEqual(await straight(study));
  });

  it('tries again a member that failed, which the first reported everywhere', async () => {
    const [study, told] = [writeStudy(), []];
    const breakDown = async () => ({ status: 'failed', breakdown: { time: 3, x: 1, y: 2 } });
    const onFailure = (failure) => told.push(failure);
    const { status, results } = await run(study, { simulate: watched({ 2: crash, 5: breakDown }), onFailure });
    expect([status, results.finished]).toEqual(['incomplete', 4]);
    expect(results.failed).toEqual(told);
    expect(told).toMatchObject([
      { member: 2, error: 'The solver crashed.' },
      { member: 5, error: expect.stringContaining('stopped being finite') },
    ]);
    expect(results.cautions[0]).toMatch(/2 of 6 members failed.*wrong by up to 0\.33/);
    expect(tableOf(study.folder, 'members.csv')[1]).toMatchObject({ status: 'failed', remarks: 'The solver crashed.' });
    if (hasGdal) {
      const map = 'flood_probability.tif';
      expect(gdalInfo(join(study.folder, map)).metadata[''].TIFFTAG_IMAGEDESCRIPTION).toBe(
        'From 4 of 6 members, seed 7',
      );
      expect(Math.max(...readWithGdal(study.folder, map))).toBe(1);
    }
    const solver = watched();
    expect((await run(study, { simulate: solver })).status).toBe('finished');
    expect(solver.calls).toBe(2);
    expect(resultsOf(study.folder)).toEqual(await straight(study));
  });

  it('names what has changed, and touches nothing', async () => {
    const study = writeStudy();
    await run(study, { members: 2 });
    const before = digestsOf(study.folder);
    const refused = async (changes, more, message) => {
      study.edit(changes);
      await expect(run(study, { members: 2, ...more })).rejects.toThrow(message);
      expect(digestsOf(study.folder)).toEqual(before);
    };
    await refused({}, { members: 3 }, '--members: has changed from 2 to 3');
    await refused({}, { seed: 8 }, '--seed: has changed from 7 to 8');
    await refused({ duration: 500 }, {}, 'duration: has changed from 400 to 500');
    await refused({ ensemble: { breachWidth: 'fixed' } }, {}, 'ensemble.breachWidth: has changed');
    await refused(
      { roughness: { manning: 0.05 } },
      {},
      /roughness\.manning: has changed from 0\.035 to 0\.05.*--overwrite/,
    );
    writeFileSync(join(study.home, 'valley.asc'), '\n', { flag: 'a' });
    await refused({}, {}, 'valley.asc has changed since the ensemble started');
  });

  it("leaves alone a newer Freshet's ensemble, and files that no ensemble wrote", async () => {
    const study = writeStudy();
    mkdirSync(study.folder);
    writeFileSync(join(study.folder, 'members.csv'), 'mine');
    await expect(run(study)).rejects.toThrow('is not empty');
    await expect(run(study, { overwrite: true })).rejects.toThrow('members.csv would be replaced');
    writeFileSync(join(study.folder, 'ensemble.json'), '{ "format": 2 }');
    const before = digestsOf(study.folder);
    await expect(run(study, { overwrite: true })).rejects.toThrow('an ensemble from a newer Freshet');
    expect(digestsOf(study.folder)).toEqual(before);
  });

  it('is refused while the first goes on', async () => {
    const study = writeStudy();
    let second;
    await run(study, { members: 2, onProgress: ({ member }) => member && (second ??= run(study).catch(String)) });
    expect(await second).toContain('Another run is writing');
  });
});

it('stops when an input changes under it, and when all members fail', async () => {
  const study = writeStudy();
  const onProgress = ({ member }) => member === 2 && writeFileSync(join(study.home, 'valley.asc'), '\n', { flag: 'a' });
  expect(await run(study, { onProgress })).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('valley.asc has changed'),
  });
  expect(existsSync(memberPath(study.folder, 2))).toBe(false);
  const { status, error } = await run(study, { simulate: crash, overwrite: true });
  expect([status, error]).toEqual(['failed', expect.stringMatching(/All 6 members failed.*The solver crashed/)]);
  expect(Object.keys(resultsOf(study.folder))).toEqual(['members.csv']);
});

it('solves a member again on the CPU when its gpu device is destroyed, and says so', async () => {
  const [study, devices] = [writeStudy({ duration: 80 }), []];
  const requestAdapter = async (options) => {
    const adapter = await (await platform.findGpu()).requestAdapter(options);
    const requestDevice = async (wishes) => (devices.push(await adapter.requestDevice(wishes)), devices.at(-1));
    return { info: adapter.info, limits: adapter.limits, requestDevice };
  };
  const { status, results } = await run(study, {
    ...{ members: 2, backend: 'gpu', platform: { ...platform, findGpu: async () => ({ requestAdapter }) } },
    onProgress: ({ member, share }) => member === 2 && share > 0.7 && devices.pop()?.destroy(),
  });
  expect([status, results.backends]).toEqual(['finished', { gpu: 1, cpu: 1 }]);
  expect(results.memberWarnings).toContainEqual({
    text: expect.stringMatching(/GPU was lost.*again on the CPU/),
    members: [2],
  });
});

it('carries on the stored sample of each format, and gathers from its members the tables that it was written with', async () => {
  for (let format = 1; format <= ENSEMBLE_FORMAT.version; format++) {
    const home = scratchFolder();
    cpSync(fileURLToPath(new URL(`../../formats/${format}`, import.meta.url)), home, { recursive: true });
    const study = { projectFile: join(home, 'valley.freshet'), folder: join(home, 'ensemble') };
    const read = () => ['members.csv', 'dam_fans.csv'].map((name) => tableOf(study.folder, name));
    const [before, solver] = [read(), watched()];
    expect((await run(study, { members: 2, seed: 1, simulate: solver })).status).toBe('finished');
    expect([solver.calls, read()]).toEqual([0, before]);
  }
});

it('agrees between the reference and the CPU', async () => {
  const peaks = async (backend) =>
    (await run(writeStudy({ duration: 150 }), { members: 2, backend })).results.outcomes[1].percentiles;
  expect(await peaks('reference')).toEqual((await peaks('cpu')).map((peak) => expect.closeTo(peak, 1)));
});

it("has a benchmark that finds the members' solves within the whole", async () => {
  const cost = await benchEnsemble({ ...CPU, members: 2 }, writeStudy().projectFile);
  expect(
    [0, cost.steppingSeconds, cost.solveSeconds, cost.ensembleSeconds].every(
      (time, at, all) => !at || time > all[at - 1],
    ),
  ).toBe(true);
});

it('writes lists of members as Slurm does', () => {
  expect([[4], [1, 2], [1, 2, 3, 5, 7, 8]].map(spans)).toEqual(['4', '1-2', '1-3,5,7-8']);
});

describe('the command', () => {
  const args = ({ projectFile, folder }, ...more) => [
    'ensemble',
    projectFile,
    '--out',
    folder,
    '--backend',
    'cpu',
    '--threads',
    '1',
    ...more,
  ];

  it.runIf(hasSignals)('stops on Ctrl-C, survives SIGKILL, and then gives the bytes of a straight run', async () => {
    const study = writeStudy({ scenarios: [{ name: 'Low', set: { 'dams[0].reservoir.level': 24 } }] });
    const command = args(study, '--members', '24', '--seed', '7', '--scenario', 'Low');
    const interrupt = async (signal, member) => {
      const { child, ended } = startFreshet(command);
      await expect
        .poll(() => existsSync(memberPath(study.folder, member)), { timeout: 60_000, interval: 2 })
        .toBe(true);
      child.kill(signal);
      return ended;
    };
    expect(await interrupt('SIGINT', 1)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Stopped, without maps'),
    });
    expect(summaryOf(study.folder).status).toBe('cancelled');
    await interrupt('SIGKILL', 12);
    const { status, stdout, stderr } = await freshet([...command, '--resume']);
    expect([status, stdout, stderr]).toEqual([
      0,
      expect.stringContaining('all 24 members'),
      expect.stringContaining('done already'),
    ]);
    study.edit({ dams: [{ ...SMALL.dams[0], reservoir: { ...DAM.reservoir, level: 24 } }] });
    expect(resultsOf(study.folder)).toEqual(await straight(study, { members: 24 }));
  });

  it('names failed members on standard error, and exits with 1', async () => {
    const study = writeStudy();
    const { id } = await run(study, { members: 3 });
    truncateSync(memberPath(study.folder, 2), 10);
    const { status, stdout, stderr } = await freshet(['ensemble-job', `--id=${id}`, '--gather', study.folder]);
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('only 2 of 3'),
      expect.stringContaining('error: member 2 failed'),
    ]);
    expect(readFileSync(join(study.folder, 'members.csv'), 'utf8')).toContain('2,failed');
  });

  it.each([
    [['--members', '1'], 'from 2 to 10000'],
    [['--partition', 'gpu'], 'Add --slurm'],
    [['--slurm'], 'sbatch was not found'],
  ])('refuses %j', async (more, message) => {
    const study = writeStudy();
    const { status, stderr } = await freshet(args(study, ...more), { env: { PATH: study.home } });
    expect([status, stderr, existsSync(study.folder)]).toEqual([2, expect.stringContaining(message), false]);
  });
});
