import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { InputError, loadProject, openRun, runProject, UnfinishedRun } from '../../../src-main/api/index.ts';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

// A dam break on a dry, flat, frictionless bed. It runs north, so that a map read upside down would show.
const [WEST, SOUTH, DAM, GRAVITY] = [1000, 5000, 5200, 9.81];
const ritter = (depth, y, time) => (2 * Math.sqrt(GRAVITY * depth) - (y - DAM) / time) ** 2 / (9 * GRAVITY);
const ON_CPU = { backend: 'cpu', threads: 1 } as const;

const home = mkdtempSync(join(tmpdir(), 'freshet é-'));
const path = join(home, 'channel.freshet');
const newFolder = () => join(scratchFolder(), 'run');
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

beforeAll(() => {
  const header = `ncols 4\nnrows 600\nxllcorner ${WEST}\nyllcorner ${SOUTH}\ncellsize 1\n`;
  writeFileSync(join(home, 'bed.asc'), header + '0 0 0 0\n'.repeat(600));
  const across = (y) => [WEST - 1, WEST + 5].map((x) => [x, y]);
  const document = {
    format: 1,
    crs: 'local',
    terrain: [{ file: 'bed.asc', verticalUnit: 'm' }],
    roughness: { manning: 0 },
    water: [{ level: 4, polygon: [...across(SOUTH), ...across(DAM).reverse()] }],
    gauges: [{ name: 'Below', at: [WEST + 2, DAM + 20.5] }],
    flowLines: [{ name: 'Site', line: across(DAM) }],
    duration: 20,
    output: { gaugeInterval: 5, frameInterval: 10 },
    scenarios: [{ name: 'Low', set: { 'water[0].level': 1 } }],
  };
  writeFileSync(path, JSON.stringify(document));
});
afterAll(() => rmSync(home, { recursive: true }));

describe('a run from a script', () => {
  const progress = [];
  let results;
  beforeAll(async () => {
    results = await runProject(path, { ...ON_CPU, out: join(home, 'run'), onProgress: (now) => progress.push(now) });
  });

  it('tells its progress up to the end', () => {
    const times = progress.map(({ time }) => time);
    expect(times.length).toBeGreaterThan(3);
    expect(times).toEqual(times.toSorted((one, other) => one - other));
    const { steps, cellSteps } = results.summary;
    expect(progress.at(-1)).toEqual({ time: 20, duration: 20, steps, cellSteps });
  });

  it("gives Ritter's solution in its maps, gauges, hydrographs and frames", async () => {
    const depth = await results.map('maxDepth');
    expect(depth.at(WEST + 2, SOUTH + 1)).toBe(4);
    expect(depth.at(WEST + 2, DAM + 50.5)).toBeCloseTo(ritter(4, DAM + 50.5, 20), 1);
    expect(depth.at(WEST + 2, SOUTH + 599)).toBeNaN();
    expect([depth.values[0], depth.values.length]).toEqual([4, 2400]);

    const [gauge] = await results.gauges();
    expect([gauge.name, ...gauge.time]).toEqual(['Below', 0, 5, 10, 15, 20]);
    expect(gauge.depth[2]).toBeCloseTo(ritter(4, DAM + 20.5, 10), 1);
    const [{ discharge }] = await results.hydrographs();
    expect(Math.abs(discharge.at(-1)) / (4 * (8 / 27) * Math.sqrt(GRAVITY * 4 ** 3))).toBeCloseTo(1, 1);

    const frames = [];
    for await (const frame of results.frames()) frames.push(frame);
    expect(frames.map(({ time }) => time)).toEqual([0, 10, 20]);
    expect(frames[1].depth.at(WEST, DAM - 30.5)).toBeCloseTo(ritter(4, DAM - 30.5, 10), 1);
    expect(frames[2].velocityY.at(WEST, DAM) / ((2 / 3) * Math.sqrt(GRAVITY * 4))).toBeCloseTo(1, 1);
    expect(frames[2].depth.values.reduce((sum, each) => sum + each)).toBeCloseTo(3200, 1);
    expect((await results.consequences()).area.flat().some((area) => area > 0)).toBe(true);
  });

  it('refuses a point outside the grid, and maps that the run has not', async () => {
    const terrain = await results.map('terrain');
    expect(() => terrain.at(0, 0)).toThrow(/outside the grid.*1000/);
    expect(() => terrain.at(NaN, DAM)).toThrow(InputError);
    await expect(results.map('max_depth')).rejects.toThrow('Did you mean "maxDepth"?');
    await expect(results.map('toString')).rejects.toThrow('There is no map');
    await expect(results.map('maxConcentration')).rejects.toThrow('no tracer');
  });

  it('refuses a map that was replaced by one on another grid', async () => {
    const folder = scratchFolder();
    for (const name of ['summary.json', 'terrain.tif']) copyFileSync(join(results.folder, name), join(folder, name));
    const grid = { ...results.summary.grid, rows: 2 };
    await writeGeotiff(join(folder, 'max_depth.tif'), { grid, crs: {}, values: new Float32Array(8) });
    await expect((await openRun(folder)).map('maxDepth')).rejects.toThrow("not on this run's grid");
  });

  it('leaves an earlier run alone', async () => {
    await expect(runProject(path, { ...ON_CPU, out: results.folder })).rejects.toThrow('already holds a run');
    const notes = [];
    await runProject(path, { ...ON_CPU, out: results.folder, resume: true, onNote: (note) => notes.push(note) });
    expect(notes).toEqual([expect.stringContaining('has finished already')]);
  });
});

it('runs a changed document or a scenario, and leaves the file alone', async () => {
  const before = readFileSync(path, 'utf8');
  const project = await loadProject(path);
  expect(project.document).toEqual(JSON.parse(before));
  project.document.water[0].level = 2;
  const out = newFolder();
  const running = runProject(project, { ...ON_CPU, out });
  project.document.water[0].level = 3;
  expect((await running).summary.volume.initial).toBeCloseTo(1600);
  const { summary } = await runProject(project, { ...ON_CPU, out, scenario: 'Low', overwrite: true });
  expect([summary.scenario, summary.volume.initial]).toEqual(['Low', expect.closeTo(800)]);
  expect(readFileSync(path, 'utf8')).toBe(before);
});

it('never passes a stopped run for a whole one, and resumes it', async () => {
  const [out, stopper] = [newFolder(), new AbortController()];
  const onProgress = ({ time }) => time > 5 && stopper.abort();
  const error = await failureOf(runProject(path, { ...ON_CPU, out, signal: stopper.signal, onProgress }));
  expect(error).toBeInstanceOf(UnfinishedRun);
  expect(error.summary.status).toBe('cancelled');
  await expect(openRun(out)).rejects.toThrow(/not finished.*partial: true/);
  expect((await openRun(out, { partial: true })).summary.time).toBeLessThan(20);
  const { summary } = await runProject(path, { ...ON_CPU, out, resume: true });
  expect([summary.time, summary.resumptions[0].time]).toEqual([20, error.summary.time]);
});

it("stops at a listener's error and throws it, without blaming the solver", async () => {
  const [out, mine] = [newFolder(), new Error('mine')];
  await expect(runProject(path, { ...ON_CPU, out, onProgress: () => Promise.reject(mine) })).rejects.toBe(mine);
  const { summary } = await openRun(out, { partial: true });
  expect([summary.status, summary.resumptions]).toEqual(['cancelled', undefined]);
});

it.each([
  [{ senario: 'Low' }, 'Did you mean "scenario"?'],
  [{ scenario: 'High' }, 'no scenario named "High"'],
  [{ backend: 'cuda' }, 'backend: must be'],
  [{ threads: 0 }, 'threads: must be 1 or more'],
  [{ memoryBytes: 1e18 }, 'memoryBytes: must be'],
  [{ checkpointEvery: true }, 'checkpointEvery: must be'],
  [{ onProgress: 1 }, 'onProgress: must be a function'],
  [{ out: undefined }, 'out: is missing'],
  [{ overwrite: true, resume: true }, 'not both'],
])('refuses the options %o before it writes', async (options, message) => {
  const out = newFolder();
  const error = await failureOf(runProject(path, { out, ...options }));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(existsSync(out)).toBe(false);
});

it('names the file and the field of a problem', async () => {
  const project = await loadProject(path);
  project.document.duration = -1;
  const error = await failureOf(runProject(project, { out: newFolder() }));
  expect([error.file, error.problems[0].field]).toEqual([path, 'duration']);
  await expect(loadProject(join(home, 'none.freshet'))).rejects.toThrow(InputError);
  await expect(openRun(home)).rejects.toThrow('Name the folder that a run wrote');
});
