import fc from 'fast-check';
import { fromArrayBuffer } from 'geotiff';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { gdalInfo, gdalValuesAt, hasGdal } from '../../support/gdal.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const grid = { west: 412_345.25, south: 3_801_000.5, cellSize: 2.5, columns: 300, rows: 261 };
const sample = (cell: number) => (cell % 11 === 3 ? NaN : 1000 * Math.sin(cell));

async function written(crs = {}, value = sample) {
  const path = join(scratchFolder(), 'map.tif');
  const values = Float32Array.from({ length: grid.columns * grid.rows }, (_, cell) => value(cell));
  await writeGeotiff(path, { grid, crs, values });
  return path;
}

describe('writeGeotiff', () => {
  it('gives another reader the same values, north up, at any size', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'map.tif');
    const side = fc.oneof(fc.constantFrom(1, 255, 256, 257), fc.integer({ min: 1, max: 520 }));
    const property = fc.asyncProperty(side, side, async (columns, rows) => {
      const values = Float32Array.from({ length: columns * rows }, (_, cell) => sample(cell));
      await writeGeotiff(path, { grid: { ...grid, columns, rows }, crs: {}, values });
      const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(path)).buffer)).getImage();
      const read = await image.readRasters({ interleave: true });
      const wrong = values.findIndex(
        (value, cell) =>
          read[(rows - 1 - Math.floor(cell / columns)) * columns + (cell % columns)] !== (isNaN(value) ? -9999 : value),
      );
      expect(wrong).toBe(-1);
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
    expect(readdirSync(folder)).toEqual(['map.tif']);
  });

  it.each([
    ['max', 9],
    ['min', 1],
    ['mean', 5],
  ])('keeps the %s of a thin flood in its overviews, which come first in the file', async (merging, merged) => {
    const path = join(scratchFolder(), 'map.tif');
    const values = new Float32Array(1024 * 8).fill(NaN);
    values.set([1, 9], 7 * 1024 + 1022);
    await writeGeotiff(path, { grid: { ...grid, columns: 1024, rows: 8 }, crs: {}, values, merging });
    const file = await fromArrayBuffer(new Uint8Array(readFileSync(path)).buffer);
    const images = [await file.getImage(0), await file.getImage(1), await file.getImage(2)];
    const smallest = await images[2].readRasters({ interleave: true });
    expect([smallest.length, smallest[254], smallest[255], smallest[511]]).toEqual([512, -9999, merged, -9999]);
    const offsets = await Promise.all(images.map((image) => image.fileDirectory.loadValue('TileOffsets')));
    const inOrder = offsets.toReversed().flatMap((each) => [...each]);
    expect(inOrder).toEqual(inOrder.toSorted((one, other) => one - other));
  });

  it('stores dry land in almost no space', async () => {
    expect(statSync(await written({}, () => NaN)).size).toBeLessThan(0.05 * 4 * grid.columns * grid.rows);
  });
});

describe.skipIf(!hasGdal)('GDAL', () => {
  it('finds the position, the system, the type and the nodata', async () => {
    const info = gdalInfo(await written({ epsg: 32611 }));
    expect(info.size).toEqual([300, 261]);
    expect(info.geoTransform).toEqual([412_345.25, 2.5, 0, 3_801_653, 0, -2.5]);
    expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",32611\]\]$/);
    expect(info.bands).toMatchObject([{ type: 'Float32', noDataValue: -9999 }]);
    expect(info.metadata.IMAGE_STRUCTURE).toMatchObject({ COMPRESSION: 'DEFLATE', LAYOUT: 'COG' });
    expect(info.bands[0].overviews).toEqual([{ size: [150, 131] }]);
  });

  it('finds each value at its place on the ground', async () => {
    const cells = [0, 3, 299, 256, 4 * 300 + 255, 5 * 300 + 256, 260 * 300, 261 * 300 - 1];
    const points = cells.map((cell) => [
      grid.west + ((cell % 300) + 0.5) * 2.5,
      grid.south + (Math.floor(cell / 300) + 0.5) * 2.5,
    ]);
    const expected = cells.map((cell) => Math.fround(isNaN(sample(cell)) ? -9999 : sample(cell)));
    expect(gdalValuesAt(await written(), points).map(Math.fround)).toEqual(expected);
  });

  it('finds no system in a local raster', async () => {
    expect(gdalInfo(await written()).coordinateSystem?.wkt ?? '').toBe('');
  });

  it('finds a system that came as well-known text', async () => {
    const wkt =
      'PROJCS["Site grid",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
      'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
      'PARAMETER["False_Easting",1234.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",7.25],' +
      'PARAMETER["Scale_Factor",1.0],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';
    expect(gdalInfo(await written({ wkt })).coordinateSystem.proj4).toMatch(/tmerc.*lon_0=7.25 .*x_0=1234 .*WGS84/);
  });

  it('finds a system that came as GeoTIFF keys', async () => {
    const projection = { 3072: 32767, 3074: 32767, 3075: 1, 3076: 9001, 3080: [7.25], 3082: [1234], 3092: [1] };
    const info = gdalInfo(await written({ geoKeys: { 1024: 1, 1026: 'Site grid', 2048: 4326, ...projection } }));
    expect(info.coordinateSystem.proj4).toMatch(/tmerc.*lon_0=7.25 .*x_0=1234 .*WGS84/);
    expect(info.coordinateSystem.wkt).toContain('"Site grid"');
  });
});
