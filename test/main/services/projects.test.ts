import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { firstSettings } from '../../../src-main/services/projects/first-project.ts';
import { channel, damBreak, gridText, openStudy } from './support.ts';

describe('opening and saving', () => {
  it('opens a project with bad values and missing files, and refuses one of the wrong shape', async () => {
    const document = {
      ...damBreak(),
      terrain: [{ file: 'gone.tif' }],
      duration: -1,
      grid: { levels: 2.5 },
      rain: {
        intensity: [
          [5, 1],
          [0, -1],
        ],
      },
    };
    const { ask, path } = await openStudy(document);
    expect(await ask('project.open', { path })).toEqual({ path, document });
    for (const [change, message] of [
      [{ durration: 1 }, /Did you mean "duration"/],
      [{ gauges: [{ name: 'a', at: [1] }] }, /gauges\[0\].at: must be two numbers/],
      [{ edges: { west: 3 } }, /edges.west/],
      [{ format: 2 }, /newer Freshet/],
    ]) {
      await expect(ask('project.save', { path, document: { ...document, ...change } })).rejects.toThrow(message);
      writeFileSync(path, JSON.stringify({ ...document, ...change }));
      await expect(ask('project.open', { path })).rejects.toThrow(message);
    }
  });

  it('recovers edits after a crash, until they are saved', async () => {
    const { ask, start, path, document } = await openStudy();
    const edited = { ...document, duration: 99 };
    await ask('project.keepDraft', { path, document: edited });
    const next = await start();
    expect(await next.ask('project.open', { path })).toEqual({ path, document, recovered: edited });
    await next.ask('project.save', { path, document: { ...edited, duration: 100 } });
    expect(await next.ask('project.open', { path })).toEqual({ path, document: { ...edited, duration: 100 } });
  });

  it('keeps a copy of a file that another program changed meanwhile', async () => {
    const { ask, path, folder, document } = await openStudy();
    await ask('project.open', { path });
    await ask('project.save', { path, document });
    writeFileSync(path, 'by hand');
    await ask('project.save', { path, document });
    const copies = readdirSync(folder).filter((name) => name.endsWith('.bak'));
    expect(copies.map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['by hand']);
  });

  it('warns of a file in a code page, and keeps its bytes when it is saved', async () => {
    const { ask, path, folder } = await openStudy();
    const bytes = Buffer.from(JSON.stringify({ ...damBreak(), name: 'Vallée' }), 'latin1');
    writeFileSync(path, bytes);
    const { document } = await ask('project.open', { path });
    expect(document.name).toBe('Vallée');
    expect((await ask('project.check', { path, document })).warnings[0].message).toMatch(/is not UTF-8/);
    await ask('project.save', { path, document });
    expect(
      readFileSync(
        join(
          folder,
          readdirSync(folder).find((name) => name.endsWith('.bak')),
        ),
      ),
    ).toEqual(bytes);
  });

  it('saves a copy that still finds its files, and replaces no other project unasked', async () => {
    const { ask, services, path, outside, document, folder } = await openStudy();
    expect((await ask('project.saveAs', { path, document, to: 'Plan B' })).path).toBe(join(folder, 'Plan B.freshet'));
    await expect(ask('project.saveAs', { path, document, to: 'Plan B' })).rejects.toThrow(/already exists/);
    expect((await ask('project.list')).map(({ name }) => name)).toEqual(['Plan B', 'valley']);
    const to = join(outside, 'c.freshet');
    await services.grantProject(to);
    expect((await ask('project.saveAs', { path, document, to })).document.terrain).toEqual([
      { file: '../study/ground.asc' },
    ]);
  });

  it('remembers preferences', async () => {
    const { ask, start } = await openStudy();
    await Promise.all([
      ask('app.setPreferences', { units: 'us' }),
      ask('app.setPreferences', { theme: 'dark', units: undefined }),
    ]);
    expect((await (await start()).ask('app.welcome')).preferences).toEqual({
      units: 'us',
      theme: 'dark',
      backend: 'auto',
    });
  });
});

describe('a project from terrain', () => {
  it('takes in its uploads, with side-cars, and lays the finer file on top', async () => {
    const { ask, services, home } = await openStudy();
    const texts = { 'fine.asc': gridText(4, 4, 5, () => 3), 'wide.asc': gridText(40, 20, 10, channel), 'wide.prj': '' };
    const files = [];
    for (const [name, text] of Object.entries(texts)) {
      files.push((await services.upload({ name, batch: 'abcdef01', content: [Buffer.from(text)] })).value);
    }
    await expect(ask('project.fromTerrain', { files: [files[2]] })).rejects.toThrow(/only describes a terrain/);
    const { path, document } = await ask('project.fromTerrain', { files });
    expect(path).toBe(join(home, 'wide', 'wide.freshet'));
    expect(readdirSync(dirname(path)).sort()).toEqual(['fine.asc', 'wide.asc', 'wide.freshet', 'wide.prj']);
    expect(document).toMatchObject({
      terrain: [{ file: 'wide.asc' }, { file: 'fine.asc' }],
      grid: { cellSize: 5 },
      edges: { east: 'open' },
    });
    expect((await ask('project.check', { path, document })).problems).toEqual([]);
  });

  it('coarsens a large survey, and leaves a small one alone', () => {
    const settingsFor = (side, finestCell) =>
      firstSettings({ extent: { west: 0, south: 0, east: side, north: side }, finestCell, lowest: 0, highest: 300 });
    expect(settingsFor(3000, 30)).toEqual({ grid: { cellSize: 30, levels: 1 }, duration: 1200 });
    expect([10, 20, 50]).toContain(settingsFor(20_000, 0.5).grid.cellSize);
  });
});

describe('checking', () => {
  it('gives the problems of the schema and of the ground together, each at its own field', async () => {
    const { ask, path, outside } = await openStudy();
    const document = {
      ...damBreak(),
      roughness: { manning: -1 },
      duration: 0,
      rain: { intensity: join(outside, 'rain.csv') },
      inflows: [
        {
          line: [
            [5, 60],
            [5, 120],
          ],
          discharge: 'gone.csv',
        },
      ],
      gauges: [
        { name: '', at: [5, 5] },
        { name: 'Fine', at: [5, 5] },
        { name: 'Lost', at: [-500, 5] },
      ],
    };
    const { problems, grid, estimate } = await ask('project.check', { path, document });
    expect(problems.map(({ field }) => field).sort()).toEqual([
      'duration',
      'gauges[0].name',
      'gauges[2].at',
      'inflows[0].discharge',
      'rain.intensity',
      'roughness.manning',
    ]);
    expect([grid.columns, estimate]).toEqual([40, undefined]);
    await expect(ask('run.start', { path, document: { ...document, rain: undefined } })).rejects.toThrow(
      /gauges\[2\].at/,
    );
  });

  it('names the field of a warning, and does not keep a dam in the ground that it remembers', async () => {
    const { ask, path, document } = await openStudy();
    const standing = { ...document, dams: [{ ...document.dams[0], breach: undefined }] };
    const first = await ask('project.check', { path, document: standing });
    expect(first.warnings).toEqual([
      { field: 'dams[0].reservoir', message: expect.stringMatching(/^reaches the west edge/) },
    ]);
    expect(await ask('project.check', { path, document: standing })).toEqual(first);
    expect((await ask('reservoir.fill', { path, document, dam: 0 })).volume).toBe(100 * 80 * 5);
  });

  it('fills a reservoir though the rest is unfinished, and shows where it spills', async () => {
    const { ask, path, folder, document } = await openStudy();
    const request = { path, document: { ...document, duration: -1 }, dam: 0 };
    const { outline, ...figures } = await ask('reservoir.fill', request);
    expect(figures).toEqual({ volume: 40_000, area: 8000 });
    const bounds = [0, 1].flatMap((axis) =>
      [Math.min, Math.max].map((pick) => pick(...outline[0].map((point) => point[axis]))),
    );
    expect([outline.length, bounds]).toEqual([1, [0, 100, 50, 130]]);
    // A bypass round the dam's north end, with a sill at 14 m.
    const bypass = (x, y) =>
      x === 105 && y === 185 ? 14 : y === 185 || ((x === 55 || x === 155) && y > 130) ? 12 : channel(x, y);
    writeFileSync(join(folder, 'ground.asc'), gridText(40, 20, 10, bypass));
    expect((await ask('reservoir.fill', request)).spill).toEqual({ at: [105, 185], level: 14 });
  });
});

it('takes pasted values in the units on show, unless their heading says otherwise', async () => {
  const { ask } = await openStudy();
  const read = async (text, quantity) => (await ask('series.read', { source: { text }, quantity, units: 'us' }))[0];
  expect(await read('60\t10', 'level')).toEqual([60, 3.048]);
  expect(await read('time\tflow\n60\t1', 'discharge')).toEqual([60, expect.closeTo(0.028316846592, 12)]);
  expect(await read('time (min)\tflow (m3/s)\n1\t10', 'discharge')).toEqual([60, 10]);
  expect(await read('time\tflow m3 s\n1\t10', 'discharge')).toEqual([1, 10]);
  expect(await read('0\t2', 'rain')).toEqual([0, 50.8]);
});
