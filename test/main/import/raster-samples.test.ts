import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inspectRaster } from '../../../src-main/import/inspect-raster.ts';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { buildTerrain, startBuild } from '../../../src-main/model/terrain.ts';
import { loadProject } from '../../../src-main/project/load-project.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { refusal, sum, writeFiles } from '../model/support.ts';
import { cornersOf } from './raster-support.ts';

const US_FOOT = 1200 / 3937;
const IN_FEET = /stateplane_usfeet|epsg_2853_with_us_feet/;

async function groundOf(file, more = {}) {
  const project = { format: 1, terrain: [{ file: sharedPath('formats', file) }], duration: 1, ...more };
  const build = startBuild(await loadProject(join(writeFiles({ 'p.freshet': JSON.stringify(project) }), 'p.freshet')));
  const terrain = await buildTerrain(build);
  expect(terrain).toBeDefined();
  return terrain;
}

describeShared('the format samples', 'formats', () => {
  const [names, ...lines] = readFileSync(sharedPath('formats/manifest.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rasters = lines
    .map((line) => Object.fromEntries(names.map((name, at) => [name, line[at]])))
    .filter(({ cols }) => cols);

  it.each(rasters)('reads $file as GDAL does', async ({ file, cols, rows, geotransform, scale, offset, ...gdal }) => {
    const found = await inspectRaster(sharedPath('formats', file));
    expect([found.columns, found.rows]).toEqual([Number(cols), Number(rows)]);
    for (const figure of ['min', 'max', 'mean']) {
      if (gdal[figure] === '') expect(found[figure]).toBeNull();
      else {
        const expected =
          (Number(gdal[figure]) * Number(scale || 1) + Number(offset)) * (IN_FEET.test(file) ? US_FOOT : 1);
        // JPEG decoders differ in how they fill in colour.
        const tolerance = gdal.driver === 'MBTiles' ? 2e-3 : 2e-6;
        expect(Math.abs(found[figure] - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
      }
    }
    // GDAL passes over this file's coordinates, which run from -10 to 10.
    const transform = file.endsWith('scale_offset.nc')
      ? [-10.5, 1, 0, -10.5, 0, 1]
      : geotransform.split(' ').map(Number);
    const pixel = Math.hypot(transform[1], transform[4]);
    const expected = cornersOf({ ...found, transform });
    // GDAL moves an MBTiles file's pixels to its bounds, by a part of a pixel.
    const tolerance = pixel * (gdal.driver === 'MBTiles' ? 0.5 : 1e-4);
    cornersOf(found).forEach((term, at) => expect(Math.abs(term - expected[at])).toBeLessThan(tolerance));
    if (gdal.crs) expect(found.crs).not.toBe('local');
  });

  const variants = rasters.map(({ file }) => file).filter((file) => file.startsWith('variants/'));
  const isResampled = (file) => /lonlat|webmercator|dx_dy|stateplane/.test(file);

  it('has all 23 layouts', () => expect(variants).toHaveLength(23));

  it.each(variants.filter((file) => !isResampled(file)))('puts %s on the reference, cell for cell', async (file) => {
    const [expected, { grid, bed, crs }] = [await groundOf('variants/reference.tif'), await groundOf(file)];
    for (const key in expected.grid) expect(grid[key]).toBeCloseTo(expected.grid[key], 5);
    expect(bed.every((height, cell) => Math.abs(height - expected.bed[cell]) < 1e-6)).toBe(true);
    expect(crs.epsg).toBe(/worldfile|\.xyz/.test(file) ? undefined : 32611);
  });

  it.each(variants.filter(isResampled))('puts %s where the reference is', async (file) => {
    const expected = await groundOf('variants/reference.tif');
    const { grid, bed } = await groundOf(file, { crs: 'EPSG:32611', grid: { cellSize: 30 } });
    const { west, south, columns, rows } = expected.grid;
    /** Against the reference, interpolated at each cell's centre after a move by part of a cell. */
    const errorsAt = (east, north) =>
      [...bed].flatMap((height, cell) => {
        const x = (grid.west - west) / 30 + (cell % grid.columns) + east;
        const y = (grid.south - south) / 30 + Math.floor(cell / grid.columns) + north;
        if (x < 3 || y < 3 || x > columns - 4 || y > rows - 4) return [];
        const along = (at) => expected.bed[at] + (x % 1) * (expected.bed[at + 1] - expected.bed[at]);
        const corner = Math.floor(y) * columns + Math.floor(x);
        return height - (along(corner) + (y % 1) * (along(corner + columns) - along(corner)));
      });
    const mean = (values) => sum(values) / values.length;
    const meanError = (east, north) => mean(errorsAt(east, north).map(Math.abs));
    // Each was resampled twice, on slopes of about 30°. The pixels of dx_dy are 45 m tall, and become steps.
    expect(meanError(0, 0)).toBeLessThan(file.includes('dx_dy') ? 3 : 1.5);
    expect(Math.abs(mean(errorsAt(0, 0)))).toBeLessThan(0.1);
    for (const move of [0.2, -0.2])
      expect(Math.min(meanError(move, 0), meanError(0, move))).toBeGreaterThan(meanError(0, 0));
  });

  it.each([
    ['etopo1_10min.asc', 7, 4, -125, 48, 1 / 6, -89],
    ['kahului_sample_1s.tt2', 65, 46, 203.5190431845593, 20.89008745587743, 2.80337756323e-4, 3.339],
    ['topo2.topotype2', 21, 51, -0.5, -0.1, 0.01, -1904.83741803596],
    ['unstructured_test_data.tt3', 100, 100, 0, 0, 0.01, 0],
    ['TetonDamLargeLowRes.topo', 481, 175, 0, 0, 100, 46.1617431641],
    ['flat.tt1', 2, 2, -100, -100, 200, -10],
  ])("centres the cells of GeoClaw's %s on its points", async (file, columns, rows, x, y, step, northWest) => {
    const raster = await openRaster(sharedPath('formats/geoclaw', file));
    expect([raster.columns, raster.rows, (await raster.read())[0]]).toEqual([columns, rows, northWest]);
    [x - step / 2, step, 0, y + (rows - 0.5) * step, 0, -step].forEach((term, at) =>
      expect(raster.transform[at]).toBeCloseTo(term, 9),
    );
  });

  it.each([
    ['geoclaw/dtopo3.tt1', /dtopo/],
    ['geoclaw/alaska1964_test_data.tt3', /dtopo/],
    ['geoclaw/tohoku_test_data.tt3', /dtopo/],
    ['tiles/world_l1.mbtiles', /picture/],
    ['tiles/stamen_toner_z3.pmtiles', /not a raster/],
    ['vector/nc.gpkg', /no raster/],
    ['variants/esri_float.hdr', /only describes/],
  ])('says why %s is no terrain', async (file, reason) => {
    expect((await refusal(openRaster(sharedPath('formats', file)))).message).toMatch(reason);
  });
});
