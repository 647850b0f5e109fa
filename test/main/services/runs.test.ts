import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { forkSolver } from '../../../src-main/services/runs/fork-solver.ts';
import { freshet } from '../../support/command-line.ts';
import { damBreak, isOver, openStudy } from './support.ts';

const endless = () => ({ ...damBreak(), duration: 1e7, output: { frameInterval: 500, gaugeInterval: 500 } });

async function startStudy(document, options = {}) {
  const study = await openStudy(document, options);
  await study.ask('app.setPreferences', { backend: 'cpu' });
  const { folder } = await study.ask('run.start', { path: study.path, document });
  return { ...study, run: { folder } };
}

describe('a run', () => {
  it('gives its results, and keeps inputs from which the command line gets the same', async () => {
    const { ask, until, run, path, document, folder, root } = await startStudy(damBreak());
    const view = await until(isOver);
    expect(view).toMatchObject({
      status: 'finished',
      number: 1,
      time: 20,
      frameTimes: [0, 5, 10, 15, 20],
      backend: 'cpu',
    });
    expect(await ask('run.list', { path })).toEqual([view]);
    expect(await ask('run.inputs', run)).toEqual(document);

    const { depth } = await ask('run.frame', { ...run, index: 4 });
    expect((100 * depth.reduce((sum, value) => sum + value)) / 40_000).toBeCloseTo(1, 5);
    const terrain = await ask('run.raster', { ...run, name: 'terrain' });
    expect([4, 5, 12, 13].map((row) => terrain[row * 40])).toEqual([30, 10, 10, 30]);
    const values = await ask('run.raster', { ...run, name: 'maxDepth' });
    expect([values[0], values[5 * 40]]).toEqual([NaN, 5]);
    expect(Buffer.from(await ask('run.geotiff', { ...run, values }))).toEqual(
      readFileSync(join(run.folder, 'max_depth.tif')),
    );
    const gauges = await ask('run.gauges', run);
    expect(gauges.map(({ name, time, level }) => [name, [...time], level[0]])).toEqual([
      ['=A, "one"', [0, 10, 20], 15],
      ['Below', [0, 10, 20], 10],
    ]);

    const sha256 = createHash('sha256')
      .update(readFileSync(join(folder, 'ground.asc')))
      .digest('hex');
    expect(JSON.parse(readFileSync(join(run.folder, 'inputs', 'files.json'), 'utf8'))).toMatchObject([{ sha256 }]);
    writeFileSync(join(folder, 'ground.asc'), 'spoilt');
    await freshet([
      'run',
      join(run.folder, 'inputs', 'project.freshet'),
      '--out',
      join(root, 'again'),
      '--backend',
      'cpu',
    ]);
    const csv = readFileSync(join(run.folder, 'gauges.csv'), 'utf8');
    expect(readFileSync(join(root, 'again', 'gauges.csv'), 'utf8')).toBe(csv);

    const [header, ...rows] = csv.trimEnd().split('\n');
    writeFileSync(join(run.folder, 'gauges.csv'), `${[header, ...rows.sort()].join('\n')}\n`);
    await expect(ask('run.gauges', run)).rejects.toThrow(/not as the run wrote it/);
    await ask('run.delete', run);
    expect([existsSync(run.folder), await ask('run.list', { path })]).toEqual([false, []]);
  });

  it('is shown live, pauses, resumes, and keeps its maps when cancelled', async () => {
    const { ask, until, run, path, document, services } = await startStudy(endless());
    const live = await until(({ frameTimes }) => frameTimes.length > 1);
    expect(Math.abs(live.volumeError)).toBeLessThan(1e-5);
    expect((await ask('run.frame', { ...run, index: 1 })).time).toBe(500);
    await expect(ask('run.start', { path, document })).rejects.toThrow(/already running/);
    await expect(ask('run.delete', run)).rejects.toThrow(/still going/);

    await ask('run.pause', run);
    const look = async () => (await sleep(300), (await ask('run.list', { path }))[0]);
    let paused = await look();
    for (let earlier; earlier?.time !== paused.time; paused = await look()) earlier = paused;
    expect(paused.status).toBe('paused');
    await ask('run.resume', run);
    await until(({ time, status }) => time > paused.time && status === 'running');
    await ask('run.pause', run);
    await ask('run.cancel', run);
    expect(await until(isOver)).toMatchObject({ status: 'cancelled', flood: { area: 400 * 80 } });
    expect(services.hasLiveRuns()).toBe(false);
  });

  it('stops at a checkpoint when Freshet closes, is resumed, and is made longer', async () => {
    const { until, run, path, folder, document, services, start } = await startStudy(endless());
    await until(({ frameTimes }) => frameTimes.length > 1);
    await services.close();
    const next = await start();
    const [stopped] = await next.ask('run.list', { path });
    expect(stopped).toMatchObject({ status: 'cancelled', checkpointTime: stopped.time });

    const carryOn = async (duration) => (
      await next.ask('run.continue', { ...run, path, duration }),
      next.until(isOver)
    );
    const end = 500 * Math.ceil(stopped.time / 500 + 1);
    const timesTo = (last) => Array.from({ length: last / 500 + 1 }, (_, index) => 500 * index);
    expect(await carryOn(end)).toMatchObject({ status: 'finished', time: end, frameTimes: timesTo(end) });
    const longer = await carryOn(end + 500);
    expect(longer).toMatchObject({ status: 'finished', duration: end + 500, frameTimes: timesTo(end + 500) });
    expect([...(await next.ask('run.gauges', run))[1].time]).toEqual(timesTo(end + 500));
    expect(await next.ask('run.inputs', run)).toEqual({ ...document, duration: end + 500 });

    appendFileSync(join(folder, 'ground.asc'), '\n');
    expect(await carryOn(1e5)).toEqual({ ...longer, refusal: expect.stringMatching(/ground\.asc has changed/) });
    expect(await next.ask('run.list', { path })).toEqual([longer]);
  });

  it('goes on from its checkpoint on the CPU when its solver is killed, and says so', async () => {
    const [solvers, jobs] = [[], []];
    const launchSolver = (listener, job) => (jobs.push(job), solvers.push(forkSolver(listener, job)), solvers.at(-1));
    const { ask, until, run, path } = await startStudy(damBreak(), { launchSolver });
    await until(isOver);
    await ask('app.setPreferences', { backend: 'auto' });
    await ask('run.continue', { ...run, path, duration: 4e5 });
    const { time } = await until(({ status, time }) => status === 'running' && time > 100);
    solvers[1].kill();
    const going = await until((view) => view.stint === 2 && view.time > time);
    expect(jobs.map(({ backend }) => backend)).toEqual(['cpu', 'auto', 'cpu']);
    expect(going.warnings).toContain(
      'The solver stopped unexpectedly (signal SIGKILL). The run continued on the CPU, from its checkpoint at 20 s.',
    );
    expect(going.frameTimes).toEqual(going.frameTimes.map((_, index) => 5 * index));
    await ask('run.cancel', run);
    expect(Math.abs((await until(isOver)).volumeError)).toBeLessThan(1e-5);
  });

  it('fails when its solver keeps crashing, and the next one is cancelled before it begins', async () => {
    let solver;
    const launchSolver = (...inputs) => (solver = forkSolver(...inputs));
    const { ask, until, run, path, document, start } = await startStudy(endless(), { launchSolver });
    await until(({ frameTimes }) => frameTimes.length > 1);
    const other = await start();
    expect(await other.ask('run.list', { path })).toMatchObject([
      { status: 'failed', error: expect.stringMatching(/Another Freshet is working/) },
    ]);
    await expect(other.ask('run.delete', run)).rejects.toThrow(/Another run is writing/);
    for (const stint of [1, 2]) {
      solver.kill();
      await until((view) => view.stint === stint && view.frameTimes.length > 1);
    }
    solver.kill();
    const crashed = await until(isOver);
    expect(crashed).toMatchObject({ status: 'failed', error: expect.stringMatching(/stopped unexpectedly/) });
    expect((await ask('run.frame', { ...run, index: crashed.frameTimes.length - 1 })).time).toBe(crashed.time);

    const { folder } = await ask('run.start', { path, document });
    await ask('run.cancel', { folder });
    const cancelled = await until(isOver);
    expect(cancelled).toMatchObject({ status: 'cancelled', number: 2 });
    expect(await other.ask('run.list', { path })).toEqual([cancelled, crashed]);
  });
});
