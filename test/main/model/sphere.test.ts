import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { areaOfCells, cellAt, centreOf } from '../../../src-common/geometry-grid.ts';
import { firstProject } from '../../../src-main/services/projects/first-project.ts';
import { describeTerrain, sampleTerrain } from '../../../src-main/services/terrain/terrain-views.ts';
import { hasGdal } from '../../support/gdal.ts';
import { greatCircle, gridInDegrees, RADIANS, RADIUS, zoneArea } from '../../support/ocean.ts';
import { asciiGrid, box, build, geojson, refusal, ring, writeFiles } from './support.ts';

const crs = 'EPSG:4326';
/** The same on every turn of the earth, and nowhere alike within one. */
const floor = (x, y) => Number((-3000 + 900 * Math.sin((x - 160) * RADIANS) + 7 * y).toFixed(6));
const sea = gridInDegrees('dem', [170, 50, 190, 60], 0.25, floor);
const onSea = (project, files = {}) => build({ crs, ...project }, { ...sea, ...files });
const named = (...names) => names.map((name) => ({ file: `${name}.asc` }));
const worstError = ({ grid, bed }, isJudged: (at) => boolean = () => true) =>
  bed.reduce((worst, height, cell) => {
    const at = centreOf(grid, cell);
    return isJudged(at) ? Math.max(worst, Math.abs(height - floor(...at))) : worst;
  }, 0);

describe('terrain across the date line', () => {
  const extent = { west: 170, east: -170, south: 50, north: 60 };
  const [west, east] = [
    gridInDegrees('west', [170, 50, 180, 60], 0.25, floor),
    gridInDegrees('east', [-180, 50, -170, 60], 0.25, floor),
  ];
  it.each([
    ['one file that runs past 180°', {}, sea],
    ['one file that starts before -180°', {}, gridInDegrees('dem', [-190, 50, -170, 60], 0.25, floor)],
    ['two files', { terrain: named('west', 'east') }, { ...west, ...east }],
    ['two files, the eastern first', { terrain: named('east', 'west') }, { ...west, ...east }],
    ['a global file from -180°', { grid: { extent } }, gridInDegrees('dem', [-180, 48, 180, 61], 0.25, floor)],
    ['a global file from 0°', { grid: { extent } }, gridInDegrees('dem', [0, 48, 360, 61], 0.25, floor)],
  ])('joins up in %s', async (_, project, files) => {
    const { model, warnings } = await onSea({ ...project, water: [{ level: 0 }] }, files);
    expect(model.grid).toEqual({ west: 170, south: 50, cellSize: 0.25, columns: 80, rows: 40, radius: RADIUS });
    expect(worstError(model)).toBeLessThan(1e-5);
    expect(warnings).toEqual([]);
  });

  it('counts the seam of a global file of nodes once', async () => {
    const files = gridInDegrees('dem', [-180.5, -90.5, 180.5, 90.5], 1, floor);
    const { model } = await onSea({ grid: { extent: { west: 100.5, east: 300.5, south: -0.5, north: 9.5 } } }, files);
    expect(model.grid).toMatchObject({ columns: 200, rows: 10 });
    expect(worstError(model)).toBeLessThan(1e-5);
    const whole = await onSea({}, files);
    expect(whole.model.grid).toMatchObject({ west: -180.5, south: -85, columns: 360, rows: 170 });
    expect(whole.warnings.join()).toMatch(/cut off at 85° of latitude.*Make both "periodic"/);
  });

  it('leaves the gap in a file that does not close solid', async () => {
    const files = gridInDegrees('dem', [-175, 50, 175, 60], 1, floor);
    const { model } = await onSea({ grid: { extent } }, files);
    expect(model.bed.filter(Number.isNaN)).toHaveLength(100);
    expect(worstError(model, ([x]) => Math.abs(x - 180) > 5)).toBeLessThan(1e-5);
  });

  it.runIf(hasGdal).each([
    ['EPSG:32660', '-tr 2000 2000'],
    ['EPSG:3832', '-tr 4000 4000'],
    ['EPSG:3857', '-tr 4000 4000 -te 19600000 6900000 20037508.342789 7900000'],
    ['EPSG:4267', '-tr 0.03 0.03'],
  ])('takes a layer in %s', async (system, options) => {
    const folder = writeFiles(gridInDegrees('fine', [176, 52, 184, 58], 0.05, floor));
    const file = join(folder, 'warped.tif');
    execFileSync('gdalwarp', [
      ...`-q -r bilinear -et 0 -ot Float64 -dstnodata -9999 -s_srs ${crs} -t_srs ${system} ${options}`.split(' '),
      join(folder, 'fine.asc'),
      file,
    ]);
    const level = gridInDegrees('dem', [170, 50, 190, 60], 0.25, () => 0);
    const { model, warnings } = await onSea({ terrain: [...named('dem'), { file }] }, level);
    expect(model.grid).toMatchObject({ west: 170, columns: 80 });
    const last = system === 'EPSG:3857' ? 180 : 183;
    // A kilometre is a quarter of a metre of this floor.
    expect(worstError(model, ([x, y]) => x > 177 && x < last && y > 53 && y < 57)).toBeLessThan(0.1);
    if (last === 180) expect(model.bed[cellAt(model.grid, [180.1, 55])]).toBe(0);
    expect(warnings.join()).toContain(`converted from ${system}`);
  });

  it('shows in the app as it is built', async () => {
    const folder = writeFiles(gridInDegrees('dem', [-180, 48, 180, 61], 0.25, floor));
    const view = await describeTerrain(join(folder, 'p.freshet'), { crs, terrain: named('dem'), grid: { extent } });
    expect(view).toMatchObject({ radius: RADIUS, finestCell: 0.25, extent: { ...extent, east: 190 } });
    const heights = await sampleTerrain(view.key, [
      [-174.875, 55.125],
      [185.125, 55.125],
    ]);
    for (const height of heights) expect(height).toBeCloseTo(floor(185.125, 55.125), 3);
  });

  it('puts a new project on the sphere only if no plane will do', async () => {
    const folder = writeFiles({ ...west, ...gridInDegrees('ocean', [120, -40, 290, 60], 1, floor) });
    expect((await firstProject([join(folder, 'ocean.asc')])).crs).toBe(crs);
    expect((await firstProject([join(folder, 'west.asc')])).crs).toBe('EPSG:32660');
  });
});

describe('what lies on the sphere', () => {
  it('has cells in arc minutes, and the rotation of the pole', async () => {
    const { model } = await onSea({ grid: { cellMinutes: 30 }, rotation: 'earth' });
    expect(model.grid).toMatchObject({ cellSize: 0.5, columns: 40, rows: 20 });
    expect(model.coriolis).toBeCloseTo((4 * Math.PI) / 86164.1, 9);
  });

  it('is the same at -175° as at 185°, in the project and in files', async () => {
    const projectWith = (east, shapes) => ({
      grid: { levels: 2 },
      water: [{ level: 0, polygon: box(175, 52, east, 58) }],
      gauges: [{ name: 'G', at: [east, 55] }],
      inflows: [{ at: [east, 55], radius: 50_000, discharge: 1 }],
      regions: [{ polygon: box(175, 52, east, 58), minLevel: 2 }],
      roughness: { zones: [{ polygon: shapes, manning: 0.1 }] },
      edits: [{ kind: 'levee', line: box(175, 52, east, 58), height: 5, width: 60_000 }],
    });
    const halves = geojson([['MultiPolygon', [[ring(175, 52, 180, 58)], [ring(-180, 52, -175, 58)]]]]);
    const { model } = await onSea(projectWith(185, box(175, 52, 185, 58)));
    const other = await onSea(projectWith(-175, { file: 'zone.geojson' }), { 'zone.geojson': halves });
    expect(other.model).toEqual(model);
    expect(model.gauges).toEqual([{ name: 'G', column: 60, row: 20 }]);
    const wet = areaOfCells(model.grid, (cell) => model.initial.depth[cell] > 0);
    expect(wet / zoneArea(175, 52, 185, 58)).toBeCloseTo(1, 12);
  });

  it("lays a global raster of Manning's n", async () => {
    const files = gridInDegrees('n', [-180, 40, 180, 70], 1, (x) => (x < 0 ? 0.02 : 0.05));
    const { model } = await onSea({ roughness: { raster: { file: 'n.asc' } } }, files);
    expect([179.9, 180.1].map((x) => model.manning[cellAt(model.grid, [x, 55])])).toEqual(
      [0.05, 0.02].map(Math.fround),
    );
  });

  it('takes radii and widths in metres, and gives volumes in cubic metres', async () => {
    const { model, edits } = await onSea({
      grid: { cellMinutes: 2 },
      inflows: [{ at: [180, 55], radius: 90_000, discharge: 1 }],
      edits: [
        { kind: 'raise', polygon: box(178, 56, -178, 59), height: 2 },
        {
          kind: 'channel',
          line: [
            [172, 51],
            [178, 59],
          ],
          depth: 1,
          width: 40_000,
        },
      ],
    });
    // The circle has 256 sides, whose middles lie 7 m inside it.
    const [fed, away] = [new Set(model.inflows[0].cells), (cell) => greatCircle(centreOf(model.grid, cell), [180, 55])];
    const wrong = [...model.bed.keys()].filter((cell) => (fed.has(cell) ? away(cell) > 90_000 : away(cell) < 89_992));
    expect(wrong).toEqual([]);
    expect(edits[0].added / (2 * zoneArea(178, 56, 182, 59))).toBeCloseTo(1, 9);
    expect(edits[1].removed / (40_000 * greatCircle([172, 51], [178, 59]))).toBeCloseTo(1, 2);
  });

  it('lays the crest of a solitary wave along a great circle', async () => {
    const level = gridInDegrees('dem', [170, 50, 190, 60], 0.25, () => -4000);
    const [height, at] = [10, [180.125, 55.125]];
    const water = [{ level: 0, solitaryWave: { height, at, heading: 90 } }];
    const { grid, initial } = (await onSea({ water }, level)).model;
    const kappa = Math.sqrt(3 * height) / (2 * 4000 * Math.sqrt(4010));
    for (const point of [at, [180.125, 59.125], [181.625, 51.125], [178.125, 58.125]]) {
      const ahead = RADIUS * Math.asin(Math.cos(point[1] * RADIANS) * Math.sin((point[0] - at[0]) * RADIANS));
      const cell = cellAt(grid, point);
      expect(initial.depth[cell] - 4000).toBeCloseTo(height / Math.cosh(kappa * ahead) ** 2, 6);
      const turn = -Math.sin(point[1] * RADIANS) * Math.tan((point[0] - at[0]) * RADIANS);
      expect(initial.velocityY[cell] / initial.velocityX[cell]).toBeCloseTo(turn, 9);
    }
  });
});

const line = box(175, 52, 176, 53).slice(0, 2);
it.each([
  [{ grid: { cellSize: 1000 } }, 'grid.cellSize', /"cellMinutes"/],
  [{ crs: undefined, grid: { cellMinutes: 1 } }, 'grid.cellMinutes', /only on the sphere/],
  [{ crs: undefined, rotation: 'earth' }, 'rotation', /only on the sphere/],
  [{ crs: 'EPSG:4269' }, 'crs', /on the sphere, use "EPSG:4326"/],
  [{ rotation: { latitude: 55 } }, 'rotation', /follows latitude/],
  [{ dams: [{ line, crest: 1 }] }, 'dams', /dams are not supported on the sphere/],
  [{ structures: [{ kind: 'weir', line, crest: 1 }] }, 'structures', /weirs.* not supported on the sphere/],
  [{ flowLines: [{ name: 'F', line }] }, 'flowLines', /flow lines are not supported/],
  [{ grid: { extent: { west: 0, east: 9, south: 0, north: 88 } } }, 'grid.extent.north', /85 or less/],
  [{ grid: { extent: { west: 0, east: 9, south: 50, north: 60 } } }, 'terrain[0].file', /outside grid.extent/],
  [{ grid: { cellMinutes: 0.001 } }, 'grid.cellMinutes', /0.001′ gives a grid of 1200000 × 600000/],
  [{ gauges: [{ name: 'G', at: [55, 180] }] }, 'gauges[0].at', /\[longitude, latitude\] in degrees/],
  [{ terrain: named('metres') }, 'terrain[0].file', /its coordinates are not degrees/],
])('%j is refused', async (project, field, message) => {
  const { problems } = await refusal(onSea(project, { 'metres.asc': asciiGrid(9, 9, () => 0, { south: 4e6 }) }));
  expect(problems).toEqual([{ field, message: expect.stringMatching(message) }]);
});

it('points to the sphere when a terrain is too wide for a plane', async () => {
  const { message } = await refusal(build({}, gridInDegrees('dem', [120, -40, 290, 60], 10, floor)));
  expect(message).toContain('work on the sphere: "crs": "EPSG:4326"');
});
