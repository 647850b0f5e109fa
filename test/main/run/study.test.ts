import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { closingSummary } from '../../../src-main/cli/run-text.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { readFlowSeries } from '../../../src-main/run/read-flows.ts';
import { runProject } from '../../../src-main/run/run-project.ts';
import { nodePlatform } from '../../../src-main/solver/node-platform.ts';
import { asciiGrid, box, refusal, writeFiles } from '../model/support.ts';

const across = (x) => [
  [x, 0],
  [x, 40],
];
const solver = { platform: nodePlatform(), backend: 'cpu', threads: 1 } as const;

/** Runs a project in a channel of 200 m by 40 m. */
async function run(project, heightAt: (x) => number = () => 0) {
  const text = JSON.stringify({ format: 1, terrain: [{ file: 'dem.asc' }], ...project });
  const home = writeFiles({ 'dem.asc': asciiGrid(40, 8, heightAt, { size: 5 }), 'p.freshet': text });
  const [projectFile, folder] = [join(home, 'p.freshet'), join(home, 'run')];
  const summary = await runProject({ ...solver, projectFile, folder });
  expect(summary.error).toBeUndefined();
  expect(Math.abs(summary.volumeError)).toBeLessThan(1e-5);
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { summary, home, projectFile, folder, read, flows: await readFlowSeries(folder) };
}

const expectWithin = (share, found, wanted) => expect(Math.abs(found / wanted - 1)).toBeLessThan(share);
const step = (x) => (x < 100 ? 0 : -3);

const draining = {
  dams: [
    {
      line: across(50).toReversed(),
      crest: 12,
      reservoir: {
        at: [10, 20],
        level: 10,
        storage: [
          [0, 0],
          [12, 120000],
        ],
      },
      breach: { start: 20, formationTime: 0, bottomLevel: 6, bottomWidth: 8 },
    },
  ],
  flowLines: [{ name: '=Town, "old"', line: across(120) }],
  gauges: [{ name: 'Farm', at: [151, 21] }],
  edges: { east: 'open' },
  duration: 400,
  output: { gaugeInterval: 7 },
};

it('drains a level pool as the closed form does, and records the study', async () => {
  const { summary, flows, read, home, projectFile, folder } = await run(draining, (x) => -x / 100);
  const [dam, line] = flows;
  expect(flows.map(({ list, name }) => [list, name])).toEqual([
    ['dams', 'Dam 1'],
    ['flowLines', '=Town, "old"'],
  ]);
  dam.time.forEach((time, row) => {
    const head = (4 ** -0.5 + (1.44 * 8 * Math.max(0, time - 20)) / (2 * 10000)) ** -2;
    expect(Math.abs(dam.level[row] - 6 - head)).toBeLessThan(0.02);
    if (time > 20) expectWithin(0.02, dam.discharge[row], 1.44 * 8 * head ** 1.5);
  });
  const timesIn = (name) =>
    read(name)
      .trim()
      .split('\n')
      .map((row) => row.split(',')[1]);
  expect(timesIn('dams.csv')).toEqual(timesIn('gauges.csv'));
  expect(read('dams.csv')).toMatch(/^dam,time_s,level_m,discharge_m3s\nDam 1,0,10,0\n/);
  expect(read('flow_lines.csv')).toMatch(/^flow_line,time_s,level_m,discharge_m3s,tailwater_m,volume_m3\n"'=Town/);
  expect(line.discharge.at(-1)).toBeGreaterThan(20);

  expect(summary).toMatchObject({
    timeZero: expect.closeTo(20, 0),
    gaugePoints: [[152.5, 22.5]],
    dams: [{ name: 'Dam 1', line: across(50), crest: 12, toe: expect.closeTo(-0.525), breach: { station: 20 } }],
    quality: {
      stillSpreading: false,
      closedEdges: [
        { side: 'south', length: 150 },
        { side: 'north', length: 150 },
      ],
    },
  });
  expectWithin(0.001, summary.dams[0].volume, 10000 * (10 - dam.level.at(-1)));
  expect(closingSummary(summary, folder)).toMatch(/Dam +Dam 1: breached at 20.* peak 92\.\d+ m³\/s at 2\d/);
  expect(summary.checksums).toEqual(
    [projectFile, join(home, 'dem.asc')].map((file) => {
      const bytes = readFileSync(file);
      return { file, bytes: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') };
    }),
  );

  // The run's own project gives the same run from anywhere.
  await runProject({ ...solver, projectFile: join(folder, 'project.json'), folder: join(home, 'again') });
  expect(readFileSync(join(home, 'again', 'dams.csv'), 'utf8')).toBe(read('dams.csv'));

  // Changes that are not saved, run over it.
  const loaded = await loadProject(projectFile);
  Object.assign(loaded.project, { dams: [], flowLines: [], duration: 1 });
  const { checksums } = await runProject({ ...solver, projectFile: loaded, folder, overwrite: true });
  expect(checksums[0].sha256).toBe(createHash('sha256').update(read('project.json')).digest('hex'));
  expect([existsSync(join(folder, 'dams.csv')), await readFlowSeries(folder)]).toEqual([false, []]);
});

it('reads the whole rows of a run that goes on, and refuses a file that was changed', async () => {
  const header = 'dam,time_s,level_m,discharge_m3s\r\n';
  const folder = writeFiles({ 'dams.csv': `\ufeff${header}A,0,5,0\r\nB,0,3,0\r\nA,1,4,2\r\nB,1,3` });
  expect((await readFlowSeries(folder)).map(({ level }) => [...level])).toEqual([[5, 4], [3]]);
  for (const rows of ['A,0,5,\n', 'A,0,5\n', 'A,1,5,0\nA,0,5,0\n']) {
    writeFileSync(join(folder, 'dams.csv'), header + rows);
    expect((await refusal(readFlowSeries(folder))).message).toMatch(/dams.csv.* is not as the run wrote it/);
  }
});

it('passes a river over a weir at the head of its formula', async () => {
  const { flows } = await run(
    {
      structures: [{ kind: 'weir', line: across(100), crest: 4 }],
      water: [{ level: 4.4, polygon: box(0, 0, 100, 40) }],
      edges: { west: { discharge: 20 }, east: 'open' },
      duration: 900,
    },
    step,
  );
  expectWithin(0.02, flows[0].discharge.at(-1), 20);
  expectWithin(0.02, 1.705 * 40 * (flows[0].level.at(-1) - 4) ** 1.5, 20);
});

const culvertUnder = (line, more) => [
  { kind: 'levee', line: across(100), crest: 9 },
  { kind: 'culvert', line, diameter: 1, ...more },
];

it('passes a culvert its inlet-controlled flow', async () => {
  const { flows, summary } = await run(
    {
      structures: culvertUnder(
        [
          [92, 22],
          [112, 22],
        ],
        { inverts: [0, -0.6] },
      ),
      water: [{ level: 3, polygon: box(0, 0, 100, 40) }],
      edges: { west: { level: 3 }, east: 'open' },
      duration: 200,
    },
    step,
  );
  expectWithin(0.02, flows[1].discharge.at(-1), (Math.sqrt((3 - 0.67 + 0.015) / 0.0398) * Math.PI) / 4 / 1.811);
  expect(summary.structures).toMatchObject([{ kind: 'levee' }, { kind: 'culvert', name: 'Culvert 2' }]);
});

it('passes a drowned culvert its outlet-controlled flow, backwards too', async () => {
  const { read } = await run({
    structures: culvertUnder(
      [
        [112, 22],
        [92, 22],
      ],
      {},
    ),
    water: [{ level: 2.5 }, { level: 3, polygon: box(0, 0, 100, 40) }],
    edges: { west: { level: 3 }, east: { level: 2.5 } },
    duration: 200,
  });
  const losses = 1.5 + (19.62 * 0.013 ** 2 * 20) / 0.25 ** (4 / 3);
  const [, , level, discharge, tailwater] = read('structures.csv').trim().split('\n').at(-1).split(',').map(Number);
  const flowUnder = (head) => (-Math.PI / 4) * Math.sqrt((19.62 * head) / losses);
  expectWithin(0.02, discharge, flowUnder(tailwater - level));
  // The cells at its ends are drawn down and heaped up by a few centimetres.
  expectWithin(0.07, discharge, flowUnder(0.5));
});

it('warns of a flood that is cut short, and of a breach that never starts', async () => {
  const breach = { formationTime: 30, bottomLevel: 0, bottomWidth: 40 };
  const { summary } = await run({
    dams: [
      { line: across(50), crest: 6, reservoir: { at: [10, 20], level: 5 }, breach },
      { line: across(190), crest: 6, breach: { ...breach, startLevel: 4 } },
    ],
    duration: 25,
  });
  const text = summary.warnings.join('\n');
  for (const words of [
    'dams[0].breach was still growing',
    'dams[1].breach never started',
    'still spreading',
    'closed north edge',
  ]) {
    expect(text).toContain(words);
  }
});

it.each([
  [
    'beyond the edge',
    {
      line: across(0),
      reservoir: {
        at: [-50, 20],
        level: 3,
        storage: [
          [0, 0],
          [4, 4000],
        ],
      },
    },
  ],
  [
    'that is empty above its floor',
    {
      reservoir: {
        at: [5, 20],
        level: 3,
        storage: [
          [1, 0],
          [4, 4500],
        ],
      },
    },
  ],
  [
    'whose dam is removed',
    {
      reservoir: {
        at: [5, 20],
        level: 3,
        storage: [
          [0, 0],
          [4, 4000],
        ],
      },
      breach: 'instant',
    },
  ],
])('empties a pool %s into the valley', async (_, change) => {
  const dam = { line: across(50), crest: 4, breach: { formationTime: 10, bottomLevel: 0, bottomWidth: 30 }, ...change };
  const { summary } = await run({ dams: [dam], edges: { east: 'open' }, duration: 600 }, (x) => -x / 50);
  expect(summary.volume.initial).toBeCloseTo(3000);
  expectWithin(0.01, summary.dams[0].volume, 3000);
});
