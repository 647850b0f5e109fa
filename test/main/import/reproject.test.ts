import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { referenceFromPrj } from '../../../src-main/import/prj.ts';
import { referenceFromEpsg, referenceFromWkt, transformBetween, WGS84 } from '../../../src-main/import/reproject.ts';
import { hasGdal } from '../../support/gdal.ts';
import { asciiGrid, writeFiles } from '../model/support.ts';

const apart = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);
const place = (reference, point) => transformBetween(WGS84, reference.crs).forward(point);

const ALBERS = `Projection ALBERS\nDatum NAD83\nZunits NO\nUnits METERS\nXshift 0.0\nYshift 0.0\nParameters
 29 30 0.000 /* 1st standard parallel\n 45 30 0.000 /* 2nd\n-96 0 0.000 /* meridian\n 23 0 0.000\n0.0\n0.0\n`;

it("gives the Ordnance Survey's worked example, and shifts its datum", () => {
  const osgb36 = [1 + 43 / 60 + 4.5177 / 3600, 52 + 39 / 60 + 27.2531 / 3600];
  const transform = transformBetween(referenceFromEpsg(4277), { epsg: 27700 });
  expect(apart(transform.forward(osgb36), [651409.903, 313177.27])).toBeLessThan(0.002);
  expect(transform.caveat).toBeUndefined();
  const fromWgs84 = transformBetween(WGS84, { epsg: 27700 });
  expect(apart(fromWgs84.forward(osgb36), [651409.903, 313177.27])).toBeGreaterThan(100);
  expect(fromWgs84.caveat).toMatch(/datum was shifted/);
});

it('comes back to where it started', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const systems = fc.constantFrom(2229, 3857, 5070, 26711, 32611);
  const property = fc.property(systems, within(-120, -114), within(32, 36), (epsg, ...point) => {
    const { forward, inverse } = transformBetween(WGS84, { epsg });
    expect(apart(inverse(forward(point)), point)).toBeLessThan(1e-7);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('gives NaN off the earth, and knows no code that is not a horizontal system', () => {
  expect(place(referenceFromEpsg(32611), [10, 95])).toEqual([NaN, NaN]);
  for (const code of [0, 5703, 4978, 32767, 999999]) expect(referenceFromEpsg(code)).toBeUndefined();
});

it('says so when a datum is not known, and refuses a projection that is not', () => {
  const unknown = referenceFromPrj('+proj=utm +zone=30 +ellps=intl');
  expect(transformBetween(unknown, { epsg: 32630 }).caveat).toMatch(/not known/);
  const { wkt } = unknown.crs;
  const odd = referenceFromWkt(wkt.replace(/,EXTENSION.*\]\]/, ']').replace('custom_proj4', 'Odd'));
  expect(() => transformBetween(odd, { epsg: 32630 })).toThrow(/cannot convert/);
});

describe("ArcInfo's keywords", () => {
  it.each([
    [ALBERS, 5070],
    ['Projection STATEPLANE\r\nFipszone 405\r\nDatum NAD83\r\nUnits FEET\r\nParameters', 2229],
    ['Projection STATEPLANE\nFipszone 405\nDatum NAD27\nUnits FEET', 26745],
    ['Projection UTM\nZone 11\nDatum NAD27\nUnits METERS', 26711],
    ['Projection GEOGRAPHIC\nDatum NAD27\nUnits DD', 4267],
  ])('give the system of case %#', (text, epsg) => {
    const [reference, listed] = [referenceFromPrj(text), referenceFromEpsg(epsg)];
    expect(reference.notMetres).toBe(listed.notMetres);
    expect(apart(place(reference, [-118.2, 34.3]), place(listed, [-118.2, 34.3]))).toBeLessThan(0.005);
  });

  it('never crash the reader, however they are damaged', () => {
    const scraps = fc.oneof(fc.string(), fc.constantFrom('\n', '-', '1e999', '"', 'Zone 99\n', 'Units 0\n'));
    const property = fc.property(fc.nat(ALBERS.length), fc.nat(12), scraps, (at, cut, scrap) => {
      const reference = referenceFromPrj(ALBERS.slice(0, at) + scrap + ALBERS.slice(at + cut));
      expect(reference === undefined || typeof reference.crs === 'object').toBe(true);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

describe.runIf(hasGdal)('beside GDAL', () => {
  const run = (tool, args, options = {}) => execFileSync(tool, args, { encoding: 'utf8', ...options }).trim();
  const byGdal = (system, point) =>
    run('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', system], { input: point.join(' ') })
      .split(' ')
      .map(Number);

  // Where the datum changes, GDAL may choose other parameters, or a grid.
  it.each([
    [2229, [-118.2, 34.3], 0.01],
    [3857, [-118.2, 34.3], 0.01],
    [3031, [110, -66], 0.01],
    [3078, [-85, 44], 0.01],
    [2053, [29.2, -26], 0.01],
    [27700, [-1.6, 55], 3],
    [28992, [5.7, 51], 1],
    [31370, [4.4, 50.8], 1],
    [2056, [8.5, 47.3], 1],
    [27200, [174.8, -41.3], 5],
  ])(
    'EPSG:%i is the same by code, as text in three dialects, and in user-defined keys',
    async (epsg, point, metres) => {
      const texts = ['wkt1', 'wkt2', 'wkt_esri'].map((form) =>
        run('gdalsrsinfo', ['--single-line', '-o', form, `EPSG:${epsg}`]),
      );
      const folder = writeFiles({ 'in.asc': asciiGrid(1, 1, () => 0) });
      const nameless = texts[0].replace(/,AUTHORITY\["EPSG","\d+"\]\]$/, ']').replace(/"[^"]+"/, '"nameless"');
      run('gdal_translate', ['-q', '-a_srs', nameless, 'in.asc', 'out.tif'], { cwd: folder });
      const { reference: keyed } = await openRaster(join(folder, 'out.tif'));
      const expected = byGdal(`EPSG:${epsg}`, point);
      for (const crs of [{ epsg }, ...texts.map((wkt) => ({ wkt })), keyed.crs]) {
        expect(apart(place({ crs }, point), expected), JSON.stringify(crs)).toBeLessThan(metres);
      }
    },
  );

  it('turns the axes of an old Austrian cadastre', () => {
    expect(apart(place({ crs: { epsg: 8044 } }, [14.4, 50]), byGdal('EPSG:8044', [14.4, 50]))).toBeLessThan(1);
  });

  it("carries ArcInfo's system into a GeoTIFF", async () => {
    const path = join(writeFiles({}), 'out.tif');
    const grid = { west: 0, south: 0, cellSize: 1, columns: 1, rows: 1 };
    await writeGeotiff(path, { grid, crs: referenceFromPrj(ALBERS).crs, values: new Float32Array(1) });
    const written = run('gdalsrsinfo', ['-o', 'proj4', path]);
    expect(apart(byGdal(written, [-100, 40]), byGdal('EPSG:5070', [-100, 40]))).toBeLessThan(0.01);
  });
});
