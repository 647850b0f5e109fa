import fc from 'fast-check';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BedMosaic } from '../../../src-main/model/resample.ts';
import { asciiGrid, box, build, refusal, sum, volumeOf } from './support.ts';

const dem = (heightAt) => ({ 'dem.asc': asciiGrid(10, 6, heightAt) });

describe('terrain', () => {
  it('is copied exactly when aligned, south row first', async () => {
    const { model } = await build(
      {},
      { 'dem.asc': asciiGrid(2, 2, (x, y) => (y > 0.8 ? 7.3 : 1.1), { size: 0.1, west: 0.3, south: 0.7 }) },
    );
    expect([...model.bed]).toEqual([1.1, 1.1, 7.3, 7.3]);
    expect(model).toMatchObject({ gaugeInterval: 0.1, frameInterval: 1 });
  });

  it('keeps its volume on any grid', () => {
    const heights = fc.array(fc.double({ min: -100, max: 3000, noNaN: true }), { minLength: 24, maxLength: 24 });
    fc.assert(
      fc.property(heights, fc.integer({ min: 1, max: 17 }), (heights, count) => {
        const mosaic = new BedMosaic({ west: 5, south: 1, cellSize: 12 / count, columns: count, rows: count });
        mosaic.add({ columns: 6, rows: 4, transform: [5, 2, 0, 13, 0, -3], heights: Float64Array.from(heights) });
        expect(sum(mosaic.finish()) / count ** 2).toBeCloseTo(sum(heights) / 24, 8);
      }),
      { seed: 3 },
    );
  });

  it('is solid where less than half of the covered part has data', async () => {
    const { model } = await build(
      { grid: { cellSize: 30 } },
      dem((x, y) => (x < 20 || (x > 50 && x < 70 && y > 0) ? -9999 : 4)),
    );
    expect([...model.bed.subarray(0, 4)]).toEqual([NaN, 4, 4, 4]);
  });

  it('lays later files on top, in their own unit, and shows the lower through their gaps', async () => {
    const top = asciiGrid(3, 2, (x) => (x < 5 ? -9999 : 10), { size: 5 });
    const { model, inputs } = await build(
      { terrain: [{ file: 'dem.asc' }, { file: 'top.asc', verticalUnit: 'ft' }] },
      { 'top.asc': top },
    );
    expect([...model.bed.subarray(0, 3)]).toEqual([1.524, 1.524, 0]);
    expect(inputs.map((path) => basename(path))).toEqual(['dem.asc', 'top.asc']);
  });

  it('reports holes, declared or not', async () => {
    const { model, warnings } = await build(
      {},
      dem((x, y) => (x === 35 && y === 25 ? -32768 : x < 10 ? -9999 : 0)),
    );
    expect(model.bed[23]).toBeNaN();
    expect(warnings.join()).toMatch(/-32768.*1 hole of nodata \(1 cell\), at \(35, 25\)/);
  });

  it('refuses a grid too large, and suggests a size that fits', async () => {
    const { message } = await refusal(build({ grid: { cellSize: 1e-4 } }, {}, { memoryLimit: 2e6 }));
    const cellSize = Number(/grid.cellSize: .*cell size of ([\d.]+) m/.exec(message)[1]);
    expect((await build({ grid: { cellSize } }, {}, { memoryLimit: 2e6 })).model.grid.columns).toBe(200);
  });

  it('refuses to work in a system in feet', async () => {
    expect((await refusal(build({ crs: 'EPSG:2229' }))).message).toMatch(/crs: .*feet/);
  });
});

it('sets water by cell centre, later entries overriding', async () => {
  const water = [
    { level: 1, velocity: [2, 3] },
    { level: 3, polygon: box(-50, -50, 24, 500) },
    { level: -1, polygon: box(90, 0, 100, 60) },
    { level: -1, polygon: box(200, 0, 300, 60) },
  ];
  const { model, warnings } = await build({ water });
  expect([...model.initial.depth.subarray(0, 10)]).toEqual([3, 3, 1, 1, 1, 1, 1, 1, 1, 0]);
  expect([...model.initial.velocityY.subarray(0, 10)]).toEqual([0, 0, 3, 3, 3, 3, 3, 3, 3, 0]);
  expect(volumeOf(model)).toBe(7800);
  expect(warnings).toEqual([expect.stringMatching(/water\[3\] wets nothing/)]);
});

it('reads series into SI units', async () => {
  const { model } = await build(
    { rain: { intensity: 36 }, edges: { east: { level: 'tide.csv' } } },
    { 'tide.csv': 'hours,level_m\n0,1\n1,2' },
  );
  expect(model.rain).toEqual([[0, 1e-5]]);
  expect(model.edges).toEqual({
    west: 'wall',
    south: 'wall',
    north: 'wall',
    east: {
      level: [
        [0, 1],
        [3600, 2],
      ],
    },
  });
});

it('takes gauges on the boundary', async () => {
  const { model } = await build({
    gauges: [
      { name: 'A', at: [100, 60] },
      { name: 'B', at: [0, 10] },
    ],
  });
  expect(model.gauges).toEqual([
    { name: 'A', column: 9, row: 5 },
    { name: 'B', column: 0, row: 1 },
  ]);
});

it('lists everything that misses the terrain', async () => {
  const project = {
    gauges: [
      { name: 'A', at: [101, 5] },
      { name: 'B', at: [5, 5] },
    ],
    inflows: [{ polygon: box(200, 0, 300, 9), discharge: 'none.csv' }],
  };
  const { problems } = await refusal(
    build(
      project,
      dem((x) => (x < 10 ? -9999 : 0)),
    ),
  );
  expect(problems.map(({ field }) => field)).toEqual([
    'inflows[0].discharge',
    'inflows[0].polygon',
    'gauges[0].at',
    'gauges[1].at',
  ]);
});

describe('inflows', () => {
  const spread = async (inflow, files = {}) => {
    const { cells, shares } = (await build({ inflows: [{ discharge: 1, ...inflow }] }, files)).model.inflows[0];
    return Object.fromEntries([...cells].map((cell, index) => [cell, Number(shares[index].toFixed(6))]));
  };

  it('share a polygon equally, however small', async () => {
    expect(await spread({ polygon: box(0, 0, 20, 10) })).toEqual({ 0: 0.5, 1: 0.5 });
    expect(await spread({ polygon: box(18, 8, 20, 10) })).toEqual({ 1: 1 });
  });

  it('share a line on the edge by its length in each cell', async () => {
    expect(
      await spread({
        line: [
          [100, -50],
          [100, 12.5],
        ],
      }),
    ).toEqual({ 9: 0.8, 19: 0.2 });
  });

  it('share a section by critical flow, and leave the banks dry', async () => {
    // Depths of 4 m and 1 m carry 8 and 1 parts.
    const section = {
      line: [
        [0, 0],
        [0, 60],
      ],
      discharge: 90 * Math.sqrt(9.81),
    };
    expect(
      await spread(
        section,
        dem((x, y) => ({ 25: 0, 35: 3 })[y] ?? 9),
      ),
    ).toEqual({ 20: 0.888889, 30: 0.111111 });
    expect(
      await spread(
        { ...section, discharge: 0 },
        dem((x, y) => y),
      ),
    ).toEqual({ 0: 1 });
  });
});
