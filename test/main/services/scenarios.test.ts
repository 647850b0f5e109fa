import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packProject } from '../../../src-main/pack/pack-project.ts';
import { lakes } from '../scenarios/support.ts';
import { isOver, openStudy } from './support.ts';

async function study(document) {
  const opened = await openStudy(document);
  await opened.ask('app.setPreferences', { backend: 'cpu' });
  return opened;
}

it('runs a queue in turn, and compares and checks its runs', async () => {
  const { ask, until, path, document } = await study(lakes());
  const first = await ask('run.start', { path, document, scenarios: ['High', 'Both sides'] });
  expect(first).toMatchObject({ scenario: 'High', queued: ['Both sides'], duration: 10 });
  const second = await until((run) => run.number === 2 && isOver(run));
  expect(second).toMatchObject({ scenario: 'Both sides', status: 'finished', duration: 20 });
  const { floodedArea } = await ask('comparison.read', { folder: first.folder, other: second.folder });
  expect(floodedArea).toEqual({ first: 8000, second: 32_000 });

  const run = { folder: first.folder };
  await ask('resolution.start', run);
  await expect.poll(async () => (await ask('resolution.read', run)).progress, { timeout: 60_000 }).toBeUndefined();
  const { check, error } = await ask('resolution.read', run);
  expect([error, check.cellSize, check.gauges[0].peakLevel]).toEqual([
    undefined,
    { first: 10, second: 20 },
    { first: 18, second: 18 },
  ]);
  expect(await ask('run.list', { path })).toHaveLength(2);
});

it('drops the rest of a queue when its run is cancelled', async () => {
  const document = { ...lakes(), duration: 1e7, output: { frameInterval: 500, gaugeInterval: 500 } };
  const { ask, until, path, services } = await study(document);
  const { folder } = await ask('run.start', { path, document, scenarios: ['High', 'Both sides'] });
  expect(await ask('run.list', { path })).toMatchObject([{ queued: ['Both sides'] }]);
  await ask('run.cancel', { folder });
  await until(isOver);
  expect([await ask('run.list', { path }), services.hasLiveRuns()]).toMatchObject([[{ status: 'cancelled' }], false]);
});

it("checks, renames, packs and copies a scenario's files as it does any others", async () => {
  const naming = (file) => ({ ...lakes(), scenarios: [{ name: 'Wet', set: { 'rain.intensity': file } }] });
  const { ask, until, path, folder, outside, home } = await study(naming('rain.csv'));
  for (const place of [folder, outside]) writeFileSync(join(place, 'rain.csv'), 'time (s),rain (mm/h)\n0,5\n60,5\n');
  for (const name of ['run.start', 'project.save', 'pack.make']) {
    await expect(ask(name, { path, document: naming('../study-secrets/rain.csv') })).rejects.toThrow(
      /scenarios\[0\].set.rain.intensity: .* outside the folders/,
    );
  }
  const document = naming('rain.csv');
  expect((await packProject(path)).files).toContain(join(folder, 'rain.csv'));
  const moved = await ask('project.saveAs', { path, document, to: join(home, 'b.freshet') });
  expect(moved.document.scenarios[0].set).toEqual({ 'rain.intensity': '../study/rain.csv' });
  await ask('run.start', { path, document, scenarios: ['Wet'] });
  const kept = readFileSync(join((await until(isOver)).folder, 'inputs', 'project.freshet'), 'utf8');
  expect(JSON.parse(kept).rain).toEqual({ intensity: '1/rain.csv' });
});
