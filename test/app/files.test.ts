import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { gridText } from '../main/services/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';
import { mockTileServer, PLACE, quarterMbtiles, QUARTERS } from '../support/tiles.ts';

// The tests follow one another in one window. Points are in metres from `PLACE`, which is off the terrain's middle.

const [WEST, SOUTH, WIDTH, HEIGHT] = [-400, -400, 1000, 600];
const folder = mkdtempSync(join(tmpdir(), 'freshet é-'));
const project = join(folder, 'site.freshet');
let app: Awaited<ReturnType<typeof openApp>>;
let server: Awaited<ReturnType<typeof mockTileServer>>;
let page: Page;

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });
const button = (name) => page.getByRole('button', { name, exact: true });
const select = (name) => page.getByRole('combobox', { name, exact: true });
const section = (name) => page.locator('.editor-heading', { hasText: name }).click();
const canvas = () => page.locator('.maplibregl-canvas');
const real = ([x, y]) => [PLACE.east + x, PLACE.north + y];

async function type(name, text) {
  await page.getByLabel(name, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

async function saved() {
  await page.keyboard.press('Control+s');
  return JSON.parse(readFileSync(project, 'utf8'));
}

/** The map opens with the terrain fitted inside a margin of 24. */
async function pixelOf([x, y]) {
  const box = await canvas().boundingBox();
  const scale = Math.min((box.width - 48) / WIDTH, (box.height - 48) / HEIGHT);
  return [
    box.x + box.width / 2 + (x - WEST - WIDTH / 2) * scale,
    box.y + box.height / 2 - (y - SOUTH - HEIGHT / 2) * scale,
  ];
}

/** Near `PLACE`, and then 300 m south of it, where its meridian has moved 11.3 m west of the grid's. */
const PROBES = { nw: [-5, 5], ne: [5, 5], sw: [-17, -300], se: [-6, -300] };
async function probedColours() {
  const colours = await readPng(page, await page.screenshot(), await Promise.all(Object.values(PROBES).map(pixelOf)));
  return Object.fromEntries(
    Object.keys(PROBES).map((name, index) => [
      name,
      colours[index].slice(0, 3).map((value) => 255 * Math.round(value / 255)),
    ]),
  );
}

async function drop(name, bytes) {
  await page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
}

const collection = (features, more = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    ...more,
    features: features.map(([type, coordinates, properties]) => ({
      type: 'Feature',
      geometry: { type, coordinates },
      properties,
    })),
  });
const IN_UTM = { crs: { type: 'name', properties: { name: 'EPSG:32611' } } };
const house = (x, y, properties) => [
  'Polygon',
  [
    [
      [x, y],
      [x + 60, y],
      [x + 60, y + 60],
      [x, y + 60],
      [x, y],
    ].map(real),
  ],
  properties,
];

beforeAll(async () => {
  server = await mockTileServer();
  writeFileSync(
    join(folder, 'ground.asc'),
    gridText(WIDTH / 10, HEIGHT / 10, 10, () => 100, real([WEST, SOUTH])),
  );
  writeFileSync(
    join(folder, 'dam.geojson'),
    collection(
      [
        [
          'LineString',
          [
            [400, -300],
            [400, 100],
          ].map(real),
          {},
        ],
      ],
      IN_UTM,
    ),
  );
  writeFileSync(
    join(folder, 'cover.asc'),
    gridText(10, 6, 100, () => 42, real([WEST, SOUTH])),
  );
  const document = {
    format: 1,
    crs: 'EPSG:32611',
    terrain: [{ file: 'ground.asc' }],
    dams: [{ name: 'Weir', line: { file: 'dam.geojson' }, crest: 105 }],
    baseMaps: [{ url: server.url, attribution: '<b>Mock</b>' }],
    duration: 10,
  };
  writeFileSync(project, JSON.stringify(document));
  app = await openApp({ project });
  page = app.page;
  page.setDefaultTimeout(20_000);
  await button('Layers').waitFor();
});

afterEach(() => expect(app.errors).toEqual([]));

afterAll(async () => {
  await app?.close();
  server?.close();
  rmSync(folder, { recursive: true, force: true });
});

test("a project's online map waits for the user, then lies in the right place, and its token stays out of the project", async () => {
  await section('Base maps');
  await type('Your access token', 'secret');
  expect(await probedColours()).not.toEqual(QUARTERS);
  expect(server.requests).toEqual([]);
  await page.getByRole('checkbox', { name: `Fetch tiles from ${server.origin}` }).click();
  await eventually(probedColours).toEqual(QUARTERS);
  expect(await page.locator('.map-attribution').innerText()).toBe('<b>Mock</b>');
  await type('Opacity', '90');
  await eventually(async () => (await saved()).baseMaps).toEqual([
    { url: server.url, attribution: '<b>Mock</b>', opacity: 0.9 },
  ]);
  await button(/^Remove 127/).click();
  await eventually(probedColours).not.toEqual(QUARTERS);
});

test('dropped MBTiles lie in the right place, and can be hidden', async () => {
  await drop('field.mbtiles', await quarterMbtiles([15], 'Survey'));
  await eventually(probedColours).toEqual(QUARTERS);
  await button('Layers').click();
  await page.getByRole('checkbox', { name: 'field.mbtiles' }).click();
  await page.keyboard.press('Escape');
  await eventually(probedColours).not.toEqual(QUARTERS);
  expect(await page.locator('.map-attribution').count()).toBe(0);
  await section('Base maps');
});

test('points in degrees become gauges, each with a name of its own', async () => {
  const point = ['Point', [PLACE.longitude, PLACE.latitude], { name: 'Bridge' }];
  await drop('marks.geojson', collection([point, point]));
  await select('Use as').selectOption('Gauges');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button('Import').click();
  const at = real([0, 0]).map((value) => expect.closeTo(value, 0));
  await eventually(async () => (await saved()).gauges).toEqual([
    { name: 'Bridge', at },
    { name: 'Bridge 2', at },
  ]);
});

test('chosen buildings raise the ground on the map by a field of their file', async () => {
  await drop(
    'houses.geojson',
    collection([house(100, -200, { use: 'barn', tall: 4 }), house(200, -200, { use: 'home', tall: 7 })], IN_UTM),
  );
  await select('Features').selectOption('By use');
  await select('With the value').selectOption('home');
  await select('Use as').selectOption('Buildings');
  await button('Import').click();
  await select('Height from').selectOption('tall');
  const readingAt = async (point) => {
    const [x, y] = await pixelOf(point);
    await page.mouse.move(x + 1, y);
    await page.mouse.move(x, y);
    return page.locator('.map-readout').innerText();
  };
  await eventually(() => readingAt([230, -170])).toMatch(/Ground\s+107(\.0+)? m/);
  await eventually(() => readingAt([130, -170])).toMatch(/Ground\s+100(\.0+)? m/);
});

test('a dam from a file, land cover, zones, losses, edges and the outline can be edited, and leave no problem', async () => {
  await button(/^Weir/).click();
  await page.getByText('1 line.').waitFor();
  await section('Roughness');
  const chooser = page.waitForEvent('filechooser');
  await button('Add land cover…').click();
  await (await chooser).setFiles(join(folder, 'cover.asc'));
  await select('Table').selectOption('nlcd');
  await button('Manning’s n by class').click();
  await type('Manning’s n of class 42', '0.2');
  await button('Add roughness zone').click();
  await type('Zone’s n', '0.02');
  await section('Losses');
  await type('Initial loss', '12');
  await section('Edges');
  await select('East edge').selectOption('Normal depth');
  await type('East slope', '0.004');
  await button('More tools').click();
  await page.getByRole('menuitem', { name: 'Outline' }).click();
  await page.getByRole('menu').waitFor({ state: 'hidden' });
  for (const corner of [
    [-300, -350],
    [550, -350],
    [550, 150],
    [-300, 150],
  ])
    await page.mouse.click(...(await pixelOf(corner)));
  await page.keyboard.press('Enter');
  await eventually(saved).toMatchObject({
    roughness: { landCover: { table: 'nlcd', classes: { 42: 0.2 } }, zones: [{ manning: 0.02 }] },
    losses: { initialMm: 12 },
    edges: { east: { slope: 0.004 } },
    outline: expect.toSatisfy((corners) => corners?.length === 4),
  });
  await button('Delete Outline').click();
  await button('Delete Roughness zone 1').click();
  await eventually(async () => [(await saved()).outline, (await saved()).roughness.zones]).toEqual([undefined, []]);
  await eventually(() => page.locator('.editor-problem-icon').count()).toBe(0);
  expect(await seriousAxeFindings(page)).toEqual([]);
});
