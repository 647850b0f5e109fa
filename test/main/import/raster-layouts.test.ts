import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { transformBetween } from '../../../src-main/import/reproject.ts';
import { hasGdal } from '../../support/gdal.ts';
import { asciiGrid, refusal, writeFiles } from '../model/support.ts';
import { cornersOf, northUp } from './raster-support.ts';

const [COLUMNS, ROWS] = [150, 70];
/** Rough ground, a plain and a hole, so that every kind of run and code occurs. */
const heightAt = (x, y) => (x < 400_300 && y < 3_800_200 ? -9999 : x > 401_200 ? 7 : ((x * 7919 + y * y) % 1999) - 100);
const SOURCE = asciiGrid(COLUMNS, ROWS, heightAt, { west: 400_000, south: 3_800_000 });

function viaGdal(name, options, { tool = 'gdal_translate', source = SOURCE } = {}) {
  const cwd = writeFiles({ 'in.asc': source });
  const env = { ...process.env, GDAL_PAM_ENABLED: 'NO' };
  execFileSync(tool, ['-q', ...options.split(' ').filter(Boolean), 'in.asc', name], { cwd, env, stdio: 'pipe' });
  return { path: join(cwd, name), original: join(cwd, 'in.asc') };
}

const countDifferences = (one, other, tolerance = 0) =>
  one.filter((value, at) => !(Object.is(value, other[at]) || Math.abs(value - other[at]) <= tolerance)).length;

describe.runIf(hasGdal)('rasters that GDAL writes', () => {
  const TILED = '-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16';
  it.each([
    ['a.tif', '-ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=70'],
    ['a.tif', `-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG ${TILED}`],
    ['a.tif', '-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=2'],
    ['a.tif', `-ot Float64 -co COMPRESS=ZSTD -co PREDICTOR=3 ${TILED}`],
    ['a.tif', '-ot Float32 -b 1 -b 1 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=PIXEL'],
    ['a.tif', '-ot Int32 -b 1 -b mask -co INTERLEAVE=BAND -co BLOCKYSIZE=9'],
    ['a.tif', '-ot Int16 -b 1 -b mask -co INTERLEAVE=PIXEL -co ENDIANNESS=BIG'],
    ['a.tif', '-ot Int64'],
    ['a.tif', `-ot Float32 -dstnodata nan -co COMPRESS=LERC_ZSTD ${TILED}`, 'gdalwarp'],
    ['a.tif', '-ot Float32 -dstnodata nan -co NBITS=16', 'gdalwarp'],
    ['a.tif', '-ot Int16 -co COMPRESS=LERC_DEFLATE'],
    ['a.img', '-ot Float64'],
    ['a.img', '-ot Float32 -co COMPRESSED=YES'],
    ['a.img', '-ot Int16 -co COMPRESSED=YES'],
    ['a.img', '-ot Int32 -co COMPRESSED=YES -co BLOCKSIZE=32'],
    ['a.bil', '-ot Int16 -b 1 -b mask'],
    ['a.nc', '-ot Float64 -co FORMAT=NC2 -co WRITE_BOTTOMUP=NO'],
    ['a.nc', '-ot Float32 -co FORMAT=NC4 -co COMPRESS=DEFLATE'],
    ['a.gpkg', '-ot Float32 -a_srs EPSG:32611 -co BLOCKSIZE=64'],
    ['a.gpkg', '-ot Int16 -a_srs EPSG:32611 -co BLOCKSIZE=64'],
  ])('reads %s %s, whole and by window', async (name, options, tool = undefined) => {
    const { path, original } = viaGdal(name, options, { tool });
    const [raster, expected] = [await openRaster(path), await openRaster(original)];
    expect(cornersOf(raster)).toEqual(cornersOf(expected));
    expect(countDifferences(await northUp(raster), await expected.read())).toBe(0);

    const all = await raster.read();
    const span = (most) =>
      fc
        .uniqueArray(fc.nat(most), { minLength: 2, maxLength: 2 })
        .map(([one, other]) => [Math.min(one, other), Math.abs(one - other)]);
    await fc.assert(
      fc.asyncProperty(span(COLUMNS), span(ROWS), async ([column, columns], [row, rows]) => {
        const values = await raster.readWindow({ column, row, columns, rows });
        const part = values.map((_, at) => all[(row + Math.floor(at / columns)) * COLUMNS + column + (at % columns)]);
        expect([values.length, countDifferences(values, part)]).toEqual([columns * rows, 0]);
      }),
      { seed: 5, numRuns: 6 },
    );
  });

  it("applies each GeoPackage tile's own scale", async () => {
    const { path, original } = viaGdal('a.gpkg', '-ot Float32 -a_srs EPSG:32611 -co TILE_FORMAT=PNG -co BLOCKSIZE=64');
    expect(
      countDifferences(await (await openRaster(path)).read(), await (await openRaster(original)).read(), 0.05),
    ).toBe(0);
  });

  it('reads a USGS DEM in UTM', async () => {
    const source = asciiGrid(COLUMNS, ROWS, (x, y) => heightAt(x, y), { west: 399_995, south: 3_799_995 });
    const { path, original } = viaGdal('a.dem', '-of USGSDEM -ot Int16 -a_srs EPSG:26911', { source });
    const [raster, expected] = [await openRaster(path), await openRaster(original)];
    expect([cornersOf(raster), raster.reference.crs.epsg]).toEqual([cornersOf(expected), 26911]);
    expect(countDifferences(await raster.read(), await expected.read())).toBe(0);
  });

  it.each(['S08W071.hgt', 'a.dt1'])('reads %s in the south-west, below the sea and with voids', async (name) => {
    const size = 1 / 1200;
    const source = asciiGrid(4, 4, (x, y) => (x + y < -78.6 ? -9999 : Math.round(400 * x - 100 * y + 27_450)), {
      size: (1 + size) / 4,
      west: -71 - size / 2,
      south: -8 - size / 2,
    });
    const nodata = name.endsWith('hgt') ? -32768 : -32767;
    const options = '-ot Int16 -a_srs EPSG:4326 -outsize 1201 1201';
    const { path } = viaGdal(name, options, { source: source.replaceAll('-9999', String(nodata)) });
    const raster = await openRaster(path);
    cornersOf(raster).forEach((term, at) =>
      expect(term).toBeCloseTo([-71, -70, -8, -7][at >> 1] + (at & 2 ? size : -size) / 2, 9),
    );
    const values = await raster.read();
    expect([0, 1200, 1200 * 1201, 1201 ** 2 - 1].map((cell) => values[cell])).toEqual([-188, 113, NaN, 188]);
  });

  it('takes a palette for classes, but not for heights', async () => {
    const cwd = writeFiles({
      'in.asc': asciiGrid(9, 2, (x) => Math.floor(x / 10)),
      'in.vrt': `<VRTDataset rasterXSize="9" rasterYSize="2"><GeoTransform>0,1,0,2,0,-1</GeoTransform><VRTRasterBand dataType="Byte">
        <ColorInterp>Palette</ColorInterp><ColorTable><Entry c1="9" c2="9" c3="9"/></ColorTable>
        <SimpleSource><SourceFilename>in.asc</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`,
    });
    execFileSync('gdal_translate', ['-q', '-co', 'NBITS=4', 'in.vrt', 'a.tif'], { cwd });
    expect((await refusal(openRaster(join(cwd, 'a.tif')))).message).toMatch(/picture/);
    expect((await (await openRaster(join(cwd, 'a.tif'), 'classes')).read()).join('')).toBe('012345678012345678');
  });

  it.each([
    ['a.nc', 5070],
    ['a.nc', 3035],
    ['a.nc', 3413],
    ['a.nc', 32661],
    ['a.nc', 2229],
    ['a.nc', 3395],
    ['a.nc', 32756],
    ['a.img', 5070],
    ['a.img', 3035],
    ['a.img', 2154],
    ['a.img', 32756],
    ['a.img', 2193],
  ])('places %s in EPSG:%i by its parameters alone', async (name, epsg) => {
    const { path } = viaGdal(name, `-a_srs EPSG:${epsg}`);
    // GDAL adds well-known text, which other writers do not.
    const content = readFileSync(path, 'latin1').replace(
      /crs_wkt|spatial_ref|ProjectionX/g,
      (word) => 'x' + word.slice(1),
    );
    writeFileSync(path, content, 'latin1');
    const { reference, transform } = await openRaster(path);
    const expected = execFileSync('gdaltransform', ['-s_srs', `EPSG:${epsg}`, '-t_srs', 'EPSG:4326'], {
      input: `400000 ${transform[5] < 0 ? 3_800_700 : 3_800_000}\n`,
      encoding: 'utf8',
    });
    const found = transformBetween(reference, { epsg: 4326 }).forward([transform[0], transform[3]]);
    found.forEach((angle, at) => expect(Math.abs(angle - Number(expected.split(' ')[at]))).toBeLessThan(2e-5));
  });
});
