import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parseSeries } from '../../../src-main/import/series-file.ts';
import { latestOnly } from '../../../src-main/services/channel/latest-only.ts';
import { openStudy } from './support.ts';

it("cuts the open project's edited ground, though the rest of it has a fault", async () => {
  const { ask, services, path, document } = await openStudy();
  const edits = [
    {
      kind: 'raise',
      polygon: [
        [200, 0],
        [400, 0],
        [400, 200],
        [200, 200],
      ],
      height: 2,
    },
  ];
  const project = { path, document: { ...document, edits, duration: -1 } };
  const reach = {
    bed: {
      line: [
        [0, 90],
        [400, 90],
      ],
    },
    cells: 10,
    duration: 1,
    rain: 1,
    ends: { right: 'wall' },
  };
  const { results, warnings } = await ask('channel.solve', { reach, project });
  expect([...results[0].run.profiles[0].bed]).toEqual([10, 10, 10, 10, 10.5, 11.5, 12, 12, 12, 12]);
  expect(warnings).toEqual([expect.stringContaining('but not its dams')]);
  expect((await services.handle('channel.solve', { reach })).error).toContain('Open a project first');
});

it('reads tables only from the folders that were opened', async () => {
  const { services, path, document, folder, outside } = await openStudy();
  for (const each of [folder, outside]) writeFileSync(join(each, 'table.csv'), '0,2\n100,1\n');
  const [near, far] = [join(folder, 'table.csv'), '../study-secrets/table.csv'];
  const ends = { left: { discharge: { file: far } }, right: { level: far } };
  const [project, reach] = [
    { path, document },
    { bed: far, rain: far, ends, duration: 1 },
  ];
  for (const name of ['channel.solve', 'channel.converge']) {
    const { problems } = await services.handle(name, { reach, project });
    expect(problems.map(({ field }) => field)).toEqual(['bed', 'rain', 'ends.left.discharge', 'ends.right.level']);
  }
  const terrain = [{ file: far }];
  const cut = {
    bed: {
      line: [
        [0, 0],
        [9, 9],
      ],
    },
    duration: 1,
  };
  const refused = await services.handle('channel.solve', {
    reach: cut,
    project: { path, document: { ...document, terrain } },
  });
  expect(refused.error).toContain('outside the folders');
  expect(await services.handle('channel.solve', { reach: { bed: near, duration: 1 } })).toHaveProperty('value.results');
});

it('drops a long run for a later request, and answers other messages meanwhile', async () => {
  const { ask } = await openStudy();
  const long = ask('channel.solve', { reach: { preset: 'dam-break', cells: 20_000 } });
  expect((await ask('channel.presets')).map(({ name }) => name)).toContain('dam-break');
  const quick = await ask('channel.solve', { reach: { preset: 'dam-break', cells: 20 } });
  expect(quick.reference.kind).toBe('exact');
  expect(await long).toEqual({ stale: true });
});

it('never begins a step that was overtaken while it waited', async () => {
  const [run, begun] = [latestOnly(() => Promise.reject(new Error('interrupted'))), []];
  let finish;
  const step = (name, result) => run(async () => (begun.push(name), result));
  const answers = [step('a', new Promise((resolve) => (finish = resolve)))];
  await expect.poll(() => begun).toEqual(['a']);
  answers.push(step('b', 2), step('c', 3));
  finish(1);
  expect(await Promise.all(answers)).toEqual([1, { stale: true }, 3]);
  expect(begun).toEqual(['a', 'c']);
});

it("checks a reach file's text", async () => {
  const { ask } = await openStudy();
  const parse = (text) => ask('channel.parse', { name: 'a.json', text });
  expect(await parse('{ "preset": "dam-break", /* few */ "cells": 9, }')).toEqual({ preset: 'dam-break', cells: 9 });
  await expect(parse('{ "preset": "dam-break", "cels": 9 }')).rejects.toThrow('a.json: cels: unknown key');
  await expect(parse('[]')).rejects.toThrow('A reach needs');
});

it('saves each hydrograph to a new file beside the project', async () => {
  const { ask, services, path, folder, outside } = await openStudy();
  const hydrograph = [
    [0, 0],
    [1.234, 5.678],
  ];
  const names = [];
  for (let turn = 0; turn < 2; turn++) names.push(await ask('channel.saveOutflow', { path, hydrograph }));
  expect(names).toEqual(['channel-outflow.csv', 'channel-outflow-2.csv']);
  expect(parseSeries(readFileSync(join(folder, names[1]), 'utf8'), 'discharge')).toEqual(hydrograph);
  const elsewhere = await services.handle('channel.saveOutflow', { path: join(outside, 'a.freshet'), hydrograph });
  expect(elsewhere.error).toContain('outside the folders');
});
