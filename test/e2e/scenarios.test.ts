import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openRaster } from '../../src-main/import/open-raster.ts';
import { lakes } from '../main/scenarios/support.ts';
import { channel, damBreak, gridText } from '../main/services/support.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const CPU = ['--backend', 'cpu', '--threads', '1'];

function study(document, comment = '') {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'ground.asc'), gridText(40, 20, 10, channel));
  writeFileSync(join(cwd, 'a.freshet'), comment + JSON.stringify(document, null, 2));
  const json = (file) => JSON.parse(readFileSync(join(cwd, file), 'utf8'));
  return { cwd, json, run: (...args) => freshet(args, { cwd }) };
}

it('runs every scenario, and subtracts with dry ground as no depth', async () => {
  const { cwd, json, run } = study(lakes());
  expect((await run('scenarios', 'a.freshet', '--out', 'all', ...CPU)).status).toBe(0);
  const { runs, differences } = json('all/scenarios.json');
  expect(runs).toEqual([
    { scenario: 'High', description: 'Full.', folder: 'high' },
    { scenario: 'Both sides', folder: 'both-sides' },
  ]);
  expect(json('all/high/summary.json').scenario).toBe('High');
  const [{ floodedArea, gauges, depthFile, warnings }] = differences;
  expect(floodedArea).toEqual({ first: 100 * 80, second: 400 * 80 });
  expect(gauges.map(({ peakDepth }) => peakDepth)).toEqual([{ first: 8, second: 5 }, { second: 1 }]);
  expect(warnings).toEqual(['The flood is followed for 10 s in High, but 20 s in Both sides.']);
  const values = await (await openRaster(join(cwd, 'all', depthFile))).read();
  expect([values[0], values[10 * 40 + 5], values[10 * 40 + 25]]).toEqual([NaN, 3, -1]);

  const { stdout } = await run('compare', 'all/high', 'all/both-sides', '--out', 'd.tif');
  expect(stdout).toMatch(/^Above +Peak depth, m +8\.00 +5\.00 +\+3\.00$/m);
  expect(readFileSync(join(cwd, 'd.tif'))).toEqual(readFileSync(join(cwd, 'all', depthFile)));

  expect((await run('scenarios', 'a.freshet', '--out', 'all', ...CPU)).status).toBe(2);
  rmSync(join(cwd, 'all', 'both-sides'), { recursive: true });
  const { startedAt } = json('all/high/summary.json');
  expect((await run('scenarios', 'a.freshet', '--out', 'all', '--resume', ...CPU)).status).toBe(0);
  expect([json('all/scenarios.json'), json('all/high/summary.json').startedAt]).toEqual([
    { runs, differences },
    startedAt,
  ]);
  expect((await run('scenarios', 'a.freshet', 'High', '--out', 'all', '--overwrite', ...CPU)).status).toBe(0);
  expect([json('all/scenarios.json').differences, existsSync(join(cwd, 'all', depthFile))]).toEqual([[], false]);
});

it('suggests the nearest scenario, and finds a fault in the last before it runs the first', async () => {
  const document = lakes();
  document.scenarios.push({ name: 'Lost', set: { "gauges['Below'].at": [9000, 0] } });
  const { cwd, run } = study(document);
  expect(await run('run', 'a.freshet', '--scenario', 'both side', '--out', 'run')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "Both sides"?'),
  });
  expect(await run('scenarios', 'a.freshet', '--out', 'run')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`scenarios[2].set.gauges['Below'].at: in scenario "Lost"`),
  });
  expect(existsSync(join(cwd, 'run'))).toBe(false);
});

it('sets up the usual three, in which the dam fails once the flood has filled it', async () => {
  const document = { ...lakes(), scenarios: undefined, duration: 60 };
  document.dams[0].breach = { formationTime: 20, bottomLevel: 10, bottomWidth: 40 };
  document.dams[0].reservoir.storage = [
    [10, 0],
    [20, 80_000],
  ];
  const { cwd, json, run } = study(document, '// Mine\n');
  writeFileSync(join(cwd, 'q.csv'), 'time (s),discharge (m3/s)\n0,400\n10,400\n');
  const setUp = ['add-scenarios', 'a.freshet', '--hydrograph', 'q.csv', '--fail-at', '16'];
  expect((await run(...setUp)).status).toBe(0);
  expect(readFileSync(join(cwd, 'a.freshet'), 'utf8')).toContain('// Mine');
  expect((await run(...setUp)).status).toBe(2);
  expect((await run('scenarios', 'a.freshet', '--out', 'all', ...CPU)).status).toBe(0);
  const { runs, differences } = json('all/scenarios.json');
  expect(runs.map(({ folder }) => folder)).toEqual(['dry-day-failure', 'failure-in-the-flood', 'flood-alone']);
  const [{ breachStart, flows, gauges }] = differences;
  // A rise of 1 m takes 8,000 m³.
  expect(Math.abs(breachStart.first - 8000 / 400)).toBeLessThan(1.5);
  expect([breachStart.second, flows[0].peak.second, gauges[1].peakDepth.second]).toEqual([undefined, 0, undefined]);
  expect(flows[0].peak.first).toBeGreaterThan(400);
});

it('checks the resolution of the project as it was run, unless its inputs have changed', async () => {
  const flume = { ...damBreak(), duration: 40, grid: { cellSize: 5 }, roughness: { manning: 0 } };
  const { cwd, json, run } = study({ ...flume, scenarios: [{ name: 'Low', set: { 'dams[0].reservoir.level': 14 } }] });
  await run('run', 'a.freshet', '--scenario', 'Low', '--out', 'run', ...CPU);
  writeFileSync(join(cwd, 'a.freshet'), 'edited since');
  const { status, stdout } = await run('check-resolution', 'run', ...CPU);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/5 m cells +10 m cells +Change/)]);
  const { cellSize, floodedArea, gauges, flows } = json('run/resolution.json');
  expect([cellSize, json('run/coarse/summary.json').grid.columns]).toEqual([{ first: 5, second: 10 }, 40]);
  expect([floodedArea, gauges[0].peakDepth]).toEqual([
    { first: 32_000, second: 32_000 },
    { first: 4, second: 4 },
  ]);
  // Ritter's solution has 0.3 m of water 155 m from the dam after 21 s.
  const ritter = 155 / (2 * Math.sqrt(9.81 * 4) - 3 * Math.sqrt(9.81 * 0.3));
  for (const arrival of Object.values(gauges[1].arrival)) expect(Math.abs(arrival / ritter - 1)).toBeLessThan(0.1);
  expect([Object.keys(gauges[1].arrival), flows.length]).toEqual([['first', 'second'], 1]);

  writeFileSync(
    join(cwd, 'ground.asc'),
    gridText(40, 20, 10, (x, y) => channel(x, y) + 1),
  );
  expect(await run('check-resolution', 'run')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ground.asc has changed since the run'),
  });
});
