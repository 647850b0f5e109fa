import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FrameReader } from '../../src-main/run/frame-reader.ts';
import { runProject } from '../../src-main/run/run-project.ts';
import { nodePlatform } from '../../src-main/solver/node-platform.ts';
import { asciiGrid, box, sum, writeFiles } from '../main/model/support.ts';
import { freshet } from '../support/command-line.ts';

/** Ritter's dam break: 2 m of water in the western half of a smooth channel, 512 m by 32 m. */
function channel(changes = {}, rows = 32) {
  const cwd = writeFiles({ 'dem.asc': asciiGrid(512, rows, () => 100, { size: 1 }) });
  const project = {
    format: 1,
    terrain: [{ file: 'dem.asc' }],
    grid: { levels: 3 },
    roughness: { manning: 0 },
    water: [{ level: 102, polygon: box(0, 0, 256, rows) }],
    gauges: [{ name: 'Below', at: [276.5, 16.5] }],
    duration: 10,
    output: { gaugeInterval: 10, frameInterval: 5 },
    ...changes,
  };
  writeFileSync(join(cwd, 'p.freshet'), JSON.stringify(project));
  const out = join(cwd, 'run');
  const read = (name: string) => readFileSync(join(out, name), 'utf8');
  return {
    cwd,
    out,
    read,
    summary: () => JSON.parse(read('summary.json')),
    run: (...more: string[]) => freshet(['run', 'p.freshet', '--out', 'run', ...more], { cwd }),
  };
}

it.each(['reference', 'cpu', 'gpu'])(
  "gives Ritter's depth on three levels, and accounts for the work, on %s",
  async (backend) => {
    const { run, summary, read } = channel();
    const { status, stdout } = await run('--backend', backend, '--threads', '2');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /3 levels, standard accuracy\n +Level 1 +4 m cells.*\n.*\n +Level 3 +1 m cells.*\n +Solver time/,
    );
    const depth = Number(read('gauges.csv').trimEnd().split('\n').at(-1).split(',')[2]);
    expect(depth).toBeCloseTo((2 * Math.sqrt(9.81 * 2) - 20.5 / 10) ** 2 / (9 * 9.81), 1);

    const { refinement, levels, cellSteps, phases, solverSeconds, imbalance, memoryBoundAt, volumeError } = summary();
    expect(refinement).toEqual({
      levels: 3,
      accuracy: 'standard',
      richardson: false,
      refineFeatures: true,
      regions: [],
    });
    expect(levels.map((level) => [level.cellSize, level.cellSteps > 0])).toEqual([4, 2, 1].map((size) => [size, true]));
    expect(sum(levels.map((level) => level.cellSteps))).toBe(cellSteps);
    expect(Object.keys(phases).sort()).toEqual(['ghosts', 'other', 'reflux', 'regrid', 'step']);
    expect(Math.min(...Object.values(phases))).toBeGreaterThanOrEqual(0);
    expect(sum(Object.values(phases))).toBeLessThanOrEqual(1.001 * solverSeconds);
    expect(imbalance >= 0).toBe(backend === 'cpu');
    expect(memoryBoundAt).toBeUndefined();
    expect(Math.abs(volumeError)).toBeLessThan(1e-5);
  },
);

/** The coarsening of the finest tile over a point, in each frame. */
async function coarseningAt(out: string, x: number, y: number) {
  const reader = new FrameReader(out);
  const frames = await Promise.all((await reader.times()).map((_, index) => reader.read(index)));
  const holds = (tile) => x >> (4 + tile.coarsening) === tile.x && y >> (4 + tile.coarsening) === tile.y;
  return frames.map(({ tiles }) => tiles.findLast(holds)?.coarsening);
}

it('refines still water in a region for its time only', async () => {
  const regions = [
    { name: 'Intake', polygon: box(30, 0, 60, 32), minLevel: 3, start: 30, end: 70 },
    { polygon: box(400, 0, 430, 32), minLevel: 2 },
  ];
  const still = { water: [{ level: 102 }], gauges: [], duration: 150, output: { frameInterval: 50 } };
  const { run, out, summary } = channel({ ...still, regions });
  expect((await run()).status).toBe(0);
  const intake = await coarseningAt(out, 45, 16);
  expect([intake[0], intake[1], intake[3]]).toEqual([2, 0, 2]);
  expect(await coarseningAt(out, 415, 16)).toEqual([1, 1, 1, 1]);
  expect(summary().refinement.regions).toEqual([
    { ...regions[0], maxLevel: 3 },
    { ...regions[1], maxLevel: 3, start: 0 },
  ]);
});

it('keeps a flood coarse where a region says so', async () => {
  const { run, summary } = channel({ gauges: [], regions: [{ polygon: box(-9, -9, 600, 99), maxLevel: 2 }] });
  expect((await run()).status).toBe(0);
  expect(summary().levels.map((level) => level.cellSteps > 0)).toEqual([true, true, false]);
});

const ALL_FINE_LATER = { duration: 20, regions: [{ polygon: box(0, 0, 512, 256), minLevel: 3, start: 5 }] };

it('refines less within --memory, and says so once', async () => {
  const { run, summary } = channel(ALL_FINE_LATER, 256);
  const { status, stdout, stderr } = await run('--memory', '0.004');
  expect(status).toBe(0);
  const { warnings, memory, memoryBoundAt, volumeError } = summary();
  expect(warnings).toEqual([expect.stringContaining('memory')]);
  expect(stderr.split(`warning: ${warnings[0]}`)).toHaveLength(2);
  expect(stdout).toContain('Memory limit  reached at');
  expect(memoryBoundAt).toBeLessThan(20);
  expect(memory.bytes).toBeLessThanOrEqual(4e6);
  expect(Math.abs(volumeError)).toBeLessThan(1e-5);
});

it('warns of the memory limit while the run goes on', async () => {
  const { cwd, out } = channel(ALL_FINE_LATER, 256);
  let reached = 0;
  const warnedAt = [];
  await runProject({
    projectFile: join(cwd, 'p.freshet'),
    folder: out,
    platform: nodePlatform(4e6),
    backend: 'cpu',
    onProgress: ({ time }) => (reached = time),
    onWarning: () => warnedAt.push(reached),
  });
  expect(warnedAt).toHaveLength(1);
  expect(warnedAt[0]).toBeLessThan(15);
});

it.each([
  [
    'a region outside the terrain',
    { regions: [{ polygon: box(600, 0, 700, 32) }] },
    [],
    /regions\[0\].polygon.*outside/,
  ],
  ['an unknown accuracy', { grid: { accuracy: 'high' } }, [], /grid.accuracy: must be "draft" or "standard" or "fine"/],
  ['a switch that is text', { grid: { richardson: 'yes' } }, [], /grid.richardson: must be true or false/],
  ['too little memory for the coarsest level', {}, ['--memory', '0.00001'], /memory/],
])('exits with 2 and writes nothing on %s', async (_, changes, options, message) => {
  const { run, out } = channel(changes);
  expect(await run(...options)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});
