import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { usualTimes } from '../../../src-main/export/vector/flood-layers.ts';
import { ShapeTracer } from '../../../src-main/export/vector/flood-shapes.ts';
import { gdalProjString, gdalQuery, hasGdal } from '../../support/gdal.ts';
import { GRID, madeRun } from './support.ts';

const signedArea = (ring) =>
  ring.slice(1).reduce((sum, [x, y], at) => sum + (ring[at][0] * y - x * ring[at][1]) / 2, 0);
const featuresIn = ({ path }) => JSON.parse(readFileSync(path, 'utf8')).features;

/** Dense enough for islands in holes, and for patches that meet themselves at corners. */
const draws = fc.sample(fc.noBias(fc.integer({ min: 0, max: 99 })), { seed: 1, numRuns: GRID.columns * GRID.rows });
const speckled = (column, row) => (draws[row * GRID.columns + column] < 68 ? 1 : NaN);
const wetCells = draws.flatMap((draw, cell) => (draw < 68 ? [cell] : []));
const meanOf = (along) => wetCells.reduce((sum, cell) => sum + (along(cell) + 0.5) * 10, 0) / wetCells.length;
const SUMS =
  'SELECT SUM(ST_Area(geom)) area, SUM(area_m2) stated, MIN(ST_IsValid(geom)) valid, ' +
  'SUM(ST_NumInteriorRing(geom)) holes, ST_X(ST_Centroid(ST_Collect(geom))) x, ST_Y(ST_Centroid(ST_Collect(geom))) y FROM shapes';

describe('outlines', () => {
  it('have the area of their cells, in closed rings that never touch themselves and turn as RFC 7946 asks', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 8 }),
      fc.array(fc.boolean(), { minLength: 64, maxLength: 64 }),
      (columns, wet) => {
        const patches = new ShapeTracer({ west: 0, south: 0, cellSize: 2, columns, rows: 8 }).patches(
          (cell) => wet[cell],
        );
        for (const { parts, area } of patches) {
          expect(parts.map((ring) => signedArea(ring) > 0)).toEqual(parts.map((_, index) => index === 0));
          expect(parts.reduce((sum, ring) => sum + signedArea(ring), 0)).toBe(area);
          for (const ring of parts) expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
        }
        expect(patches.reduce((sum, { area }) => sum + area, 0)).toBe(
          4 * wet.slice(0, 8 * columns).filter(Boolean).length,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('nest by depth, and say when the run was cut short', async () => {
    const { exported } = await madeRun({
      depth: (column) => (column + 1) / 10,
      summary: { status: 'cancelled', time: 90 },
    });
    const file = await exported('outline', 'a.geojson', { depths: [3, 0] });
    expect(featuresIn(file).map(({ properties }) => properties)).toEqual([
      { depth_m: 0.01, area_m2: 120_000, run_status: 'cancelled' },
      { depth_m: 3, area_m2: 30_000, run_status: 'cancelled' },
    ]);
    expect(file.warnings.join()).toMatch(/cancelled at 90 s of 600 s.*local coordinates/);
  });

  it('are refused where they would mislead', async () => {
    const { exported } = await madeRun({});
    await expect(exported('outline', 'a.kmz')).rejects.toThrow(/KMZ needs longitude and latitude/);
    await expect(exported('outline', 'a.shp', { depths: [0.001] })).rejects.toThrow(/only water deeper than 0.01 m/);
    await expect(exported('arrival', 'a.shp', { times: [601] })).rejects.toThrow(/ends at 600 s/);
    await expect(exported('outline', 'a.gpkg')).rejects.toThrow(/a.gpkg: the ending/);
  });

  it('stay in one piece across 180°', async () => {
    const grid = { ...GRID, west: 815_000, south: 8_100_000, cellSize: 200 };
    const [{ geometry }] = featuresIn(
      await (await madeRun({ crs: { epsg: 32760 }, grid })).exported('outline', 'a.json'),
    );
    const longitudes = geometry.coordinates[0].map(([longitude]) => longitude);
    expect([Math.min(...longitudes) < 180, Math.max(...longitudes) > 180]).toEqual([true, true]);
    expect(Math.max(...longitudes) - Math.min(...longitudes)).toBeLessThan(0.1);
  });
});

describe('arrival contours', () => {
  it('lie on the circle that a front has reached', async () => {
    const { exported } = await madeRun({ arrival: (column, row) => 10 * Math.hypot(column - 19.5, row - 14.5) });
    const [{ geometry }, ...others] = featuresIn(await exported('arrival', 'a.json', { times: [120] }));
    expect([others, geometry.coordinates[0]]).toEqual([[], geometry.coordinates.at(-1)]);
    for (const [x, y] of geometry.coordinates) expect(Math.hypot(x - 412_200, y - 3_801_150)).toBeCloseTo(120, 0);
  });

  it('cross a channel of one cell, and do not follow its banks', () => {
    const values = Float32Array.of(NaN, NaN, NaN, 0, 10, 50, NaN, NaN, NaN);
    const lines = new ShapeTracer({ west: 0, south: 0, cellSize: 4, columns: 3, rows: 3 }).contours(values, 20);
    expect(lines.map(String)).toEqual(['8,4,7,6,8,8']);
  });

  it('come at round times, and never after the run', () => {
    expect(usualTimes(Float32Array.of(NaN, 0, 3900), 4000)).toEqual([600, 1200, 1800, 2400, 3000, 3600, 4000]);
  });
});

describe.skipIf(!hasGdal)('GDAL', () => {
  it.each(['a.geojson', 'a.shp', 'a.shp.zip', 'a.kmz'])('finds valid polygons on the wet cells in %s', async (name) => {
    const { exported } = await madeRun({ crs: { epsg: 32611 }, depth: speckled, summary: { name: '<a> & \u0001]]>' } });
    const [found] = gdalQuery((await exported('outline', name)).path, SUMS, '-t_srs', 'EPSG:32611');
    expect(found).toMatchObject({ valid: 1, stated: 100 * wetCells.length });
    expect(found.holes).toBeGreaterThan(20);
    expect(found.area).toBeCloseTo(100 * wetCells.length, 0);
    expect(found.x).toBeCloseTo(GRID.west + meanOf((cell) => cell % 40), 2);
    expect(found.y).toBeCloseTo(GRID.south + meanOf((cell) => Math.floor(cell / 40)), 2);
  });

  it.each(['a.shp', 'a.kmz'])('finds the contours and their times in %s', async (name) => {
    const { exported } = await madeRun({ crs: { epsg: 32611 }, arrival: (column) => 10 * column + 5 });
    const sql = 'SELECT time_s, label, ROUND(ST_MinX(geom), 2) x, ROUND(ST_Length(geom), 2) length FROM shapes';
    expect(
      gdalQuery((await exported('arrival', name, { times: [60, 150] })).path, sql, '-t_srs', 'EPSG:32611'),
    ).toEqual([
      { time_s: 60, label: '1 min', x: 412_060, length: 300 },
      { time_s: 150, label: '150 s', x: 412_150, length: 300 },
    ]);
  });

  it.each(['a.geojson', 'a.shp'])('keeps the datum of a code that has no well-known text, in %s', async (name) => {
    const { exported } = await madeRun({ crs: { epsg: 27573 }, grid: { ...GRID, west: 980_000, south: 3_130_000 } });
    const [{ x, y }] = gdalQuery((await exported('outline', name)).path, SUMS, '-t_srs', 'EPSG:27573');
    expect(Math.hypot(x - 980_200, y - 3_130_150)).toBeLessThan(0.01);
  });

  it('does not take local metres for degrees', async () => {
    const { path } = await (await madeRun({})).exported('outline', 'a.geojson');
    const sql =
      'SELECT ST_Area(geom) area, (SELECT definition FROM gpkg_spatial_ref_sys WHERE srs_id = ST_SRID(geom)) system FROM shapes';
    expect(gdalQuery(path, sql)).toEqual([{ area: 120_000, system: expect.stringMatching(/^LOCAL_CS/) }]);
  });

  it('opens the Shapefile of a dry run', async () => {
    const { path, warnings } = await (await madeRun({ depth: () => NaN })).exported('outline', 'a.shp');
    expect(gdalQuery(path, 'SELECT COUNT(*) count FROM shapes')).toEqual([{ count: 0 }]);
    expect(warnings).toEqual([expect.stringMatching(/no shapes/)]);
  });

  const site = { 3072: 32767, 3074: 32767, 3075: 1, 3076: 9001, 3080: [7.25], 3082: [1234], 3092: [1] };
  it.each([
    ['a code', { epsg: 28356 }],
    ['keys', { geoKeys: { 1024: 1, 2048: 4326, ...site } }],
    ['a code in feet, used in metres', { geoKeys: { 1024: 1, 3072: 2229, 3076: 9001 } }],
  ])("finds the maps' system in a Shapefile, given as %s", async (_, crs) => {
    const { folder, exported } = await madeRun({ crs });
    const terms = (path) =>
      gdalProjString(path).replace(/\d+\.\d+/g, (number) => String(Number(Number(number).toPrecision(9))));
    expect(terms((await exported('outline', 'a.shp')).path)).toBe(terms(`${folder}/max_depth.tif`));
  });
});
