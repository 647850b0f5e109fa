import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { channel, damBreak, gridText } from '../main/services/support.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

it('gives the same run from a pack, and exports it', async () => {
  const cwd = scratchFolder();
  const command = (line) => freshet(line.split(' '), { cwd });
  const read = (name) => readFileSync(join(cwd, name));
  writeFileSync(join(cwd, 'ground.asc'), gridText(40, 20, 10, channel));
  writeFileSync(join(cwd, 'ground.prj'), 'Projection UTM\nZone 31\nDatum WGS84\nUnits METERS\n');
  writeFileSync(join(cwd, 'rain.csv'), '0,50\n20,10\n');
  writeFileSync(join(cwd, 'a.freshet'), JSON.stringify({ ...damBreak(), rain: { intensity: join(cwd, 'rain.csv') } }));

  await Promise.all([
    command('run a.freshet --out first --backend cpu --threads 1'),
    command('pack a.freshet --out a.zip'),
  ]);
  for (const name of ['ground.asc', 'ground.prj', 'rain.csv']) rmSync(join(cwd, name));
  expect((await command('unpack a.zip --out field')).stdout.trim()).toBe(join('field', 'a.freshet'));
  await command('run field/a.freshet --out second --backend cpu --threads 1');
  for (const name of ['max_depth.tif', 'gauges.csv']) expect(read(`second/${name}`)).toEqual(read(`first/${name}`));

  const [outline, gauges, taken, own] = await Promise.all(
    [
      'outline --out a.geojson',
      'gauges --out a.csv',
      'outline --out a.zip',
      'gauges --out second/gauges.csv --overwrite',
    ].map((line) => command(`export second ${line}`)),
  );
  expect([outline, gauges, taken, own].map(({ status }) => status)).toEqual([0, 0, 2, 2]);
  const area = JSON.parse(read('a.geojson')).features.reduce((sum, { properties }) => sum + properties.area_m2, 0);
  expect(area).toBe(JSON.parse(read('second/summary.json')).flood.area);
  expect(read('a.csv').toString()).toMatch(/^\uFEFFgauge,.*\n"'=A, ""one""",0,/);
  expect([taken.stderr, own.stderr].join()).toMatch(/already exists.*run's own files/s);
});
