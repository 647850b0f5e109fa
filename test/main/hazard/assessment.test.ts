import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalOf } from '../../../src-common/consequence-tables.ts';
import { gdalValuesAt, hasGdal } from '../../support/gdal.ts';
import { asciiGrid, box, geojson, refusal, ring, writeFiles } from '../model/support.ts';
import { assess, filled } from './support.ts';

/** H6 at once, H3 at 15 min sharp, H2 after 3 h, H1 without the rise; and dry from x = 80. */
const BANDED = (x) =>
  [{ depth: 3, speed: 2, arrival: 0 }, { depth: 1, arrival: 900 }, { depth: 0.4, arrival: 10_800 }, { depth: 0.1 }][
    Math.floor(x / 20)
  ];
const EVERYWHERE = () => ({ depth: 1, arrival: 60 });
const TAKEN_AS_LOCAL = expect.stringContaining('Its coordinates are taken as they are.');
const population = { exposure: { population: { file: 'people.asc' } } };
const only = (key, more = {}) => ({ exposure: { [key]: { file: 'a.geojson', ...more } } });
const house = (...corners: [number, number, number, number]) => ['Polygon', [ring(...corners)]];

test('area and people fall into their classes and bands', async () => {
  // Pixels of 30 m with 9 people each: one to a cell.
  const found = await assess(population, { 'people.asc': asciiGrid(4, 2, () => 9, { size: 30 }) }, BANDED);
  expect(filled(found.area)).toEqual({ 'H6 0': 1200, 'H3 0': 1200, 'H2 4': 1200, 'H1 5': 1200 });
  expect(filled(found.people)).toEqual({ 'H6 0': 12, 'H3 0': 12, 'H2 4': 12, 'H1 5': 12 });
  expect(found.exposed.people).toBeCloseTo(60, 9);
  expect(found.warnings).toEqual([]);
  expect(found.inputs).toEqual([join(found.folder, 'people.asc')]);
  const lines = found.read('consequences.csv').split('\n');
  expect(lines[0]).toBe('hazard_class,arrival,after_s,until_s,area_m2,people');
  expect(lines).toEqual(
    expect.arrayContaining([
      'H1,Smaller rise,,,1200,12',
      'H2,After 2 h,7200,,1200,12',
      'H3,Within 15 min,0,900,1200,12',
    ]),
  );
  expect(existsSync(join(found.folder, 'consequences_roads.csv'))).toBe(false);
});

test('the bands are a setting, and must rise', async () => {
  const { area } = await assess({ hazard: { arrivalBands: [600] } }, {}, BANDED);
  expect(filled(area)).toEqual({ 'H6 0': 1200, 'H3 1': 1200, 'H2 1': 1200, 'H1 2': 1200 });
  expect((await refusal(assess({ hazard: { arrivalBands: [600, 60] } }, {}))).message).toMatch(
    /arrivalBands: must rise/,
  );
});

test.skipIf(!hasGdal)('GDAL reads the classes', async () => {
  const { folder } = await assess({}, {}, BANDED);
  const points = [5, 25, 45, 65, 85].map((x) => [x, 5]);
  expect(gdalValuesAt(join(folder, 'hazard_au.tif'), points)).toEqual([6, 3, 2, 1, -9999]);
  expect(gdalValuesAt(join(folder, 'hazard_uk.tif'), points)).toEqual([4, 3, 2, 2, -9999]);
});

describe('population', () => {
  test('is conserved at any resolution and offset', async () => {
    const holds = async (size, west, south) => {
      const [columns, rows] = [Math.floor(85 / size), Math.floor(45 / size)];
      let total = 0;
      const count = (x, y) => (Math.round(x + y) % 5 === 0 ? -9999 : ((total += Math.round(x) % 7), Math.round(x) % 7));
      const files = { 'people.asc': asciiGrid(columns, rows, count, { size, west, south }) };
      expect(totalOf((await assess(population, files, EVERYWHERE)).people)).toBeCloseTo(total, 8);
    };
    const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
    await fc.assert(fc.asyncProperty(tenths(20, 450), tenths(0, 150), tenths(0, 150), holds), { seed: 6, numRuns: 12 });
  });

  test.skipIf(!hasGdal)('is conserved and placed from a raster in degrees', async () => {
    // One pixel of 0.001° holds 500. By gdaltransform its middle is at the point below, and it is 92 by 111 m.
    const source = asciiGrid(30, 30, (x, y) => (Math.hypot(x + 118.1995, y - 34.3005) < 1e-5 ? 500 : 0), {
      size: 0.001,
      west: -118.215,
      south: 34.285,
    });
    const folder = writeFiles({ 'in.asc': source });
    execFileSync('gdal_translate', ['-q', '-a_srs', 'EPSG:4326', join(folder, 'in.asc'), join(folder, 'p.tif')]);
    const [east, north] = execFileSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', 'EPSG:32611'], {
      input: '-118.1995 34.3005',
      encoding: 'utf8',
    })
      .split(' ')
      .map(Number);
    const files = {
      'dem.asc': asciiGrid(40, 40, () => 0, { west: east - 200, south: north - 200 }),
      'p.tif': readFileSync(join(folder, 'p.tif')),
    };
    const project = { crs: 'EPSG:32611', exposure: { population: { file: 'p.tif' } } };
    const { people } = await assess(project, files, (x, y) => ({
      depth: x < east ? 1 : 5,
      arrival: y < north ? 0 : 1000,
    }));
    expect(totalOf(people)).toBeCloseTo(500, 6);
    expect(people[2][0] + people[2][1]).toBeCloseTo(250, 1);
    expect(people[2][0] + people[5][0]).toBeCloseTo(250, 1);
  });

  test('lives on the land of a pixel, and a draining lake floods nobody', async () => {
    const water = [{ level: 5, polygon: box(0, 0, 30, 60) }];
    const flood = (x) => (x < 30 ? { depth: 5 } : x < 40 ? { depth: 1, arrival: 60 } : undefined);
    const found = await assess(
      { ...population, water },
      { 'people.asc': asciiGrid(5, 3, () => 8, { size: 20 }) },
      flood,
    );
    expect(filled(found.people)).toEqual({ 'H3 0': 24 });
    expect(filled(found.area)).toEqual({ 'H3 0': 600 });
    expect(found.exposed.people).toBeCloseTo(120, 9);
  });

  test('in a raised building meets the water around it, and beyond the outline is left out', async () => {
    const project = {
      ...population,
      edits: [{ kind: 'raise', polygon: box(20, 20, 40, 40), height: 6 }],
      outline: box(0, 0, 80, 60),
    };
    const isInside = (x, y) => Math.abs(x - 30) < 10 && Math.abs(y - 30) < 10;
    const files = { 'people.asc': asciiGrid(20, 12, (x, y) => (isInside(x, y) || x > 80 ? 1 : 0), { size: 5 }) };
    const found = await assess(project, files, (x, y) => !isInside(x, y) && EVERYWHERE());
    expect(filled(found.people)).toEqual({ 'H3 0': 16 });
  });

  test('is refused if negative or elsewhere, and doubted if partial or too dense', async () => {
    const attempt = (grid) => assess(population, { 'people.asc': grid });
    expect((await refusal(attempt(asciiGrid(10, 6, (x) => (x > 20 ? -200 : 1))))).message).toMatch(
      /exposure.population.file: .*people.asc holds -200 people in column 3, row 1.*-a_nodata -200/,
    );
    expect((await refusal(attempt(asciiGrid(2, 2, () => 1, { west: 500 })))).message).toMatch(
      /covers none of the model/,
    );
    expect((await attempt(asciiGrid(5, 6, () => 3000))).warnings.join()).toMatch(
      /only part.*30 people to the square metre/,
    );
  });
});

describe('buildings', () => {
  test('are footprints of any size or points, and each counts once at its worst', async () => {
    const features = [
      house(21, 1, 23, 3),
      house(38, 11, 43, 14),
      ['MultiPolygon', [[ring(61, 1, 63, 3)], [ring(41, 1, 43, 3)]]],
      ['Point', [5, 5]],
      house(80, 0, 84, 4),
      house(200, 0, 210, 10),
      ['LineString', box(0, 0, 9, 9)],
    ];
    const found = await assess(only('buildings'), { 'a.geojson': geojson(features) }, BANDED);
    expect(filled(found.buildings)).toEqual({ 'H3 0': 2, 'H2 4': 1, 'H6 0': 1 });
    expect(found.exposed.buildings).toBe(5);
    expect(found.warnings).toEqual([
      TAKEN_AS_LOCAL,
      'exposure.buildings leaves out 1 of 7 features, which are not polygons or points.',
      'exposure.buildings has 1 of 6 outside the model, which are not assessed.',
    ]);
  });

  test.each([
    ['raised', { edits: [{ kind: 'raise', polygon: box(20, 10, 50, 40), height: 6 }] }, 0],
    ['solid', {}, -9999],
  ])('that are %s are judged by the water around them', async (_, project, height) => {
    const isInside = (x, y) => Math.abs(x - 35) < 15 && Math.abs(y - 25) < 15;
    const files = {
      'dem.asc': asciiGrid(10, 6, (x, y) => (isInside(x, y) ? height : 0)),
      'a.geojson': geojson([house(20, 10, 50, 40), ['Point', [35, 25]], house(20, 10, 30, 20), house(31, 21, 33, 23)]),
    };
    const found = await assess({ ...project, ...only('buildings') }, files, (x, y) => !isInside(x, y) && EVERYWHERE());
    expect(filled(found.buildings)).toEqual({ 'H3 0': 4 });
  });

  test('on a bank do not take the depth of the river', async () => {
    const project = { ...only('buildings'), water: [{ level: 5, polygon: box(0, 0, 20, 60) }] };
    const files = { 'a.geojson': geojson([house(20, 0, 40, 20)]) };
    const found = await assess(project, files, (x) => ({ depth: x < 20 ? 6 : 1, arrival: 60 }));
    expect(filled(found.buildings)).toEqual({ 'H3 0': 1 });
  });

  test('are refused with the field at fault', async () => {
    const message = async (features, more?) =>
      (await refusal(assess(only('buildings', more), { 'a.geojson': geojson(features) }))).message;
    expect(await message([['LineString', box(0, 0, 9, 9)]])).toMatch(
      /exposure.buildings.file: a.geojson has no polygons or points/,
    );
    expect(await message([['Point', [500, 5]]])).toMatch(
      /exposure.buildings.file: all of a.geojson is .*outside the terrain/,
    );
    const named = [['Point', [5, 5], { title: 'A' }]];
    expect(await message(named, { nameField: 'titel' })).toMatch(
      /exposure.buildings.nameField: .*Did you mean "title"/,
    );
    expect(await message(named, { where: { title: 'B' } })).toMatch(/exposure.buildings.where: no feature/);
  });
});

test('facilities are listed wet or dry, and their names stay text', async () => {
  const features = [
    ['Point', [25, 5], { Name: '=École, 1' }],
    [...house(82, 2, 86, 6), { Name: 'Clinic' }],
    ['Point', [65, 5], { Name: ' ' }],
    ['Point', [650, 5], { Name: 'Far' }],
  ];
  const found = await assess(only('facilities'), { 'a.geojson': geojson(features) }, BANDED);
  expect(found.read('consequences_facilities.csv').trim().split('\n').slice(1)).toEqual([
    'Clinic,dry,,0,84,4',
    `"'=École, 1",H3,900,1,25,5`,
    '"Unnamed, feature 3 of a.geojson",H1,,0.1,65,5',
  ]);
  expect(found.warnings.join()).toMatch(/1 of 4 outside the model.*"Far"/);
});

describe('roads', () => {
  const road = (name, ...points) => ['LineString', points, { name }];

  test('are cut where and when the rise first arrives, with lines of one name as one', async () => {
    const features = [
      road('High St', [35, 5], [45, 5]),
      road('High St', [45, 5], [145, 5]),
      road('Lane', [65, 0], [65, 60]),
      road('Quay', [5, 20], [5, 28]),
    ];
    const found = await assess(only('roads'), { 'a.geojson': geojson(features) }, BANDED);
    expect(found.roads).toEqual([
      { name: 'Quay', time: 0, at: [5, 25], length: expect.closeTo(8), maxDepth: 3 },
      { name: 'High St', time: 900, at: [35, 5], length: expect.closeTo(25), maxDepth: 1 },
    ]);
    expect(found.warnings).toEqual([
      TAKEN_AS_LOCAL,
      'exposure.roads has 25% of its length outside the model, which is not assessed.',
    ]);
  });

  test('that were under water before the breach are cut from the start', async () => {
    const found = await assess(only('roads'), { 'a.geojson': geojson([road('A', [0, 5], [9, 5])]) }, () => ({
      depth: 1,
    }));
    expect(found.roads).toMatchObject([{ time: 0, maxDepth: 1 }]);
  });

  test('stay open over a still river, and on a bridge until the deck is topped', async () => {
    const files = { 'a.geojson': geojson([road('A', [0, 25], [100, 25])]) };
    const project = { ...only('roads'), water: [{ level: 2, polygon: box(40, 0, 60, 60) }] };
    const river = (depth, arrival) => (x) => Math.abs(x - 50) < 10 && { depth, arrival };
    const line = [
      [30, 20],
      [70, 20],
    ];
    const bridge = { structures: { barriers: [{ kind: 'bridge', line, crest: [5, 5] }] } };
    const cuts = async (flood, model?) => (await assess(project, files, flood, model)).roads;
    expect(await cuts(river(2, NaN))).toEqual([]);
    expect(await cuts(river(4, 60))).toMatchObject([{ time: 60, maxDepth: 2, crossing: true }]);
    expect(await cuts(river(4, 60), bridge)).toEqual([]);
    expect(await cuts(river(5.5, 60), bridge)).toMatchObject([{ time: 60, maxDepth: 0.5, crossing: true }]);
  });
});
