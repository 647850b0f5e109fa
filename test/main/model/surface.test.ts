import { describe, expect, it } from 'vitest';
import { LAND_COVER_TABLES, manningByClass } from '../../../src-common/project/land-cover.ts';
import { asciiGrid, box, build, geojson, refusal, ring, valueAt } from './support.ts';

const along = (model, values, ...xs) => xs.map((x) => Number(valueAt(model, values, x, 25).toPrecision(5)));

describe('roughness', () => {
  it('lays land cover, a raster and zones in order', async () => {
    const roughness = {
      manning: 0.05,
      landCover: { file: 'cover.asc', table: 'nlcd', classes: { 42: 0.2 } },
      raster: { file: 'n.asc' },
      zones: [
        { polygon: { file: 'z.geojson' }, manning: { field: 'clc', table: 'corine' } },
        { polygon: box(60, 0, 70, 60), manning: 0.01 },
      ],
    };
    const { model, warnings } = await build(
      { roughness },
      {
        'cover.asc': asciiGrid(10, 6, (x) => (x < 10 ? 0 : x < 20 ? 42 : 82)),
        'n.asc': asciiGrid(4, 6, () => 0.07, { west: 40 }),
        'z.geojson': geojson([
          ['Polygon', [ring(50, 0, 70, 60)], { clc: '311' }],
          ['Polygon', [ring(500, 0, 570, 60)], { clc: '7777' }],
        ]),
      },
    );
    expect(along(model, model.manning, 5, 15, 25, 45, 55, 65, 95)).toEqual([0.05, 0.2, 0.035, 0.07, 0.15, 0.01, 0.035]);
    expect(warnings).toContain('roughness.landCover has no value for 6 of 60 cells, which keep the n beneath it.');
  });

  it('averages the n of fine classes, and never their codes', async () => {
    const cover = asciiGrid(20, 12, (x) => (x % 10 < 5 ? 10 : 30), { size: 5 });
    const { model } = await build(
      { roughness: { landCover: { file: 'c.asc', table: 'worldcover' } } },
      { 'c.asc': cover },
    );
    expect(along(model, model.manning, 45)).toEqual([0.08875]);
  });

  it("knows CORINE's classes by both of their numbers", () => {
    expect(LAND_COVER_TABLES.corine.classes).toHaveLength(44);
    const values = manningByClass({ table: 'corine', classes: { 312: 0.3 } });
    expect(['1', '23', '24', '44'].map((code) => values.get(code))).toEqual([0.16, 0.15, 0.3, 0.0375]);
  });

  it.each([
    [{ landCover: { file: 'c.asc', table: 'worldcover' } }, 'roughness.landCover.classes', 'nor in "classes": 41, 82.'],
    [{ raster: { file: 'c.asc' } }, 'roughness.raster.file', 'give it as "landCover"'],
    [{ raster: { file: 'far.asc' } }, 'roughness.raster.file', 'outside the terrain'],
    [
      { zones: [{ polygon: { file: 'z.geojson' }, manning: { field: 'use', classes: { wood: 0.1 } } }] },
      'roughness.zones[0].manning',
      '"constructor"',
    ],
  ])('refuses %j', async (roughness, field, message) => {
    const files = {
      'c.asc': asciiGrid(10, 6, (x) => (x < 50 ? 41 : 82)),
      'far.asc': asciiGrid(10, 6, () => 0.03, { west: 5000 }),
      'z.geojson': geojson([['Polygon', [ring(0, 0, 50, 50)], { use: 'constructor' }]]),
    };
    expect((await refusal(build({ roughness }, files))).problems).toEqual([
      { field, message: expect.stringContaining(message) },
    ]);
  });
});

describe('losses', () => {
  it('are given in mm and mm/h', async () => {
    const { model } = await build({ losses: { initialMm: 15, continuingMmPerHour: 3.6 } });
    expect(model.losses).toEqual({ initial: 0.015, continuing: 1e-6 });
  });

  it('change in a zone only by what it gives', async () => {
    const zones = [
      { polygon: { file: 'z.geojson' }, initialMm: { field: 'il' } },
      { polygon: box(40, 0, 70, 60), continuingMmPerHour: 0 },
      { polygon: box(400, 0, 700, 60), initialMm: 1 },
    ];
    const { model, warnings } = await build(
      { losses: { initialMm: 15, continuingMmPerHour: 3.6, zones } },
      { 'z.geojson': geojson([['Polygon', [ring(0, 0, 50, 60)], { il: 0 }]]) },
    );
    expect(along(model, model.losses.initial, 5, 45, 65)).toEqual([0, 0, 0.015]);
    expect(along(model, model.losses.continuing, 5, 45, 95)).toEqual([1e-6, 0, 1e-6]);
    expect(warnings).toContainEqual(expect.stringContaining('losses.zones[2] has no effect'));
  });
});
