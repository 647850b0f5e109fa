import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../../src-common/input-error.ts';
import { parseDbf } from '../../../../src-main/import/vector/dbf.ts';
import { boundsOf } from '../../../../src-main/import/vector/geometry.ts';
import { parseKml } from '../../../../src-main/import/vector/kml.ts';
import { readVector } from '../../../../src-main/import/vector/read-vector.ts';
import { parseShp } from '../../../../src-main/import/vector/shp.ts';
import { Budget, orDamaged } from '../../../../src-main/import/vector/vector-file.ts';
import { parseWkb } from '../../../../src-main/import/vector/wkb.ts';
import { hasGdal } from '../../../support/gdal.ts';
import { describeShared, sharedPath } from '../../../support/shared.ts';

const folder = mkdtempSync(join(tmpdir(), 'freshet é-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const at = (name) => join(folder, name);
function written(name, content) {
  writeFileSync(at(name), typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return at(name);
}
const point = (x, y) => ({ type: 'Point', coordinates: [x, y] });

describeShared('the samples', 'formats', () => {
  it("have GDAL's counts of features", async () => {
    const rows = readFileSync(sharedPath('formats/manifest.csv'), 'utf8').split(/\r?\n/);
    const samples = rows.map((row) => row.split(',')).filter((cells) => /^vector\//.test(cells[0]) && cells.at(-1));
    expect(samples).toHaveLength(11);
    for (const cells of samples) {
      const { features } = await readVector(sharedPath('formats', cells[0]));
      expect(features.length, cells[0]).toBe(Number(cells.at(-1)));
    }
  });

  it('give North Carolina alike as a Shapefile and as a GeoPackage', async () => {
    const [shp, gpkg] = await Promise.all(
      ['shp', 'gpkg'].map((end) => readVector(sharedPath(`formats/vector/nc.${end}`))),
    );
    expect(gpkg.features).toMatchObject(shp.features);
    expect([shp.reference.crs.epsg, gpkg.reference.crs.epsg]).toEqual([4267, 4267]);
  });
});

describe('GeoJSON', () => {
  it('is in longitude and latitude only if its numbers can be', async () => {
    expect((await readVector(written('a.json', point(-118, 34)))).reference.crs).toEqual({ epsg: 4326 });
    const projected = await readVector(written('a.json', point(400, 95)));
    expect(projected.reference.crs).toEqual({});
    expect(projected.warnings).toEqual([expect.stringContaining('cannot be longitude and latitude')]);
  });

  it.each([
    [{ name: 'urn:ogc:def:crs:EPSG::32611' }, 32611],
    [{ name: 'urn:ogc:def:crs:EPSG:6.18.3:32611' }, 32611],
    [{ name: 'urn:ogc:def:crs,crs:EPSG::32611,crs:EPSG::5703' }, 32611],
    [{ name: 'http://www.opengis.net/def/crs/EPSG/0/32611' }, 32611],
    [{ name: 'epsg:32611' }, 32611],
    [{ code: 32611 }, 32611],
    [{ name: 'urn:ogc:def:crs:OGC:1.3:CRS84' }, 4326],
  ])('takes the system %j', async (properties, epsg) => {
    expect((await readVector(written('a.json', { ...point(1, 2), crs: { properties } }))).reference.crs.epsg).toBe(
      epsg,
    );
  });

  it('opens in UTF-16, and with comments', async () => {
    const text = '\uFEFF// Gauges\n{ "type": "Feature", "properties": { "name": "Żary" }, "geometry": null, }';
    const { features } = await readVector(written('a.json', Buffer.from(text, 'utf16le')));
    expect(features[0].properties).toEqual({ name: 'Żary' });
  });

  it.each([
    [{ ...point(1, 2), crs: { properties: { name: 'Mars' } } }, /"Mars", is unknown/],
    [point('1', 2), /feature 1 has a position that is not two numbers/],
    [{ type: 'Polygon', coordinates: [[0, 0]] }, /do not suit a Polygon/],
    [{ format: 1 }, /not GeoJSON/],
    ['{"type": "FeatureCollection",\n"features": [', /a.json: line 2.*cut short/],
  ])('refuses %j', async (content, message) => {
    await expect(readVector(written('a.json', content))).rejects.toThrow(message);
  });

  it('refuses a file beyond the limit unread', async () => {
    truncateSync(written('large.json', '{"type"'), 201e6);
    await expect(readVector(at('large.json'))).rejects.toThrow(/larger than 200 MB/);
    await expect(readVector(written('many.json', '{'.repeat(5e6 + 1)))).rejects.toThrow(/more than 1,000,000 features/);
  });
});

const KML = `<?xml version="1.0" encoding="ISO-8859-2"?><k:kml xmlns:k="k"><Document><name>Study</name>
  <Folder><name>Gauges</name><Placemark><name><![CDATA[\xafary & <b>]]></name>
    <ExtendedData><Data name="id"><value>007</value></Data><Data name="n"><value>0.030</value></Data></ExtendedData>
    <Point><coordinates> 15.1, 51.6 </coordinates></Point></Placemark></Folder>
  <Folder><name>Dams</name><Placemark><LineString><coordinates>15,51,0\n16,52,0</coordinates></LineString></Placemark></Folder>
</Document></k:kml>`;

it('reads KML whole or by folder, in the encoding that it declares', async () => {
  const path = written('study.kml', Buffer.from(KML, 'latin1'));
  const { layers, features } = await readVector(path);
  expect(layers).toEqual(['Study', 'Gauges', 'Dams']);
  expect(features).toMatchObject([
    { properties: { name: 'Żary & <b>', id: '007', n: 0.03 }, geometry: point(15.1, 51.6) },
    {},
  ]);
  expect(boundsOf((await readVector(path, { layer: 'Dams' })).features)).toEqual([15, 51, 16, 52]);
  await expect(readVector(written('bad.kml', KML.replace('15.1, 51.6', '15,1,51,6')))).rejects.toThrow(/not longitude/);
  await expect(readVector(written('bad.kml', KML.slice(0, 400)))).rejects.toThrow(/bad.kml: is cut short/);
});

describe.skipIf(!hasGdal)('files that GDAL writes', () => {
  const square = (low, high) =>
    [low, low, low, high, high, high, high, low, low, low].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1], 5]]));
  const lakeWithIsland = [
    [square(0, 9), square(1, 8).reverse()],
    [square(2, 7), square(3, 4).reverse()],
  ];
  const zone = {
    type: 'Feature',
    properties: { label: 'Łąka – 1', n: 0.035 },
    geometry: { type: 'MultiPolygon', coordinates: lakeWithIsland },
  };
  const convert = (name, ...options) => execFileSync('ogr2ogr', [...options, at(name), at('zones.geojson')]);
  beforeAll(() => {
    written('zones.geojson', { type: 'FeatureCollection', features: [zone, zone] });
    convert('zones.shp', '-lco', 'ENCODING=CP1250');
    for (const end of ['dbf', 'cpg', 'prj']) renameSync(at(`zones.${end}`), at(`ZONES.${end.toUpperCase()}`));
    convert('zones.shp.zip', '-lco', 'ENCODING=UTF-8');
    convert('zones.gpkg', '-dim', 'XYZM', '-a_srs', 'EPSG:4326');
    convert('zones.gpkg', '-update', '-nln', 'odd "name"', '-t_srs', 'EPSG:3857', '-limit', '1');
    convert('zones.kmz', '-f', 'LIBKML');
  });

  it.each(['zones.shp', 'zones.shp.zip', 'zones.gpkg', 'zones.kmz'])(
    '%s keeps holes, heights and fields',
    async (name) => {
      const { features, reference } = await readVector(at(name), { layer: 'zones' });
      const sides = ({ geometry }) =>
        geometry.coordinates.map((rings) => rings.map((ring) => ring.toSorted().join(' ')));
      expect(features.map(sides)).toEqual([zone, zone].map(sides));
      expect(features[1].properties).toMatchObject(zone.properties);
      expect(reference.crs.epsg).toBe(4326);
    },
  );

  it('does not choose among layers', async () => {
    await expect(readVector(at('zones.gpkg'))).rejects.toThrow(/has 2 layers: "zones"/);
    const { features, reference } = await readVector(at('zones.gpkg'), { layer: 'odd "name"' });
    expect([features.length, reference.crs.epsg]).toEqual([1, 3857]);
  });

  it.each(['zones.shp', 'zones.shp.zip', 'zones.gpkg'])('names %s when it is cut short', async (name) => {
    const bytes = readFileSync(at(name));
    const path = written(`cut-${name}`, bytes.subarray(0, bytes.length - 30));
    await expect(readVector(path)).rejects.toThrow(new RegExp(`cut-${name}: .*(cut short|truncated)`));
  });

  it('gives shapes or a message for damaged bytes', () => {
    const [shp, shx, dbf] = ['zones.shp', 'zones.shx', 'ZONES.DBF'].map((name) => readFileSync(at(name)));
    const wkb = Buffer.from(`010600000001000000010300000001000000040000${'00'.repeat(65)}`, 'hex');
    const parsers: [Buffer, (bytes: Buffer) => unknown][] = [
      [shp, (bytes) => parseShp('a', bytes)],
      [shx, (bytes) => parseShp('a', shp, bytes)],
      [dbf, (bytes) => parseDbf('a', bytes, { shapes: 2, warn() {} })],
      [wkb, (bytes) => orDamaged('a', 'b', () => parseWkb('a', bytes, new Budget('a')))],
      [Buffer.from(KML, 'latin1'), (bytes) => parseKml('a', bytes, {})],
    ];
    const damage = fc.array(fc.tuple(fc.nat(2000), fc.nat(255)), { minLength: 1, maxLength: 4 });
    for (const [sound, parse] of parsers) {
      expect(parse(sound)).toBeTruthy();
      const property = fc.property(damage, fc.nat(5000), (changes, length) => {
        const bytes = Buffer.from(sound);
        for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
        try {
          parse(bytes.subarray(0, length));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      });
      fc.assert(property, { seed: 6, numRuns: 400 });
    }
  });
});
