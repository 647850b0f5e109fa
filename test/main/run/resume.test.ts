import fc from 'fast-check';
import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FolderLock } from '../../../src-main/files/folder-lock.ts';
import { readCheckpoint } from '../../../src-main/run/checkpoint-file.ts';
import { runProject } from '../../../src-main/run/run-project.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { breachProject, digestsOf, resultsOf, summaryOf, writeBreachStudy } from '../../support/breach-study.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const platform = nodePlatform();
const run = ({ projectFile, folder }, more = {}) =>
  runProject({ projectFile, folder, platform, backend: 'cpu', threads: 1, ...more });

/** A run of 80 s that was stopped at 60 s, and has two checkpoints. */
async function stoppedStudy() {
  const study = writeBreachStudy({ duration: 80 });
  const stopper = new AbortController();
  await run(study, {
    checkpointEvery: 0,
    signal: stopper.signal,
    onProgress: ({ time }) => time >= 60 && stopper.abort(),
  });
  const inner = join(study.folder, 'checkpoints');
  return {
    ...study,
    checkpoints: readdirSync(inner)
      .sort()
      .map((name) => join(inner, name)),
  };
}

async function expectAsIfStraight(study) {
  const folder = join(study.home, 'straight');
  await run({ ...study, folder });
  expect(resultsOf(study.folder)).toEqual(resultsOf(folder));
}

async function expectRefusal(study, message, more = {}) {
  const before = digestsOf(study.folder);
  await expect(run(study, { resume: true, ...more })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(digestsOf(study.folder)).toEqual(before);
}

describe('a damaged checkpoint', () => {
  it.each([1, 2])('is passed over, with a warning, when %d of the two are cut short', async (count) => {
    const study = await stoppedStudy();
    const cut = study.checkpoints.slice(-count);
    for (const path of cut) truncateSync(path, statSync(path).size >> 1);
    const { warnings, resumptions } = await run(study, { resume: true });
    for (const path of cut) expect(warnings).toContain(`${path} is damaged or cut short, and was passed over.`);
    expect(resumptions[0].time > 50 && resumptions[0].time < 60).toBe(count === 1);
    await expectAsIfStraight(study);
  });

  it('is found, wherever it is cut or a bit of it is wrong', async () => {
    const [path] = (await stoppedStudy()).checkpoints;
    const whole = readFileSync(path);
    const read = (bytes) => (writeFileSync(path, bytes), readCheckpoint(path, bytes.length));
    expect((await read(whole)).solver.frames).toBeGreaterThan(10);
    const place = fc.oneof(
      fc.integer({ min: 8, max: whole.length - 1 }),
      fc.integer({ min: whole.length - 16, max: whole.length - 1 }),
    );
    const property = async (at, bit) => {
      expect(await read(whole.subarray(0, at))).toBeUndefined();
      expect(await read(Buffer.from(whole).fill(whole[at] ^ (1 << bit), at, at + 1))).toBeUndefined();
    };
    await fc.assert(fc.asyncProperty(place, fc.nat(7), property), { seed: 1959, numRuns: 30 });
  });
});

describe('resuming', () => {
  it('names what has changed, and touches nothing', async () => {
    const study = await stoppedStudy();
    const [dam] = breachProject().dams;
    study.edit({
      roughness: { manning: 0.05 },
      dams: [{ ...dam, breach: { ...dam.breach, bottomWidth: 20 } }],
      rain: { intensity: 5 },
    });
    await expectRefusal(
      study,
      /roughness\.manning: has changed from 0\.035 to 0\.05[^]*dams\[0\]\.breach\.bottomWidth: has changed from 15 to 20[^]*rain: was added/,
    );
    study.edit({ duration: 40 });
    await expectRefusal(study, /duration: is 40 s, but the run has reached 60 s/);
    study.edit({});
    writeFileSync(join(study.home, 'valley.prj'), 'Projection UTM\nZone 11\nDatum WGS84\nUnits METERS\n');
    await expectRefusal(study, /valley\.prj was added/);
    rmSync(join(study.home, 'valley.prj'));
    appendFileSync(join(study.home, 'valley.asc'), ' ');
    await expectRefusal(study, /valley\.asc has changed since the run started/);
  });

  it('refuses a folder whose earlier results are not whole', async () => {
    const study = await stoppedStudy();
    rmSync(join(study.folder, 'frames', '000003.frame'));
    await expectRefusal(study, /000003\.frame is missing/);
    const table = join(study.folder, 'dams.csv');
    writeFileSync(table, readFileSync(table, 'utf8').replaceAll('\n', '\r\n'));
    await expectRefusal(study, /dams\.csv is not as the run wrote it/);
  });

  it('allows a project that has moved, with another title', async () => {
    const { home } = await stoppedStudy();
    const moved = scratchFolder();
    cpSync(home, moved, { recursive: true });
    rmSync(home, { recursive: true });
    const study = { home: moved, projectFile: join(moved, 'valley.freshet'), folder: join(moved, 'run') };
    writeFileSync(
      study.projectFile,
      JSON.stringify({ ...breachProject(), duration: 80, name: 'New', report: { title: 'New' } }),
    );
    expect(await run(study, { resume: true })).toMatchObject({
      status: 'finished',
      name: 'New',
      resumptions: [{ time: 60 }],
    });
    await expectAsIfStraight(study);
  });

  it('leaves a finished run alone, and lengthens it at the intervals that it had', async () => {
    const study = writeBreachStudy({ duration: 50.25, output: {} });
    const { wallSeconds } = await run(study);
    const before = digestsOf(study.folder);
    const notes = [];
    await run(study, { resume: true, onNote: (note) => notes.push(note) });
    expect([digestsOf(study.folder), notes]).toEqual([before, [expect.stringMatching(/finished already/)]]);

    study.edit({ duration: 101 });
    const longer = await run(study, { resume: true, clock: () => 0 });
    expect(longer).toMatchObject({ status: 'finished', time: 101, frames: 203 });
    expect(longer.wallSeconds > 0 && longer.wallSeconds < wallSeconds).toBe(true);
    const rows = readFileSync(join(study.folder, 'gauges.csv'), 'utf8').match(/^Lake,[^,]+/gm);
    expect(rows).toEqual(Array.from({ length: 2021 }, (_, index) => `Lake,${index / 20}`));
  });

  it('will not write among files that no run made', async () => {
    const study = writeBreachStudy();
    await expectRefusal({ ...study, folder: study.home }, /is not empty/);
  });
});

it.each([10, 45])('a gpu whose device is destroyed at %d s hands the run to the CPU, which says so', async (moment) => {
  const study = writeBreachStudy({ duration: 80, grid: { cellSize: 10, levels: 2 } });
  const devices = [];
  const requestAdapter = async (options) => {
    const adapter = await (await platform.findGpu()).requestAdapter(options);
    const requestDevice = async (wishes) => (devices.push(await adapter.requestDevice(wishes)), devices.at(-1));
    return { info: adapter.info, limits: adapter.limits, requestDevice };
  };
  const summary = await run(study, {
    platform: { ...platform, findGpu: async () => ({ requestAdapter }) },
    backend: 'gpu',
    checkpointEvery: moment > 10 ? 0 : 1000,
    onProgress: ({ time }) => time >= moment && devices.pop()?.destroy(),
  });
  expect(summaryOf(study.folder)).toMatchObject({
    status: 'finished',
    backend: 'cpu',
    frames: 17,
    resumptions: [{ from: 'gpu', to: 'cpu' }],
  });
  const from = moment > 10 ? 'its checkpoint at 4\\d' : 'the beginning';
  expect(summary.warnings.join('\n')).toMatch(new RegExp(`The GPU was lost.* continued on the CPU, from ${from}`));
  expect(Math.abs(summary.volumeError)).toBeLessThan(1e-6);
  const straight = await run({ ...study, folder: join(study.home, 'straight') });
  expect(summary.dams[0].volume / straight.dams[0].volume).toBeCloseTo(1, 3);
  const times = (folder) => readFileSync(join(folder, 'gauges.csv'), 'utf8').match(/^\w+,[^,]+/gm);
  expect(times(study.folder)).toEqual(times(join(study.home, 'straight')));
});

describe('a lock', () => {
  it('goes to just one of several runs that start at once', async () => {
    const study = writeBreachStudy({ duration: 60 });
    const ends = await Promise.allSettled([0, 1, 2].map(() => run(study)));
    expect(ends.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    await expectAsIfStraight(study);
  });

  it("of another machine holds until it falls silent, and then that machine's run stops", async () => {
    const folder = scratchFolder();
    const foreign = join(folder, '.lock-00000000-1-1-00000000');
    writeFileSync(foreign, '');
    const lock = new FolderLock(folder);
    await expect(lock.take()).rejects.toThrow(/another machine/);
    utimesSync(foreign, 1, 1);
    await lock.take();
    const [own, ...others] = readdirSync(folder);
    expect(others).toEqual([]);
    rmSync(join(folder, own));
    await expect(lock.touch()).rejects.toThrow(/lost its lock/);
    await lock.release();
  });

  it('from before a restart is void, though another program has its number', async () => {
    const folder = scratchFolder();
    const lock = new FolderLock(folder);
    await lock.take();
    const old = join(folder, readdirSync(folder)[0].replace(/-\d+(-\w+)$/, '-1$1'));
    await lock.release();
    writeFileSync(old, '');
    await expect(lock.checkFree()).rejects.toThrow(/Another run/);
    utimesSync(old, 2, 2);
    await expect(lock.checkFree()).resolves.toBeUndefined();
  });
});
