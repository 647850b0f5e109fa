import { parse } from 'csv-parse/sync';
import { fromFile } from 'geotiff';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LAKE, lakeProject } from '../main/adjoint/support.ts';
import { box, writeFiles } from '../main/model/support.ts';
import { freshet } from '../support/command-line.ts';

const HEADINGS = 'x,y,depth (m),length (m),width (m),strike,dip,rake,slip (m)';
const rowOf = (y, slip) => `1500,${y},400,1000,800,0,30,90,${slip}`;
const table = (file) => ({ kind: 'subfaults', name: 'Quake', file, position: 'top-centre', start: 20, riseTime: 15 });
const gauges = [{ name: 'Target', at: [4725, 1525] }];
const adjoint = { polygon: box(4700, 1500, 4750, 1550), end: 260 };

function folderWith(projects) {
  const files = Object.entries(projects).map(([name, more]) => [`${name}.freshet`, JSON.stringify(lakeProject(more))]);
  const cwd = writeFiles({
    'dem.asc': LAKE,
    'both.csv': [HEADINGS, rowOf(1500, 0.3), rowOf(2500, 0.1)].join('\n'),
    'first.csv': [HEADINGS, rowOf(1500, 0.3)].join('\n'),
    ...Object.fromEntries(files),
  });
  const read = (...path) => parse(readFileSync(join(cwd, ...path)), { columns: true, cast: true });
  return { cwd, read, ask: (line) => freshet(line.split(' '), { cwd }) };
}

const slow = it.runIf(process.env.FRESHET_TESTS === 'all');

slow('predicts an earthquake and each of its subfaults as runs of them find, guided or not', async () => {
  const { cwd, read, ask } = folderWith({
    both: { motions: [table('both.csv')], gauges, adjoint, grid: { cellSize: 25, levels: 3 } },
    first: { motions: [table('first.csv')], gauges, adjoint: undefined, grid: { cellSize: 25 } },
  });
  const ranked = await ask('adjoint both.freshet --out study');
  expect([ranked.status, ranked.stderr]).toEqual([0, '']);
  const sources = read('study', 'sources.csv');
  expect(sources.map(({ source }) => source)).toEqual(['Quake', 'Quake, subfault 1', 'Quake, subfault 2']);
  for (const [index, name] of ['both', 'first'].entries()) {
    expect((await ask(`run ${name}.freshet --out ${name} --threads 1`)).status).toBe(0);
    const peak = read(name, 'gauges.csv').reduce((best, row) => (row.level_m > best.level_m ? row : best));
    expect(Math.abs(sources[index].crest_m / (peak.level_m - 100) - 1)).toBeLessThan(0.05);
    expect(Math.abs(sources[index].crest_time_s / peak.time_s - 1)).toBeLessThan(0.02);
  }
  const levels = read('study', 'source_levels.csv').filter(({ source }) => source === 'Quake');
  expect(Math.max(...levels.map(({ rise_m }) => rise_m))).toBe(sources[0].crest_m);

  const image = await (await fromFile(join(cwd, 'study', 'response_time.tif'))).getImage();
  const [times] = await image.readRasters();
  expect(image.getBoundingBox()).toEqual([0, 0, 6000, 4000]);
  // 1 km west of the target, and on the shore.
  expect(Math.abs(times[99 * 240 + 148] - 1000 / Math.sqrt(9.81 * 40))).toBeLessThan(5);
  expect(times[99 * 240 + 239]).toBe(-9999);
});

it('ranks humps, keeps their names as text, and refuses what it cannot do', async () => {
  const hump = (name, at, radius = 300) => ({ name, at, radius });
  const { read, ask } = folderWith({
    humps: { candidates: [hump('=Far', [1000, 3000]), hump(undefined, [3500, 1500]), hump('Thin', [500, 500], 60)] },
    ashore: { candidates: [hump('Hill', [5900, 1500])] },
    aimless: { adjoint: undefined },
  });
  const { stdout, stderr } = await ask('adjoint humps.freshet --out study --json');
  expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(['Hump 2', '=Far', 'Thin']);
  expect(stderr).toMatch(/too wide for a radius under 250 m.*Thin/);
  expect(read('study', 'sources.csv')[1].source).toBe("'=Far");
  for (const [line, message] of [
    ['humps.freshet --out study', /already exists.*--overwrite/],
    ['ashore.freshet --out other', /ashore.freshet: candidates\[0\]\.at: is on land/],
    ['aimless.freshet --out other', /adjoint: is missing/],
  ]) {
    expect(await ask(`adjoint ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});
