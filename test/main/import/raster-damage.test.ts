import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { InputError } from '../../../src-common/input-error.ts';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import { refusal, writeFiles } from '../model/support.ts';

async function readCorner(path) {
  const raster = await openRaster(path, 'anything');
  return raster.readWindow({
    column: 0,
    row: 0,
    columns: Math.min(400, raster.columns),
    rows: Math.min(400, raster.rows),
  });
}

function copyOf(file) {
  const header = readFileSync(sharedPath('formats/variants/esri_float.hdr'));
  const folder = writeFiles({
    'esri_float.hdr': header,
    'esri_float.flt': readFileSync(sharedPath('formats/variants/esri_float.flt')),
  });
  return { bytes: readFileSync(sharedPath('formats', file)), path: join(folder, basename(file)) };
}

describeShared('damaged rasters', 'formats', () => {
  const FILES = [
    ...'lzw_pred2_int16.tif deflate_pred3_float32_tiled.tif bigendian_packbits.tif bigtiff_float64.tif zstd.tif lerc.tif classic.nc netcdf4.nc raster.gpkg esri_float.flt'
      .split(' ')
      .map((name) => `variants/${name}`),
    ...'N10W110.hgt.zip n43.dt0 NewcastleCentreDEM_2m.img 114p01_0100_deme_truncated.dem'
      .split(' ')
      .map((name) => `other-raster/${name}`),
    'geoclaw/etopo1_10min.asc',
  ];

  it.each(FILES)('refuses %s when cut short', async (file) => {
    const { bytes, path } = copyOf(file);
    for (const share of [0.002, 0.01, 0.1, 0.5, 0.9]) {
      writeFileSync(path, bytes.subarray(0, Math.ceil(share * bytes.length)));
      expect((await refusal(readCorner(path))).message).toContain(basename(file));
    }
  });

  it.each([...FILES, 'geoclaw/flat.tt1', 'variants/esri_float.hdr'])(
    'reads or names %s with bytes changed',
    async (file) => {
      const { bytes, path } = copyOf(file);
      const last = bytes.length - 1;
      const near = fc.nat(Math.min(last, 1200));
      const place = fc.oneof(
        fc.nat(last),
        near,
        near.map((back) => last - back),
      );
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.tuple(fc.noBias(place), fc.nat(255)), { minLength: 1, maxLength: 6 }),
          async (changes) => {
            const changed = Buffer.from(bytes);
            for (const [at, byte] of changes) changed[at] = byte;
            writeFileSync(path, changed);
            await readCorner(path.replace(/hdr$/, 'flt')).catch((error) => {
              expect(error).toBeInstanceOf(InputError);
              expect(error.message).toContain(basename(file).split('.')[0]);
            });
          },
        ),
        { seed: 11, numRuns: 20, endOnFailure: true },
      );
      // The decoders that run in WebAssembly keep their state, and must have survived.
      writeFileSync(path, bytes);
      expect((await readCorner(path.replace(/hdr$/, 'flt'))).length).toBeGreaterThan(0);
    },
  );
});
