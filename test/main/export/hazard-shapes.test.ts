import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { kmlText } from '../../../src-main/export/vector/write-kml.ts';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { gdalQuery, hasGdal } from '../../support/gdal.ts';
import { GRID, madeRun } from './support.ts';

const crs = { epsg: 32611 };

async function runWith(file, atColumn, summary = {}) {
  const run = await madeRun({ crs, summary });
  const values = Float32Array.from({ length: GRID.columns * GRID.rows }, (_, cell) => atColumn(cell % GRID.columns));
  await writeGeotiff(join(run.folder, file), { grid: GRID, crs, values });
  return run;
}

it.skipIf(!hasGdal)('GDAL finds the ground of each hazard class', async () => {
  const { exported } = await runWith('hazard_au.tif', (column) => [6, 2, 6, NaN][Math.floor(column / 10)]);
  const sql = 'SELECT class, label, COUNT(*) patches, SUM(ST_Area(geom)) area FROM shapes GROUP BY class';
  expect(gdalQuery((await exported('hazard-au', 'hazard.shp')).path, sql)).toEqual([
    { class: 2, label: 'H2', patches: 1, area: 30_000 },
    { class: 6, label: 'H6', patches: 2, area: 60_000 },
  ]);
});

it('a class keeps its colour in KML, as alpha, blue, green and red', () => {
  const shape = { parts: [[[0, 0]]], label: 'H1', colour: '#112233', fields: {} };
  expect([...kmlText({ name: '', kind: 'polygon', fields: {}, shapes: [shape] })].join()).toContain('<color>b3332211<');
});

it('flood arrival counts from the breach, and ends with the run', async () => {
  const { exported } = await runWith('flood_arrival.tif', (column) => 10 * column, { timeZero: 200 });
  const { path } = await exported('flood-arrival-zones', 'zones.geojson', { times: [95] });
  expect(JSON.parse(readFileSync(path, 'utf8')).features).toMatchObject([{ properties: { area_m2: 30_000 } }]);
  await expect(exported('flood-arrival', 'a.kmz', { times: [500] })).rejects.toThrow('ends 400 s after the breach');
});

it('a run from before these maps says what to do', async () => {
  await expect((await madeRun({ crs })).exported('hazard-uk', 'a.zip')).rejects.toThrow(
    /no hazard_uk.tif.*run the project again/,
  );
});
