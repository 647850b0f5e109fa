import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { scanNumbers } from '../../../src-main/import/scan-numbers.ts';
import { hasGdal } from '../../support/gdal.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { asciiGrid, build, refusal, writeFiles } from '../model/support.ts';

const read = async (content) => (await openRaster(join(writeFiles({ dem: content }), 'dem'))).read();

describeShared('the format samples', 'formats', () => {
  const onSample = (file) => build({ terrain: [{ file: sharedPath('formats', file) }] });

  it('keeps user-defined keys', async () => {
    expect((await onSample('geotiff/meuse.tif')).crs.geoKeys).toMatchObject({ 3075: 16, 3082: [155000] });
  });

  it.each(['reference.tif', 'cog_overviews.tif', 'plain.asc'])('refuses %s when cut short', async (file) => {
    const bytes = readFileSync(sharedPath('formats/variants', file));
    for (const length of [6, 100, 300, 1000, bytes.length >> 1, bytes.length - 20]) {
      expect((await refusal(read(bytes.subarray(0, length)))).message).toMatch(/dem: /);
    }
  });
});

describe.runIf(hasGdal)('what GDAL writes', () => {
  const source = asciiGrid(40, 600, (x, y) => (y > 5000 ? -9999 : 100.5 + x + y));
  const viaGdal = (options, tool = 'gdal_translate') => {
    const folder = writeFiles({ 'in.asc': source });
    execFileSync(tool, ['-q', ...options.split(' '), 'in.asc', 'out.tif'], { cwd: folder });
    return build({ terrain: [{ file: join(folder, 'out.tif') }] });
  };

  it.each([
    // Sparse, because GDAL 3.6 writes the empty strips of a big-endian file in the wrong byte order.
    ['-co ENDIANNESS=BIG -co BLOCKYSIZE=1 -co SPARSE_OK=YES'],
    ['-co ENDIANNESS=BIG -co BIGTIFF=YES -co BLOCKYSIZE=1 -co SPARSE_OK=YES'],
    ['-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES'],
    ['-dstnodata nan -co SPARSE_OK=YES -co BLOCKYSIZE=4', 'gdalwarp'],
  ])('reads %s', async (options, tool = undefined) => {
    const { model, warnings } = await viaGdal(options, tool);
    expect(model.bed).toEqual((await build({}, { 'dem.asc': source })).model.bed);
    expect(warnings.join()).not.toMatch(/declare/);
  });

  it('converts the heights of a vertical system in feet', async () => {
    expect((await viaGdal('-a_srs EPSG:26911+6360')).model.bed[0]).toBeCloseTo((110.5 * 1200) / 3937, 7);
  });
});

describe('ESRI ASCII', () => {
  const clean = asciiGrid(2, 2, (x, y) => (x > y ? -9999 : x + y + 0.25));

  it.each([
    `\uFEFF${clean.toUpperCase().replaceAll('\n', '\r\n')}`,
    clean.replaceAll('\n', '\r').replaceAll('.', ','),
    Buffer.from(`\uFEFF${clean}`, 'utf16le'),
    `${clean.replace(/-9999\n$/, 'NaN')}\x1a`,
  ])('reads variant %#', async (content) => {
    expect([...(await read(content))]).toEqual([20.25, 30.25, 10.25, NaN]);
  });

  it.each([
    [`${clean}7`, /has 5/],
    [clean.replace('30.25', '3O'), /line 7: "3O"/],
    [clean.replace('cellsize 10\n', ''), /lacks cellsize/],
    [clean.replace('ncols 2', 'ncols 2000000000'), /truncated/],
    [clean.replace('20.25', '1,020'), /decimal/],
  ])('refuses case %#', async (content, message) => {
    expect((await refusal(read(content))).message).toMatch(message);
  });

  it('parses numbers to the same bits as JavaScript', () => {
    const word = fc.tuple(fc.double({ min: -1e5, max: 1e5, noNaN: true }), fc.nat(18));
    const words = fc.array(word.map(([value, digits]) => (digits ? value.toFixed(digits) : String(value))));
    fc.assert(
      fc.property(words, (words) => {
        const values = new Float64Array(words.length);
        scanNumbers(Buffer.from(words.join(' ')), 0, values);
        expect([...values]).toEqual(words.map(Number));
      }),
      { seed: 2 },
    );
  });
});
