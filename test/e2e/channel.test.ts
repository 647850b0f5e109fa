import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { gridText } from '../main/services/support.ts';
import { freshet } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

function inFolder(files = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const run = (words, ...more) => freshet([...words.split(' '), ...more], { cwd });
  return { cwd, run, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

it("cuts a hillside from a project's terrain, and its runoff fills the 2D model", async () => {
  const project = { format: 1, terrain: [{ file: 'hill.asc' }], duration: 1200 };
  const { run, read } = inFolder({
    'hill.asc': gridText(10, 4, 20, (x) => 30 - 0.1 * x),
    'hill.freshet': project,
    'storm.csv': 'time (min),rain (mm/h)\n0,0\n5,120\n10,0\n',
    'town.freshet': { ...project, inflows: [{ at: [150, 40], radius: 30, discharge: 'runoff.csv' }] },
  });
  const options = '--law kinematic --rain storm.csv --width 300 --duration 1200 --hydrograph runoff.csv --json';
  const lab = await run(`channel hill.freshet ${options} --line`, '0,40 200,40');
  const { rain, final } = JSON.parse(lab.stdout).results[0].account;
  expect(rain).toBeCloseTo(0.01 * 200, 3);
  expect(final).toBeLessThan(0.7 * rain);
  expect(await run('run town.freshet --out run --backend cpu')).toMatchObject({ status: 0 });
  const { volume } = JSON.parse(read('run/summary.json'));
  expect(volume.final / (300 * (rain - final))).toBeCloseTo(1, 3);
});

it('compares schemes, says which failed, and replaces no file unasked', async () => {
  const { run, read } = inFolder();
  const words = 'channel strong-expansion --solver roe,hlle --order 1,2 --cells 20 --csv a.csv --svg a.svg';
  const { status, stdout } = await run(words);
  expect(status).toBe(0);
  expect(stdout).toMatch(/HLLE, order 1 +\d+ +\d\.\d\de-\d/);
  expect(stdout).toContain('Roe, order 2 failed.');
  expect(read('a.csv').match(/^"HLLE, order 2",/gm)).toHaveLength(2 * 20);
  expect(read('a.svg')).toContain('>Exact<');
  expect(await run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining('add --overwrite') });
});

it('fails, and writes nothing, if no scheme gets to the end', async () => {
  const { run, cwd } = inFolder();
  expect(await run('channel strong-expansion --solver roe --csv a.csv')).toMatchObject({ status: 1 });
  expect(existsSync(join(cwd, 'a.csv'))).toBe(false);
});

it('names the file, the place and the cure', async () => {
  const { run } = inFolder({ 'bed.csv': '0,2\n0,1\n', 'reach.json': { bed: 'bed.csv', duration: 5 } });
  const { status, stderr } = await run('channel reach.json');
  expect(status).toBe(2);
  expect(stderr).toMatch(/reach\.json: bed: .*bed\.csv: line 2: distances must rise/);
});
