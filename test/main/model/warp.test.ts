import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { benchTerrain } from '../../../src-main/bench/bench-terrain.ts';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { transformBetween, WGS84 } from '../../../src-main/import/reproject.ts';
import { wholeOf } from '../../../src-main/model/bands.ts';
import { gridOver } from '../../../src-main/model/choose-grid.ts';
import { placeRaster } from '../../../src-main/model/placement.ts';
import { BedMosaic, resampleOnto, samplerFor } from '../../../src-main/model/resample.ts';
import { firstProject } from '../../../src-main/services/projects/first-project.ts';
import { emptyPicture, sharePixels } from '../../../src-main/services/terrain/shown-layer.ts';
import { describeTerrain, sampleTerrain } from '../../../src-main/services/terrain/terrain-views.ts';
import { hasGdal } from '../../support/gdal.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { asciiGrid, build, refusal, sum, writeFiles } from './support.ts';

const GEOGRAPHIC = 'Projection GEOGRAPHIC\nDatum WGS84\nUnits DD';
const within = (min, max) => fc.double({ min, max, noNaN: true });
const centreOf = ({ west, south, cellSize, columns }, cell) => [
  west + ((cell % columns) + 0.5) * cellSize,
  south + (Math.floor(cell / columns) + 0.5) * cellSize,
];

/** A raster in memory, with values given by its pixels' centres. */
function rasterOf(columns, rows, transform, valueAt, crs = {}) {
  const [x, xc, xr, y, yc, yr] = transform;
  const valuesOf = (window) =>
    Float64Array.from({ length: window.columns * window.rows }, (_, at) => {
      const [i, j] = [window.column + (at % window.columns) + 0.5, window.row + Math.floor(at / window.columns) + 0.5];
      return valueAt(x + i * xc + j * xr, y + i * yc + j * yr);
    });
  const readWindow = async (window) => valuesOf(window);
  return { path: 'memory', columns, rows, transform, reference: { crs }, blockRows: 1, valuesOf, readWindow };
}

const turned = (angle, valueAt) =>
  rasterOf(40, 30, [0, Math.cos(angle), Math.sin(angle), 0, Math.sin(angle), -Math.cos(angle)], valueAt);

function feed(raster, sampler, bandRows) {
  const { row: first, rows } = sampler.window;
  for (let row = first; row < first + rows; row += bandRows) {
    const window = { ...sampler.window, row, rows: Math.min(bandRows, first + rows - row) };
    sampler.take({ ...window, values: raster.valuesOf(window) });
  }
  sampler.finish();
}

function resampled(raster, cellSize, bandRows) {
  const placement = placeRaster(raster, {});
  const grid = gridOver(placement.extent, cellSize);
  const mosaic = new BedMosaic(grid);
  feed(raster, samplerFor(placement, grid, mosaic.lay), bandRows);
  return { grid, bed: mosaic.finish(), placement };
}

describe('resampling', () => {
  it('keeps a plane a plane at any angle, on finer and coarser cells', () => {
    const plane = (x, y) => 3 + 0.5 * x - 0.25 * y;
    const property = fc.property(
      within(0.01, 6.2),
      within(0.4, 5),
      fc.integer({ min: 1, max: 31 }),
      (angle, size, rows) => {
        const { grid, bed, placement } = resampled(turned(angle, plane), size, rows);
        const errors = [...bed.keys()].flatMap((cell) => {
          const [column, row] = placement.toPixel(centreOf(grid, cell));
          const isInside = Math.min(column, row, 40 - column, 30 - row) > size + 0.5;
          return isInside ? Math.abs(bed[cell] - plane(...centreOf(grid, cell))) : [];
        });
        expect(errors.length).toBeGreaterThan(5);
        expect(Math.max(...errors)).toBeLessThan(1e-9);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('does not depend on how the file is cut into bands', () => {
    const rough = (x, y) => (Math.sin(x * y) > 0.9 ? NaN : Math.sin(7 * x + y * y));
    const property = fc.property(
      fc.constantFrom(0, 0.3, 2),
      within(0.5, 7),
      fc.integer({ min: 1, max: 9 }),
      (angle, size, rows) => {
        const [whole, banded] = [99, rows].map((band) => resampled(turned(angle, rough), size, band).bed);
        expect(
          whole.every((height, cell) => Object.is(height, banded[cell]) || Math.abs(height - banded[cell]) < 1e-12),
        ).toBe(true);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('averages a raster that is far smaller than one cell', () => {
    const raster = turned(0.7, () => 4);
    expect([...resampled(raster, 1e5, 30).bed]).toEqual([4]);
  });

  it('invents no class between two others, and reads only what is under the grid', async () => {
    const raster = turned(0.4, (x) => (x < 20 ? 11 : 82));
    const grid = { west: 15, south: -8, cellSize: 0.7, columns: 12, rows: 6 };
    let pixels = 0;
    const counted = {
      ...raster,
      readWindow: (window) => ((pixels += window.columns * window.rows), raster.readWindow(window)),
    };
    expect(new Set(await resampleOnto(counted, grid, {}, 'classes'))).toEqual(new Set([11, 82]));
    expect(pixels).toBeLessThan(40 * 30 * 0.25);
    const manning = await resampleOnto(raster, grid, {}, 'classes', (code) => ({ 11: 0.03, 82: 0.05 })[code]);
    expect(new Set(manning)).toEqual(new Set([0.03, 0.05]));
    expect((await resampleOnto(raster, { ...grid, west: 900 }, {}, 'mean')).every(Number.isNaN)).toBe(true);
  });

  it('shows a large terrain in the pixels that it is allowed', () => {
    expect(sharePixels([900, 10, 400], 500)).toEqual([245, 10, 245]);
    const raster = turned(0, () => 7);
    const { picture, sampler } = emptyPicture(placeRaster(raster, {}), 100);
    expect(sampler.window).toEqual(wholeOf(raster));
    feed(raster, sampler, 4);
    expect(picture.heights.length).toBeLessThanOrEqual(100);
    expect(new Set(picture.heights)).toEqual(new Set([7]));
  });

  it('is measured by the benchmark', async () => {
    const shares = [];
    const { timings } = await benchTerrain(1024, { startTask() {}, update: (share) => shares.push(share) });
    expect(timings[1]).toMatchObject({ pixels: 1024, columns: 103, rows: 103 });
    for (const { meanHeight } of timings.slice(1)) expect(meanHeight).toBeCloseTo(1000, 0);
    expect(shares.at(-1)).toBe(1);
  });
});

describe('terrain in degrees', () => {
  const tile = (west, south, heightAt) => asciiGrid(20, 20, heightAt, { size: 0.001, west, south });

  it.each([
    [-118.2, 34.3, 32611],
    [241.8, 34.3, 32611],
    [179.995, -17, 32701],
    [10, 86, 5041],
  ])('at %f, %f goes to EPSG:%i, with each height in its place', async (west, south, epsg) => {
    const slope = (longitude, latitude) => 1000 * (longitude - west) + 3000 * (latitude - south);
    const { model, crs, warnings } = await build({}, { 'dem.asc': tile(west, south, slope), 'dem.prj': GEOGRAPHIC });
    expect(crs).toEqual({ epsg });
    expect(warnings[0]).toContain(`to EPSG:${epsg}`);
    const cell = Math.floor(model.grid.rows / 2) * model.grid.columns + Math.floor(model.grid.columns / 2);
    const [longitude, latitude] = transformBetween(WGS84, crs).inverse(centreOf(model.grid, cell));
    expect(model.bed[cell]).toBeCloseTo(slope(west + ((longitude - west + 720) % 360), latitude), 1);
  });

  it('leaves no seam between tiles, reports their holes, and warns of edges that nodata walls off', async () => {
    const holed = (x, y) => (Math.hypot(x - 8.0105, y - 60.0105) < 1e-4 ? -9999 : 5);
    const files = {
      'a.asc': tile(8, 60, holed),
      'b.asc': tile(8.02, 60, () => 5),
      'a.prj': GEOGRAPHIC,
      'b.prj': GEOGRAPHIC,
    };
    const project = {
      terrain: [{ file: 'a.asc' }, { file: 'b.asc' }],
      grid: { cellSize: 7 },
      edges: { north: 'open' },
    };
    const { model, warnings } = await build(project, files);
    expect(new Set(model.bed)).toEqual(new Set([5, NaN]));
    const cells = Number(/has 1 hole of nodata \((\d+) cells/.exec(warnings.join())[1]);
    expect((cells * 7 ** 2) / (55.8 * 111.4)).toBeCloseTo(1, 1);
    expect(warnings.join()).toMatch(/short of the grid's edge on the north\./);
  });

  it('is recognised without a .prj, unless the project says that it is local', async () => {
    const files = { 'dem.asc': tile(-118.2, 34.3, (x) => 1e4 * (x + 118.2)) };
    expect((await build({}, files)).warnings[0]).toMatch(/seems to be in longitude and latitude/);
    expect((await build({ crs: 'local' }, files)).model.grid.cellSize).toBe(0.001);
  });

  it.each([
    [{ crs: 'EPSG:32618' }, tile(-118.2, 34.3, () => 0), /dem.asc: reaches too far from where EPSG:32618/],
    [{}, asciiGrid(36, 18, () => 0, { west: -180, south: -90 }), /dem.asc: reaches too far/],
    [{}, asciiGrid(2, 2, () => 0, { west: 4e5, south: 4e6 }), /dem.asc: lies nowhere on earth/],
  ])('is refused where it cannot be true to scale, case %#', async (project, grid, message) => {
    expect((await refusal(build(project, { 'dem.asc': grid, 'dem.prj': GEOGRAPHIC }))).message).toMatch(message);
  });
});

describe('layers', () => {
  const ground = (x, y) => 200 + 0.3 * x + 5 * Math.sin(y / 9);
  const warningsOf = async (top) => {
    const files = { 'dem.asc': asciiGrid(10, 6, ground), 'top.asc': asciiGrid(16, 10, top, { size: 5 }) };
    const terrain = [{ file: 'dem.asc' }, { file: 'top.asc' }];
    const { warnings } = await build({ terrain, rain: { intensity: 1 } }, files);
    const view = await describeTerrain(join(writeFiles(files), 'p.freshet'), { terrain });
    return [warnings.join(), view.warnings.join()];
  };

  it.each([
    [(x, y) => ground(x, y) / 0.3048, /top.asc is about 3.28 times.*unit: it may be in feet/],
    [(x, y) => ground(x, y) * 0.3048, /top.asc is about 0.30 times.*beneath may be in feet/],
    [(x, y) => ground(x, y) - 30, /top.asc lies about 30 m below.*datum/],
    [(x, y) => ground(x, y) - (x < 20 ? 8 : 0), /^$/],
  ])('are compared where they overlap, case %#', async (top, message) => {
    for (const warnings of await warningsOf(top)) expect(warnings).toMatch(message);
  });

  it('in feet across are guessed to be in feet up, unless the project says otherwise', async () => {
    const files = { 'dem.asc': asciiGrid(10, 6, () => 100), 'dem.prj': 'LOCAL_CS["Site",UNIT["foot",0.3048]]' };
    const { model, warnings } = await build({ grid: { cellSize: 3.048 } }, files);
    expect(model.grid).toMatchObject({ columns: 10, rows: 6 });
    expect(new Set(model.bed)).toEqual(new Set([30.48]));
    expect(warnings.join()).toMatch(/feet are a guess, from its coordinates.*"verticalUnit"/);
    expect((await build({ terrain: [{ file: 'dem.asc', verticalUnit: 'm' }] }, files)).model.bed[0]).toBe(100);
  });

  it.each(['', 'Projection BONNE\nUnits METERS'])(
    'with a .prj that is of no use get a warning, case %#',
    async (prj) => {
      expect((await build({}, { 'dem.prj': prj })).warnings[0]).toMatch(/dem.prj names no system/);
    },
  );

  it('of depths are turned into heights', async () => {
    const prj = 'LOCAL_CS["Site",UNIT["metre",1],VERTCS["Chart",PARAMETER["Direction",-1.0],UNIT["Meter",1.0]]]';
    const { model, warnings } = await build({}, { 'dem.asc': asciiGrid(2, 2, () => 12), 'dem.prj': prj });
    expect([model.bed[0], warnings.join()]).toEqual([-12, expect.stringMatching(/positive down/)]);
  });
});

describeShared('the reprojected variants', 'formats', () => {
  const variant = (name) => sharedPath('formats/variants', name);
  const NAMES = ['lonlat_nan.tif', 'lonlat_nan.asc', 'webmercator.tif', 'stateplane_usfeet_xyz.tif'];
  const reference = () => build({ terrain: [{ file: variant('reference.tif') }] });

  it.each(NAMES)('%s gives the ground of the reference, in the model and in the app', async (name) => {
    const { grid, bed } = (await reference()).model;
    const project = await firstProject([variant(name)]);
    expect(project.crs).toBe('EPSG:32611');
    const { model } = await build({ terrain: project.terrain, grid: { cellSize: 10 } });
    const { key } = await describeTerrain(variant(name), project);
    const points = [...bed.keys()].map((cell) => centreOf(grid, cell));
    const { west, south, columns } = model.grid;
    const modelled = points.map(
      ([x, y]) => model.bed[Math.floor((y - south) / 10) * columns + Math.floor((x - west) / 10)],
    );
    const shown = [...(await sampleTerrain(key, points))];
    // The slopes are steep: the reference misses itself by 9 m when moved by one pixel. The app gives whole pixels.
    for (const [heights, metres] of [
      [modelled, 2],
      [shown, 5],
    ]) {
      const errors = heights.map((height, cell) => height - bed[cell]).filter(Number.isFinite);
      expect(errors.length).toBeGreaterThan(0.98 * bed.length);
      expect(sum(errors.map(Math.abs)) / errors.length).toBeLessThan(metres);
      if (heights === modelled) expect(Math.abs(sum(errors) / errors.length)).toBeLessThan(0.5);
    }
  });

  it('lie on each other without a warning of unit or datum', async () => {
    const { warnings } = await build({ terrain: ['reference.tif', ...NAMES].map((name) => ({ file: variant(name) })) });
    expect(warnings.join()).not.toMatch(/looks like/);
  });

  it('keep a system that differs from the declared one only in its spelling', async () => {
    const { model } = await build({ crs: 'EPSG:28992', terrain: [{ file: sharedPath('formats/geotiff/meuse.tif') }] });
    expect(model.grid).toEqual({ west: 178400, south: 329400, cellSize: 40, columns: 80, rows: 115 });
  });

  it.runIf(hasGdal).each([
    ['variants/lonlat_nan.tif', 'EPSG:32611', 1],
    ['variants/webmercator.tif', 'EPSG:3310', 1],
    ['variants/reference.tif', 'EPSG:32610', 1],
    ['variants/stateplane_usfeet_xyz.tif', 'EPSG:26911', 1200 / 3937],
    ['geotiff/geomatrix.tif', 'EPSG:32611', 1],
  ])('%s in %s is what gdalwarp makes of it', async (name, crs, scale) => {
    const file = sharedPath('formats', name);
    const cellSize = name.includes('geomatrix') ? 2 : 15;
    const { grid, bed } = (await build({ crs, terrain: [{ file }], grid: { cellSize } })).model;
    const out = join(writeFiles({}), 'out.tif');
    const bounds = [grid.west, grid.south, grid.west + grid.columns * cellSize, grid.south + grid.rows * cellSize];
    const options = `-q -novshift -et 0 -r bilinear -ot Float64 -dstnodata nan -t_srs ${crs} -te ${bounds.join(' ')} -ts ${grid.columns} ${grid.rows}`;
    execFileSync('gdalwarp', [...options.split(' '), file, out]);
    const theirs = await resampleOnto(await openRaster(out), grid, {}, 'mean');
    const errors = theirs
      .map((height, cell) => Math.abs(height * scale - bed[cell]))
      .filter(Number.isFinite)
      .sort();
    const unmatched = theirs.filter((height, cell) => Number.isNaN(height) !== Number.isNaN(bed[cell]));
    expect(unmatched.length / bed.length).toBeLessThan(0.002);
    // Beside nodata the two weigh the remaining pixels differently.
    expect(errors[Math.floor(0.98 * errors.length)]).toBeLessThan(0.03);
  });
});
