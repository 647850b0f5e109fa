import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { freshet } from '../support/command-line.ts';
import { gdalInfo, gdalProjString, gdalQuery, gdalValuesAt, hasGdal } from '../support/gdal.ts';
import { greatCircle, writeOcean, zoneArea } from '../support/ocean.ts';
import { hasPoppler, pdfProse } from '../support/poppler.ts';

const cwd = mkdtempSync(join(tmpdir(), 'freshet-sphere-'));
const json = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8'));
/** The sea, less its island. */
const WET = zoneArea(170, 50, 190, 60) - zoneArea(185, 57, 187, 58);

async function command(line) {
  const { status, stdout, stderr } = await freshet(line.split(' '), { cwd });
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

let printed: string;
beforeAll(async () => {
  writeOcean(cwd);
  printed = await command('run ocean.freshet --out run --backend cpu --threads 1');
  return () => rmSync(cwd, { recursive: true, force: true });
});

it('gives areas and volumes in metres, and cells in arc minutes', () => {
  const { flood, volume, volumeError } = json('run/summary.json');
  expect(flood.area / WET).toBeCloseTo(1, 9);
  expect(volume.initial / (4000 * WET + 2 * zoneArea(179.5, 54.75, 180.5, 55.25))).toBeCloseTo(1, 6);
  expect(Math.abs(volumeError)).toBeLessThan(1e-6);
  expect(printed).toMatch(/Level 1 +15′ cells.*160 × 80 cells of 7.5′/s);
});

it('brings the wave to gauges on both sides of the date line at the speed of long waves', () => {
  const rows = readFileSync(join(cwd, 'run/gauges.csv'), 'utf8')
    .split('\n')
    .map((row) => row.split(','));
  for (const { name, at } of json('ocean.freshet').gauges) {
    const [, time] = rows.find(([gauge, , , level]) => gauge === name && Number(level) > 0.1);
    const fromEdge = greatCircle([180 + 0.5 * -Math.sign(at[0]), 55], at) / Math.sqrt(9.81 * 4000);
    expect(Number(time) / fromEdge).toBeCloseTo(1, 1);
  }
});

describe.runIf(hasGdal)('in GDAL', () => {
  const [island, sea] = [
    [186, 57.5],
    [174, 57.5],
  ];

  it('the maps and the frames lie where the terrain does', async () => {
    await command('export run frames --out frames.nc --every 100');
    for (const path of [join(cwd, 'run/terrain.tif'), `NETCDF:"${join(cwd, 'frames.nc')}":terrain`]) {
      const { geoTransform, coordinateSystem } = gdalInfo(path);
      expect(geoTransform).toEqual([170, 0.125, 0, 60, 0, -0.125]);
      expect(coordinateSystem.proj4).toBe('+proj=longlat +datum=WGS84 +no_defs');
      expect(gdalValuesAt(path, [island, sea])).toEqual([100, -4000]);
    }
  });

  it.each(['shp', 'geojson', 'kmz'])('the outline as %s has the island for a hole', async (ending) => {
    const path = join(cwd, `outline.${ending}`);
    await command(`export run outline --out outline.${ending}`);
    const holds = ([x, y]) => `ST_Contains(geom, MakePoint(${x}, ${y}, 4326))`;
    const [row] = gdalQuery(
      path,
      `SELECT area_m2 AS area, ${holds(island)} AS island, ${holds(sea)} AS sea FROM shapes`,
    );
    expect(row).toEqual({ area: expect.closeTo(WET, -2), island: 0, sea: 1 });
    if (ending === 'shp') expect(gdalProjString(path)).toBe('+proj=longlat +datum=WGS84 +no_defs');
  });
});

it.runIf(hasPoppler)('is checked with larger cells, and reported in degrees', async () => {
  expect(await command('check-resolution run --backend cpu --threads 1')).toMatch(/7.5′ cells +15′ cells/);
  await command('report run --out report.pdf');
  const prose = pdfProse(join(cwd, 'report.pdf'));
  for (const words of [
    'cells of 7.5′',
    'Cells of 15′ in place of 7.5′',
    'on a sphere of radius 6371 km',
    '178° E 180° 178° W',
    'Coriolis force of each latitude',
  ])
    expect(prose).toContain(words);
});
