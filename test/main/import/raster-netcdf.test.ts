import h5wasm from 'h5wasm/node';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { inspectRaster } from '../../../src-main/import/inspect-raster.ts';
import { openRaster } from '../../../src-main/import/open-raster.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { refusal } from '../model/support.ts';

const AXES = { x: [[10, 20, 30], {}], y: [[5, 7], {}] };

/** `axes` gives the coordinates and attributes of each dimension; `grids` the dimensions, values and attributes. */
async function writeNetcdf(axes, grids) {
  await h5wasm.ready;
  const path = join(scratchFolder(), 'a.nc');
  const file = new h5wasm.File(path, 'w');
  const add = (name, data, shape, attributes) => {
    const dataset = file.create_dataset({ name, data, shape });
    for (const key in attributes) dataset.create_attribute(key, attributes[key]);
    return dataset;
  };
  for (const name in axes) add(name, Float64Array.from(axes[name][0]), null, axes[name][1]).make_scale(name);
  for (const [name, [dimensions, data, attributes]] of Object.entries(grids)) {
    const dataset = add(
      name,
      data,
      dimensions.map((axis) => axes[axis][0].length),
      attributes,
    );
    dimensions.forEach((axis, index) => dataset.attach_scale(index, `/${axis}`));
  }
  file.close();
  return path;
}

const six = Int16Array.of(1, 2, 3, 4, 5, 6);

it('unpacks depths in feet, without missing and invalid values', async () => {
  const attributes = { scale_factor: 10, add_offset: 5, missing_value: 2, valid_max: 5, units: 'ft', positive: 'down' };
  const { min, max, nodataCells } = await inspectRaster(await writeNetcdf(AXES, { d: [['y', 'x'], six, attributes] }));
  expect([min, max, nodataCells]).toEqual([-55 * 0.3048, -15 * 0.3048, 2]);
});

it('follows the coordinates when x comes first, and in kilometres', async () => {
  const axes = { x: [[10, 20, 30], { units: 'km' }], y: [[5, 7], { units: 'km' }] };
  const raster = await openRaster(await writeNetcdf(axes, { z: [['x', 'y'], six, {}] }));
  expect([raster.columns, raster.rows, raster.transform]).toEqual([2, 3, [5000, 0, 10_000, 4000, 2000, 0]]);
});

it('says which grid, time and datum it took', async () => {
  const axes = { time: [[0, 1], {}], lon: [[200, 201, 202], {}], lat: [[5, 7], {}] };
  const twice = Int16Array.of(...six, ...six.toReversed());
  const grids = { rain: [['lat', 'lon'], six, {}], elevation: [['time', 'lat', 'lon'], twice, {}] };
  const raster = await openRaster(await writeNetcdf(axes, grids));
  expect([[...(await raster.read())], raster.transform[0], raster.reference.crs.epsg]).toEqual([
    [...six],
    -160.5,
    4326,
  ]);
  expect(raster.warnings.join()).toMatch(/elevation was taken.*several times.*WGS 84/);
});

it.each([
  [{ ...AXES, x: [[10, 20, 35], {}] }, { z: [['y', 'x'], six, {}] }, /not evenly spaced/],
  [AXES, { a: [['y', 'x'], six, {}], b: [['y', 'x'], six, {}] }, /several grids \(a, b\)/],
  [AXES, {}, /no grid/],
])('refuses case %#', async (axes, grids, message) => {
  expect((await refusal(openRaster(await writeNetcdf(axes, grids)))).message).toMatch(message);
});
