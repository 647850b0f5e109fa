import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { forkSolver } from '../../../src-main/services/runs/fork-solver.ts';
import { serveSolver } from '../../../src-main/services/runs/serve-solver.ts';
import { gdalValuesAt, hasGdal } from '../../support/gdal.ts';
import { canLink } from '../../support/needs.ts';
import { CHANCES, failingWhenFull, hillside, uncertainLake } from '../../support/uncertain-lake.ts';
import { openStudy } from './support.ts';

const isOver = ({ status }) => status !== 'running';
const newsOf = (services, test) =>
  new Promise((resolve) => {
    const stop = services.listen(({ ensemble }) => ensemble && test(ensemble) && (stop(), resolve(ensemble)));
  });
const westColumn = (values) => CHANCES.map((_, row) => values[20 * row]);

async function openLake(changes = {}, options = {}) {
  const study = await openStudy({ ...uncertainLake(), ...changes }, options);
  const { path, document, folder, ask, services } = study;
  writeFileSync(join(folder, 'ground.asc'), hillside());
  await ask('app.setPreferences', { backend: 'cpu' });
  /** Starts an ensemble, and gives the first news of it that passes the test. */
  async function runUntil(test, more = {}) {
    const news = newsOf(services, test);
    await ask('ensemble.start', { path, document, members: 8, seed: 5, ...more });
    return news;
  }
  return { ...study, runUntil };
}

/** Solves in this process, with a stand-in for the solver. */
const launchHere =
  (choices, jobs = []) =>
  ({ onNews }, job) => {
    let send;
    jobs.push(job);
    serveSolver({ send: onNews, onOrder: (listener) => (send = listener) }, choices);
    return { send, kill() {} };
  };

describe('an ensemble in the app', () => {
  it('says what will vary, with the defaults, and what keeps it from starting', async () => {
    const { ask, path, document, folder } = await openLake();
    const breach = { formationTime: 10, bottomLevel: 11, bottomWidth: 20 };
    const plain = { ...document, ensemble: undefined };
    const plan = await ask('ensemble.plan', { path, document: { ...plain, dams: [{ ...document.dams[0], breach }] } });
    expect(plan).toMatchObject({ problems: [], isKeptOnCpu: false });
    expect(plan.seconds).toBeGreaterThan(0);
    expect(plan.inputs.map(({ label, field }) => [label, field])).toEqual([
      ['Breach width of Main', undefined],
      ['Formation time of Main', undefined],
    ]);
    const misnamed = { ...document, ensemble: { reservoirLevel: { of: 'Mian', shift: [-1, 0] } } };
    expect((await ask('ensemble.plan', { path, document: misnamed })).problems).toMatchObject([
      { field: 'ensemble.reservoirLevel.of' },
    ]);
    await expect(ask('ensemble.start', { path, document: plain, members: 8, seed: 1 })).rejects.toThrow(
      'Nothing varies',
    );
    await expect(ask('ensemble.start', { path, document, members: 1, seed: 1 })).rejects.toThrow('malformed');
    expect(readdirSync(folder).sort()).toEqual(['ground.asc', 'valley.freshet']);
  });

  it('gives the known probabilities, exports them, keeps to the opened folders, and is deleted', async () => {
    const { ask, path, outside, runUntil, root } = await openLake();
    const { folder, ...view } = await runUntil(isOver);
    expect(view).toMatchObject({ number: 1, status: 'finished', finished: 8, failed: 0 });
    expect(westColumn(await ask('ensemble.map', { folder, name: 'probability' }))).toEqual(CHANCES);
    const { fans } = await ask('ensemble.read', { folder });
    const { curves } = fans.find(({ list, quantity }) => list === 'gauges' && quantity === 'depth');
    expect([Math.floor(2 * curves[0][0]) / 2, Math.floor(2 * curves.at(-1)[0]) / 2]).toEqual([2, 5.5]);
    expect(Buffer.from(await ask('ensemble.table', { folder, name: 'members' }))).toEqual(
      readFileSync(join(folder, 'members.csv')),
    );
    if (hasGdal) {
      writeFileSync(join(root, 'feet.tif'), await ask('ensemble.geotiff', { folder, name: 'depthMax', units: 'us' }));
      expect(gdalValuesAt(join(root, 'feet.tif'), [[15, 5]])[0]).toBeCloseTo(curves.at(-1)[0] / 0.3048, 3);
    }

    for (const name of ['read', 'cancel', 'delete'])
      await expect(ask(`ensemble.${name}`, { folder: outside })).rejects.toThrow('outside the folders');
    const linked = async (name, request) => {
      if (!canLink()) return;
      renameSync(join(folder, name), join(outside, name));
      symlinkSync(join(outside, name), join(folder, name));
      await expect(request()).rejects.toThrow('outside the folders');
      rmSync(join(folder, name));
      renameSync(join(outside, name), join(folder, name));
    };
    await linked('depth_max.tif', () => ask('ensemble.map', { folder, name: 'depthMax' }));
    await linked('terrain.tif', () =>
      ask('report.make', { folders: [], ensemble: folder, paper: 'a4', units: 'si', stem: 'a' }),
    );
    await linked('members', () => ask('ensemble.resume', { path, folder }));
    await expect(ask('ensemble.delete', { folder: join(folder, 'members') })).rejects.toThrow('not an ensemble');

    await ask('ensemble.delete', { folder });
    expect([await ask('ensemble.list', { path }), readdirSync(dirname(folder))]).toEqual([[], []]);
  });

  it('outlives a stop, a killed solver and the closing of Freshet, and solves only what is missing', async () => {
    let solver;
    const launchSolver = (...given) => (solver = forkSolver(...given));
    const { ask, path, document, services, start, runUntil } = await openLake({ duration: 600 }, { launchSolver });
    const { folder } = await runUntil(({ finished }) => finished >= 1, { members: 32 });
    await expect(ask('ensemble.start', { path, document, members: 2, seed: 1 })).rejects.toThrow('already running');
    await expect(ask('ensemble.delete', { folder })).rejects.toThrow('still running');
    const [stopped] = await Promise.all([newsOf(services, isOver), ask('ensemble.cancel', { folder })]);
    expect(stopped.status).toBe('cancelled');
    await expect(ask('ensemble.map', { folder, name: 'probability' })).rejects.toThrow('has no results');
    const written = () => statSync(join(folder, 'members', '00001.member')).mtimeMs;
    const first = written();
    const resumeUntil = async (app, test) =>
      (await Promise.all([newsOf(app.services, test), app.ask('ensemble.resume', { path, folder })]))[0];

    await resumeUntil({ services, ask }, ({ finished }) => finished > stopped.finished);
    const [crashed] = await Promise.all([newsOf(services, isOver), solver.kill()]);
    expect(crashed).toMatchObject({ status: 'failed', error: expect.stringContaining('stopped unexpectedly') });

    await resumeUntil({ services, ask }, ({ finished }) => finished > crashed.finished);
    expect(services.hasLiveEnsembles()).toBe(true);
    await services.close();
    expect(services.hasLiveEnsembles()).toBe(false);

    const again = await start();
    const [listed] = await again.ask('ensemble.list', { path });
    expect(listed).toMatchObject({ status: 'cancelled', error: undefined });
    expect(listed.finished).toBeGreaterThan(crashed.finished);
    appendFileSync(join(dirname(path), 'ground.asc'), '\n');
    const refused = await resumeUntil(again, isOver);
    expect(refused).toMatchObject({ status: 'cancelled', finished: listed.finished });
    expect(refused.refusal).toMatch(/ground\.asc has changed.*start a new ensemble/);
    writeFileSync(join(dirname(path), 'ground.asc'), hillside());
    expect(await resumeUntil(again, isOver)).toMatchObject({ status: 'finished', finished: 32, error: undefined });
    expect(written()).toBe(first);
  });

  it('reports a failed member, and stays on the CPU where the host asks it to', async () => {
    const jobs = [];
    const options = { launchSolver: launchHere({ simulate: failingWhenFull }, jobs), solvesEnsemblesOnCpu: true };
    const { ask, path, document, runUntil } = await openLake({}, options);
    await ask('app.setPreferences', { backend: 'auto' });
    expect((await ask('ensemble.plan', { path, document })).isKeptOnCpu).toBe(true);
    const { folder, ...view } = await runUntil(isOver);
    expect(view).toMatchObject({ status: 'incomplete', finished: 7, failed: 1 });
    expect(jobs.map(({ backend }) => backend)).toEqual(['cpu']);
    const { summary } = await ask('ensemble.read', { folder });
    expect(summary.results.failed).toMatchObject([{ error: 'The solver gave up.' }]);

    // As a power cut leaves it.
    writeFileSync(join(folder, 'ensemble.json'), JSON.stringify({ ...summary, status: 'running', results: undefined }));
    expect(await ask('ensemble.list', { path })).toMatchObject([{ status: 'interrupted', finished: 7, failed: 1 }]);
  });

  it('runs a scenario, and says when a range cannot be built', async () => {
    const scenarios = [{ name: 'Too high', set: { 'ensemble.reservoirLevel.value': [12, 25] } }];
    const { runUntil } = await openLake({ scenarios }, { launchSolver: launchHere({}) });
    const { folder, ...view } = await runUntil(isOver, { scenario: 'Too high' });
    expect(view).toMatchObject({
      status: 'failed',
      scenario: 'Too high',
      error: expect.stringContaining('above the crest'),
    });
    expect(existsSync(join(folder, 'flood_probability.tif'))).toBe(false);
  });
});
