import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VectorTile } from '@mapbox/vector-tile';
import fc from 'fast-check';
import { PbfReader } from 'pbf';
import { expect, it, onTestFinished } from 'vitest';
import { originOf } from '../../../src-common/api/base-maps.ts';
import { InputError } from '../../../src-common/input-error.ts';
import { openBaseMap } from '../../../src-main/base-maps/open-base-map.ts';
import { pixelFinder, planTile } from '../../../src-main/base-maps/plan.ts';
import { transformBetween, WGS84 } from '../../../src-main/import/reproject.ts';
import { hasGdal } from '../../support/gdal.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { describeShared, sharedPath } from '../../support/shared.ts';
import {
  mockTileServer,
  PLACE,
  placeInPixels,
  png,
  quarterAt,
  quarterMbtiles,
  quarterTile,
} from '../../support/tiles.ts';
import { gridText, openStudy } from './support.ts';

const squareAt = ([x, y], half) => ({ west: x - half, east: x + half, south: y - half, north: y + half });
const HERE = [PLACE.east, PLACE.north];

/** The piece under the middle of a plan's square, and where in it, from 0 to 1. */
function middleOf({ mesh, pieces }) {
  const [x, y] = mesh.slice(mesh.length / 2 - 1);
  const piece = pieces.find(
    ({ left, top, width, height }) => x >= left && x < left + width && y >= top && y < top + height,
  );
  const { reduction, column, row, left, top, width, height } = piece;
  return { place: { reduction, column, row }, across: (x - left) / width, down: (y - top) / height };
}

async function study() {
  const opened = await openStudy({ format: 1, crs: 'EPSG:32611', terrain: [{ file: 'ground.asc' }], duration: 1 });
  writeFileSync(
    join(opened.folder, 'ground.asc'),
    gridText(10, 10, 10, () => 5, HERE),
  );
  const open = (source, document = opened.document) =>
    opened.ask('baseMap.open', { path: opened.path, document, source });
  return { ...opened, open };
}

it('puts a known point on its pixel of MBTiles, at each zoom, and refuses what it cannot place or may not read', async () => {
  const { folder, outside, document, open, ask } = await study();
  const bytes = await quarterMbtiles([14, 15], '<a href="x">&copy; Survey</a>');
  for (const each of [folder, outside]) writeFileSync(join(each, 'map.mbtiles'), bytes);
  const { key, attribution } = await open({ file: 'map.mbtiles' });
  expect(attribution).toBe('© Survey');
  for (const [zoom, half] of [
    [15, 10],
    [15, 300],
    [14, 600],
    [14, 3000],
  ]) {
    const { place, across, down } = middleOf((await ask('baseMap.plan', { key, square: squareAt(HERE, half) })).plan);
    expect((place.column + across) * 256).toBeCloseTo(placeInPixels(zoom)[0], 2);
    expect((place.row + down) * 256).toBeCloseTo(placeInPixels(zoom)[1], 2);
    const { tile } = await ask('baseMap.tile', { key, ...place });
    expect(quarterTile(zoom, place.column, place.row).equals(tile.bytes)).toBe(true);
  }
  await expect(open({ file: 'map.mbtiles' }, { ...document, crs: 'local' })).rejects.toThrow(/no coordinate system/);
  await expect(open({ file: join(outside, 'map.mbtiles') })).rejects.toThrow(/outside the folders/);
});

it('fetches tiles only from an address that the user turned on, with the token given for that server', async () => {
  const { open, ask } = await study();
  const [server, other] = [await mockTileServer(), await mockTileServer()];
  onTestFinished(() => [server, other].forEach(({ close }) => close()));
  const allow = (allowed, token) =>
    ask('app.setPreferences', { onlineTiles: { allowed, tokens: { [server.origin]: token } } });
  const tileOf = ({ key }) => ask('baseMap.tile', { key, reduction: 18, column: 0, row: 0 });

  await expect(open({ url: server.url })).rejects.toThrow(/are off/);
  await allow([server.url, other.url], 'wrong-one');
  await expect(open({ url: `${server.url}&more` })).rejects.toThrow(/are off/);
  await expect(open({ url: other.url })).rejects.toThrow(/your own access token/);
  const view = await open({ url: server.url });
  expect(server.requests).toEqual([]);
  await expect(tileOf(view)).rejects.toThrow(/^127\.0\.0\.1:\d+ refused a tile \(status 401\)\. Check your token\.$/);

  const moved = `${server.origin}/moved/{z}/{x}/{y}`;
  await allow([server.url, moved], 'secret');
  expect(quarterTile(1, 0, 0).equals((await tileOf(view)).tile.bytes)).toBe(true);
  await expect(tileOf(await open({ url: moved }))).rejects.toThrow(/have moved/);
  await allow([], 'secret');
  await expect(tileOf(view)).rejects.toThrow(/are off/);
  expect(server.requests).toEqual(['/1/0/0.png?token=wrong-one', '/1/0/0.png?token=secret', '/moved/1/0/0']);
  expect(other.requests).toEqual([]);
});

it('finds the server only of an address that names one plainly', () => {
  expect(originOf('HTTPS://Tiles.example.org:8443/{z}')).toBe('https://tiles.example.org:8443');
  for (const host of [
    '{token}.example.org',
    'a.example.org@b.example.org',
    'a.example.org\\.b',
    'a.example.org{z}',
    '',
  ]) {
    expect(originOf(`https://${host}/{z}/{x}/{y}`)).toBeUndefined();
  }
});

/** 1200 × 800 pixels of 1 m, turned by a 3-4-5 triangle's angle, whose quarters meet at `PLACE`. */
function writePicture(folder) {
  const path = join(folder, 'plan.png');
  writeFileSync(
    path,
    png(1200, 800, (x, y) => quarterAt(y < 300, x >= 700)),
  );
  const [x, y] = [PLACE.east - 699.5 * 0.8 - 299.5 * 0.6, PLACE.north - 699.5 * 0.6 + 299.5 * 0.8];
  writeFileSync(join(folder, 'plan.pgw'), [0.8, 0.6, 0.6, -0.8, x, y].join('\r\n'));
  return path;
}

it("places a turned picture by its own world file, and not by a TIFF's of the same name", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plan.tfw'), '1 0 0 -1 0 0');
  const map = await openBaseMap(writePicture(folder));
  const { across, down } = middleOf(
    planTile(
      map,
      pixelFinder(map, (point) => point),
      squareAt(HERE, 500),
    ),
  );
  expect([across * 1200, down * 800]).toEqual([expect.closeTo(700, 5), expect.closeTo(300, 5)]);
  expect(
    planTile(
      map,
      pixelFinder(map, (point) => point),
      squareAt([0, 0], 500),
    ),
  ).toBeUndefined();
  writeFileSync(
    join(folder, 'lost.png'),
    png(2, 2, () => [0, 0, 0]),
  );
  await expect(openBaseMap(join(folder, 'lost.png'))).rejects.toThrow(/lost\.png: has no position/);
});

it.runIf(hasGdal).each([
  ['strips', ['gdal_translate', '-a_srs', 'EPSG:32611']],
  ['JPEG with overviews', ['gdal_translate', '-a_srs', 'EPSG:32611', '-of', 'COG', '-co', 'COMPRESS=JPEG']],
  [
    'degrees with alpha',
    ['gdalwarp', '-s_srs', 'EPSG:32611', '-t_srs', 'EPSG:4326', '-dstalpha', '-co', 'COMPRESS=LZW'],
  ],
])('shows the right colours round a known point of a GeoTIFF in %s', async (_, [tool, ...options]) => {
  const folder = scratchFolder();
  execFileSync(tool, ['-q', ...options, writePicture(folder), join(folder, 'map.tif')]);
  const map = await openBaseMap(join(folder, 'map.tif'));
  const pixelOf = pixelFinder(map, transformBetween(map.reference, { epsg: 32611 }).inverse);
  for (const [right, up, half] of [
    [6, 6, 100],
    [-6, -6, 100],
    [-12, 12, 300],
    [20, -20, 900],
  ]) {
    const point = [PLACE.east + 0.8 * right - 0.6 * up, PLACE.north + 0.6 * right + 0.8 * up];
    const { place, across, down } = middleOf(planTile(map, pixelOf, squareAt(point, half)));
    const { bytes, width } = await map.tile(place);
    const at = 4 * (Math.floor(down * width) * width + Math.floor(across * width));
    const colour = [...bytes.slice(at, at + 4)].map((value) => 255 * Math.round(value / 255));
    expect(colour).toEqual([...quarterAt(up > 0, right > 0), 255]);
  }
});

describeShared('sample tiles', 'formats/tiles', () => {
  const tileAt = async (name, longitude, latitude) => {
    const map = await openBaseMap(sharedPath('formats/tiles', name));
    const pixelOf = pixelFinder(map, transformBetween(WGS84, map.reference.crs).forward);
    return {
      map,
      tile: await map.tile(middleOf(planTile(map, pixelOf, squareAt([longitude, latitude], 0.001))).place),
    };
  };

  it.each([
    ['world_l1.mbtiles', 10, 50, 256],
    ['stamen_toner_z3.pmtiles', 10, 50, 256],
    ['usgs-mt-whitney-8-15-webp-512.pmtiles', -118.2923, 36.5786, 512],
  ])('%s has a picture at its place', async (name, longitude, latitude, side) => {
    const { map, tile } = await tileAt(name, longitude, latitude);
    expect([tile.kind, map.tileWidth]).toEqual(['picture', side]);
  });

  it('has France at Paris, and nothing in the Pacific', async () => {
    const name = 'ne_10m_admin_0_france.pmtiles';
    const [layer] = Object.values(new VectorTile(new PbfReader((await tileAt(name, 2.35, 48.85)).tile.bytes)).layers);
    expect(Array.from(layer, (_, index) => layer.feature(index).properties.name)).toContain('France');
    expect((await tileAt(name, -150, 40)).tile).toBeUndefined();
  });

  it.each(['world_l1.mbtiles', 'ne_10m_admin_0_france.pmtiles'])(
    'names %s when it is cut short or damaged',
    async (name) => {
      const whole = readFileSync(sharedPath('formats/tiles', name));
      const path = join(scratchFolder(), name);
      const namesFile = (error) => expect(error instanceof InputError && error.message.startsWith(path)).toBe(true);
      const read = async (bytes) => {
        writeFileSync(path, bytes);
        const map = await openBaseMap(path);
        await map.tile({ reduction: map.mostReduction, column: 0, row: 0 }).finally(() => map.close?.());
      };
      for (const length of [0, 10, 120, 2000, whole.length - 2000]) {
        await read(whole.subarray(0, length)).then(() => expect.fail(`${length} bytes passed`), namesFile);
      }
      await fc.assert(
        fc.asyncProperty(fc.nat(1200), fc.nat(255), (at, byte) =>
          read(Uint8Array.from(whole).fill(byte, at, at + 1))
            .catch(namesFile)
            .then(() => {}),
        ),
        { seed: 7, numRuns: 100 },
      );
    },
  );
});

it('gives the cells that edits change, and reads no shape from outside the opened folders', async () => {
  const { path, outside, document, ask } = await openStudy();
  const raised = (polygon) => ({ ...document, edits: [{ kind: 'raise', polygon, height: 4 }] });
  const { cells, heights } = await ask('terrain.edits', {
    path,
    document: raised([
      [200, 60],
      [220, 60],
      [220, 70],
      [200, 70],
    ]),
  });
  expect([[...cells], [...heights]]).toEqual([
    [260, 261],
    [14, 14],
  ]);
  const stray = raised({ file: join(outside, 'houses.geojson') });
  await expect(ask('terrain.edits', { path, document: stray })).rejects.toThrow(/outside the folders/);
  await expect(ask('reservoir.fill', { path, document: stray, dam: 0 })).rejects.toThrow(/outside the folders/);
});
