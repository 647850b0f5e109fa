import { expect, it } from 'vitest';
import { computeLayer } from '../../../src-renderer/derived/compute-layer.ts';
import { fieldFrom, valuesOf } from '../../../src-renderer/derived/field.ts';
import { gridOf } from './support.ts';

const grid = gridOf(4, 1);
const field = (values) => fieldFrom(Float32Array.from(values), grid);
const dry = NaN;

/** A run on a bed at 10 m, with these depths in its frames. */
function runOf(number, frameTimes, depths, more = {}) {
  const levels = (values) => field(values.map((depth) => depth + 10));
  const maps = {
    maxDepth: field(depths.at(-1)),
    maxLevel: levels(depths.at(-1)),
    maxSpeed: field([2, 3, 4, dry]),
    maxDepthSpeed: field([5, 4, 2, dry]),
  };
  const data = {
    frame: async (index) => ({ depth: field(depths[index]), level: levels(depths[index]) }),
    map: async (name) => maps[name],
    study: async () => ({ hasHazardMaps: number > 1 }),
    ranges: new Map(),
  };
  return { number, status: 'finished', grid, frameTimes, flood: { maxDepth: 6, maxSpeed: 4 }, data, ...more };
}

const depths = [
  [1, dry, dry, dry],
  [2, 1, dry, dry],
  [6, 2, 0.5, dry],
];
const run = runOf(2, [0, 10, 20], depths);
const other = runOf(1, [0, 20], [depths[0], [5, dry, 1, dry]]);
const layer = (request) => computeLayer({ run, frameIndex: 2, quantity: 'depth', ...request }, ({ data }) => data);
const values = async (request) => [...valuesOf((await layer(request)).field)];

it('shows the change in level since the start, which on dry ground is the depth', async () => {
  expect(await values({ quantity: 'levelChange' })).toEqual([5, 2, 0.5, dry]);
  expect(await values({ quantity: 'levelChange', frameIndex: 0 })).toEqual([0, dry, dry, dry]);
  expect((await layer({ quantity: 'levelChange', frameIndex: 1 })).range).toEqual([0, 5]);
  const ebb = runOf(
    3,
    [0, 10],
    [
      [3, 3, 3, 3],
      [1, 3.5, 4, dry],
    ],
  );
  expect(await values({ run: ebb, quantity: 'levelChange', threshold: 0.75 })).toEqual([-2, dry, 1, dry]);
});

it('says so when a run has no tracer', async () => {
  await expect(layer({ quantity: 'concentration' })).rejects.toThrow('Run 2 has no tracer');
});

it('shows the greatest product of depth and speed, never the product of the maxima', async () => {
  expect(await values({ quantity: 'depthTimesSpeed' })).toEqual([5, 4, 2, dry]);
  expect(await values({ quantity: 'depthTimesSpeed', threshold: 2 })).toEqual([5, 4, dry, dry]);
  await expect(layer({ run: other, quantity: 'depthTimesSpeed' })).rejects.toThrow('Run 1 has no maps of hazard');
});

it('compares frames of the same time, not of the same number', async () => {
  expect(await values({ other })).toEqual([1, 2, -0.5, dry]);
  await expect(layer({ other, frameIndex: 1 })).rejects.toThrow('Run 1 has no frame at this time');
});

it('compares levels only where both runs are wet', async () => {
  expect(await values({ other, quantity: 'level' })).toEqual([1, dry, -0.5, dry]);
});

it('keeps a fall as well as a rise that passes the threshold', async () => {
  expect(await values({ run: other, other: run, frameIndex: 1, threshold: 0.75 })).toEqual([-1, -2, dry, dry]);
});

it('refuses runs on different ground, and maxima that are not written', async () => {
  await expect(layer({ other: { ...other, grid: { ...grid, west: 9 } } })).rejects.toThrow('different ground');
  const live = { ...run, status: 'running', flood: undefined };
  await expect(layer({ run: live, quantity: 'maxDepth' })).rejects.toThrow('when it ends');
});

it('has one range for all frames of a finished run, and one that only widens for a live one', async () => {
  const ranges = async (request) => {
    const found = [];
    for (const frameIndex of [0, 2, 1]) found.push((await layer({ ...request, frameIndex })).range.join());
    return found;
  };
  expect(await ranges({})).toEqual(['0,6', '0,6', '0,6']);
  expect(await ranges({ quantity: 'level' })).toEqual(['10,16', '10,16', '10,16']);
  expect(await ranges({ run: runOf(3, [0, 10, 20], depths, { flood: undefined }) })).toEqual(['1,1', '0.5,6', '0.5,6']);
});
