import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeGeotiff } from '../../src-main/export/write-geotiff.ts';
import { FrameReader } from '../../src-main/run/frame-reader.ts';
import { freshet, startFreshet } from '../support/command-line.ts';
import { gdalInfo, gdalValuesAt, hasGdal } from '../support/gdal.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const [WEST, SOUTH] = [400_000, 3_800_000];
const at = (x: number, y: number) => [WEST + x, SOUTH + y];
const MAPS = ['max_depth.tif', 'max_level.tif', 'max_speed.tif', 'arrival_time.tif'];

/** Ritter's dam break: 2 m of water in the western half of a smooth flume, 100 m long, with a bank to the north. */
async function flume(changes = {}) {
  const cwd = scratchFolder();
  const grid = { west: WEST, south: SOUTH, cellSize: 0.5, columns: 200, rows: 10 };
  const values = Float32Array.from({ length: 2000 }, (_, cell) => (cell < 1600 ? 500 : 510));
  await writeGeotiff(join(cwd, 'flume.tif'), { grid, crs: { epsg: 32611 }, values });
  const project = {
    format: 1,
    terrain: [{ file: 'flume.tif' }],
    roughness: { manning: 0 },
    water: [{ level: 502, polygon: [at(0, 0), at(50, 0), at(50, 5), at(0, 5)] }],
    gauges: [
      { name: 'Dam', at: at(50.25, 1.25) },
      { name: '=Bank, "high"', at: at(50.25, 4.75) },
    ],
    duration: 4.5,
    output: { gaugeInterval: 1, frameInterval: 2 },
    ...changes,
  };
  writeFileSync(join(cwd, 'flume.freshet'), JSON.stringify(project));
  const args = ['run', 'flume.freshet', '--out', 'run'];
  const read = (name: string) => readFileSync(join(cwd, 'run', name), 'utf8');
  return {
    cwd,
    args,
    out: join(cwd, 'run'),
    read,
    summary: () => JSON.parse(read('summary.json')),
    run: (...more: string[]) => freshet([...args, ...more], { cwd }),
  };
}

describe('usage', () => {
  it('gives help and the version on standard output', async () => {
    const help = await freshet(['--help']);
    expect(help.status).toBe(0);
    for (const command of ['example', 'run', 'verify', 'bench']) expect(help.stdout).toContain(`  ${command} `);
    expect(await freshet(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+/) });
  });

  it.each([
    ['', /Usage/],
    ['rnu', /Did you mean run/],
    ['run a.freshet', /--out/],
    ['run a.freshet --out b --backend cuda', /auto, gpu, cpu, reference/],
    ['run a.freshet --out b --threads 0', /whole number/],
    ['run a.freshet --out b --threads 1.5', /whole number/],
    ['run a.freshet --out b --memory 0', /--memory.*number of gigabytes/],
    ['run a.freshet --out b --memory 512MB', /--memory.*number of gigabytes/],
    ['run a.freshet --out b --memory 4000000', /--memory.*This machine has/],
    ['run a.freshet --out b', /a\.freshet/],
  ])('exits with 2 on "freshet %s"', async (line, message) => {
    const result = await freshet(line.split(' ').filter(Boolean), { cwd: scratchFolder() });
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('run', () => {
  // `gpu` has its turn in refinement.test.ts.
  it.each(['reference', 'cpu'])("writes Ritter's solution into a run folder on %s", async (backend) => {
    // Velocity at the dam converges at first order, so it takes fine cells to come within 0.05 m/s.
    const { run, summary, read, out } = await flume({ grid: { cellSize: 0.125 } });
    const result = await run('--backend', backend);
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Finished 4.5 s[^]*Volume error/) });
    expect(summary()).toMatchObject({ format: 1, status: 'finished', backend, time: 4.5, frames: 4 });
    expect(summary().volume).toMatchObject({ initial: 400, inflow: 0, outflow: 0, final: expect.closeTo(400, 2) });
    for (const figure of ['steps', 'cellSteps', 'wallSeconds']) expect(summary()[figure]).toBeGreaterThan(0);

    const [header, ...rows] = read('gauges.csv').trimEnd().split('\n');
    expect(header).toBe('gauge,time_s,depth_m,level_m,velocity_x_ms,velocity_y_ms');
    expect(rows[1]).toBe(`"'=Bank, ""high""",0,0,510,0,0`);
    const dam = rows.filter((row) => row.startsWith('Dam,')).map((row) => row.split(',').slice(1).map(Number));
    expect(dam.map(([time]) => time)).toEqual([0, 1, 2, 3, 4, 4.5]);
    const celerity = Math.sqrt(9.81 * 2);
    const exact = (2 * celerity - 0.3125 / 4.5) ** 2 / (9 * 9.81);
    const [, depth, level, velocity] = dam[5];
    expect([depth, level, velocity]).toEqual(
      [exact, 500 + exact, (2 / 3) * (celerity + 0.3125 / 4.5)].map((value) => expect.closeTo(value, 1)),
    );

    const frames = new FrameReader(out);
    expect(await frames.times()).toEqual([0, 2, 4, 4.5]);
    const last = await frames.read(3);
    const cell = 256 * last.tiles.findIndex(({ x }) => x === 25) + 10 * 16 + 2;
    expect([last.depth[cell], last.level[cell]]).toEqual([expect.closeTo(depth, 6), expect.closeTo(level, 3)]);
  });

  it.skipIf(!hasGdal)('writes maps that GDAL puts in the right place', async () => {
    const { run, out } = await flume();
    await run();
    for (const map of MAPS) {
      const info = gdalInfo(join(out, map));
      expect(info.geoTransform).toEqual([WEST, 0.5, 0, SOUTH + 5, 0, -0.5]);
      expect(info.coordinateSystem.wkt).toContain('ID["EPSG",32611]');
      expect(gdalValuesAt(join(out, map), [at(5, 4.75), at(99, 1)])).toEqual([-9999, -9999]);
    }
    expect(MAPS.map((map) => gdalValuesAt(join(out, map), [at(5, 1)])[0])).toEqual([2, 502, expect.closeTo(0), 0]);
  });

  it('replaces a run only when asked, and keeps other files', async () => {
    const { run, read, out, cwd } = await flume({ output: { frameInterval: 0.5 } });
    await run();
    writeFileSync(join(out, 'notes.txt'), 'mine');
    const first = read('summary.json');
    expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining('--overwrite') });

    const path = join(cwd, 'flume.freshet');
    const project = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(path, JSON.stringify({ ...project, gauges: [{ name: 'Lost', at: [0, 0] }] }));
    expect((await run('--overwrite')).status).toBe(2);
    expect(read('summary.json')).toBe(first);

    writeFileSync(path, JSON.stringify({ ...project, duration: 1 }));
    expect((await run('--overwrite')).status).toBe(0);
    expect(await new FrameReader(out).times()).toEqual([0, 0.5, 1]);
    expect(read('notes.txt')).toBe('mine');
  });

  // Windows has no way to send Ctrl-C to one child.
  it.skipIf(process.platform === 'win32')('can be read while it runs, and keeps its results on Ctrl-C', async () => {
    const { args, cwd, out, summary } = await flume({ duration: 1e7, output: { frameInterval: 100 } });
    const { child, ended } = startFreshet(args, { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    const frames = new FrameReader(out);
    await vi.waitFor(async () => expect((await frames.times()).length).toBeGreaterThan(1), { timeout: 60_000 });
    expect(summary().status).toBe('running');
    expect((await frames.read(1)).depth.reduce((sum, depth) => sum + depth * 0.25, 0)).toBeCloseTo(400, 2);

    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Stopped at/) });
    expect(summary()).toMatchObject({ status: 'cancelled', frames: (await frames.times()).length });
    expect(readdirSync(out)).toEqual(expect.arrayContaining(MAPS));
  });

  it('warns of a project in a code page, and keeps control characters from the terminal', async () => {
    const { cwd, run, summary } = await flume({ name: 'Vallée\u001b[2J' });
    const path = join(cwd, 'flume.freshet');
    writeFileSync(path, readFileSync(path, 'utf8'), 'latin1');
    const { status, stderr } = await run();
    expect(status).toBe(0);
    expect(stderr).toMatch(/warning: .*not UTF-8.*\nVallée \[2J: /);
    expect(summary().warnings).toEqual([expect.stringContaining('not UTF-8')]);
  });

  it.runIf(process.platform === 'linux')('without an adapter, fails on gpu and takes cpu on auto', async () => {
    const { args, cwd, out, summary } = await flume();
    const env = { ...process.env, VK_ICD_FILENAMES: join(cwd, 'none.json') };
    const result = await freshet([...args, '--backend', 'gpu'], { cwd, env });
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('--backend cpu') });
    expect(existsSync(out)).toBe(false);
    expect((await freshet(args, { cwd, env })).status).toBe(0);
    expect(summary().backend).toBe('cpu');
  });
});

describe('bad input exits with 2 and writes nothing', () => {
  async function expectRefusal({ run, out }: Awaited<ReturnType<typeof flume>>, message: RegExp) {
    expect(await run()).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(existsSync(out)).toBe(false);
  }

  it.each([
    ['a missing terrain', { terrain: [{ file: 'gone.tif' }] }, /terrain\[0\].*gone\.tif/],
    ['an unknown key', { roughnes: { manning: 0.03 } }, /roughnes\b.*"roughness"/],
    ['a gauge outside the terrain', { gauges: [{ name: 'Far', at: [1, 2] }] }, /gauges\[0\].*outside/],
    ['a negative roughness', { roughness: { manning: -0.03 } }, /roughness\.manning/],
    [
      'an impossible discharge',
      { inflows: [{ line: [at(1, 0), at(1, 4)], discharge: 1e300 }] },
      /inflows\[0\]\.discharge/,
    ],
    ['impossible rain', { rain: { intensity: 1e30 } }, /rain\.intensity/],
    ['a grid too large for memory', { grid: { cellSize: 1e-5 } }, /grid\.cellSize.*memory.*Use a cell size/],
  ])('%s', async (_, changes, message) => expectRefusal(await flume(changes), message));

  it.each(['flume.tif', 'flume.freshet'])('a truncated %s', async (name) => {
    const study = await flume();
    const path = join(study.cwd, name);
    writeFileSync(path, readFileSync(path).subarray(0, -40));
    await expectRefusal(study, new RegExp(name));
  });
});

describe('example', () => {
  it('floods its gauges in order down the valley, and is not overwritten unasked', async () => {
    const cwd = scratchFolder();
    const path = join('valley', 'example.freshet');
    expect(await freshet(['example', 'valley'], { cwd })).toEqual({ status: 0, stdout: `${path}\n`, stderr: '' });
    expect((await freshet(['run', path, '--out', 'run'], { cwd })).status).toBe(0);
    const json = (file) => JSON.parse(readFileSync(join(cwd, 'run', file), 'utf8'));
    const { volume, volumeError, warnings, dams, structures, flowLines } = json('summary.json');
    expect(warnings).toEqual([]);
    expect(Math.abs(volumeError)).toBeLessThan(1e-5);
    expect(volume.outflow).toBeGreaterThan(0.1 * volume.initial);
    const rows = readFileSync(join(cwd, 'run', 'gauges.csv'), 'utf8').split('\n');
    const flooded = new Set(rows.map((row) => row.split(',')).flatMap(([name, , depth]) => (+depth > 0.5 ? name : [])));
    expect([...flooded]).toEqual(['Reservoir', 'Gorge', 'Old Mill', 'Market Square', 'School', 'Water Meadows']);
    const peaks = [...dams, ...flowLines].map(({ peak }) => peak);
    expect([peaks.length, peaks]).toEqual([4, peaks.toSorted((one, other) => other - one)]);
    expect(structures.map(({ peak }) => peak > 0)).toEqual([true, true, true]);
    const { roads, facilities } = json('consequences.json');
    expect([roads.length, facilities.filter(({ flooded }) => flooded).length]).toEqual([6, 4]);

    writeFileSync(join(cwd, path), 'my changes');
    expect((await freshet(['example', 'valley'], { cwd })).status).toBe(2);
    expect(readFileSync(join(cwd, path), 'utf8')).toBe('my changes');
  });
});
