import { readFileSync } from 'node:fs';
import { NetCDFReader } from 'netcdfjs';
import { expect, it } from 'vitest';
import { framesAsNetcdf } from '../../../src-main/export/netcdf/frames-netcdf.ts';
import { gdalInfo, gdalValuesAt, hasGdal } from '../../support/gdal.ts';
import { GRID, madeRun } from './support.ts';

/** One tile, from column 16 and row 0. Its first cell holds a film, which counts as dry. */
function frameAt(time) {
  const depth = Float32Array.from({ length: 256 }, (_, cell) => (cell === 0 ? 0.005 : time + cell / 4));
  const [level, velocityX, velocityY] = [0, 2, -3].map((value) => new Float32Array(256).fill(value));
  return { time, tiles: [{ coarsening: 0, x: 1, y: 0 }], depth, level, velocityX, velocityY };
}
const frames = [0, 10, 20, 25].map(frameAt);

it('keeps every nth frame and the last, with fill values where it is dry', async () => {
  const { exported } = await madeRun({ frames, summary: { name: 'Fréjus' } });
  const { path } = await exported('frames', 'a.nc', { every: 2, start: new Date('1959-12-02T21:13+01:00') });
  const file = new NetCDFReader(readFileSync(path));
  expect(file.getDataVariable('time')).toEqual([0, 20, 25]);
  expect(file.variables.find(({ name }) => name === 'time').attributes).toContainEqual(
    expect.objectContaining({ name: 'units', value: 'seconds since 1959-12-02 20:13:00' }),
  );
  expect(file.getDataVariable('depth')[2].slice(15, 18)).toEqual([-9999, -9999, 25.25]);
});

it('holds the tracer, and the lift of the ground, which is part of the level', async () => {
  const [concentration, lift] = [0.25, 2].map((value) => new Float32Array(256).fill(value));
  const summary = { tracer: { name: 'Dye' }, groundMoves: true };
  const { exported } = await madeRun({ frames: [{ ...frames[1], concentration, lift }], summary });
  const file = new NetCDFReader(readFileSync((await exported('frames', 'a.nc')).path));
  const around = (name) => file.getDataVariable(name).flat().slice(16, 18);
  expect([around('concentration'), around('lift')]).toEqual([
    [-9999, 0.25],
    [-9999, 2],
  ]);
  expect(around('level')[1]).toBeCloseTo(around('terrain')[1] + 2 + 10.25, 4);
});

it('refuses a file beyond the limit before it reads a map', async () => {
  const { folder } = await madeRun({ frames });
  const summary = { grid: { ...GRID, columns: 30_000, rows: 30_000 }, numerics: {} };
  await expect(framesAsNetcdf({ folder, summary, crs: {} })).rejects.toThrow(/the limit is 50.* GB.*--every 2/);
});

it.skipIf(!hasGdal)('gives GDAL the position, the times and the values', async () => {
  const { path } = await (await madeRun({ crs: { epsg: 32611 }, frames })).exported('frames', 'a.nc');
  const info = gdalInfo(`NETCDF:"${path}":depth`);
  expect(info.geoTransform).toEqual([412_000, 10, 0, 3_801_300, 0, -10]);
  expect(info.coordinateSystem.wkt).toMatch(/ID\["EPSG",32611\]\]$/);
  expect(info.metadata['']['crs#grid_mapping_name']).toBe('transverse_mercator');
  expect(info.bands.map(({ noDataValue, metadata }) => [noDataValue, metadata[''].NETCDF_DIM_time])).toEqual(
    ['0', '10', '20', '25'].map((time) => [-9999, time]),
  );
  const at = (name) => gdalValuesAt(`NETCDF:"${path}":${name}`, [[412_185, 3_801_035]]);
  expect(at('depth')).toEqual([12.5, 22.5, 32.5, 37.5]);
  expect(at('level')).toEqual([115.5, 125.5, 135.5, 140.5]);
  expect([at('velocity_x')[1], at('velocity_y')[1], ...at('terrain')]).toEqual([2, -3, 103]);
});
