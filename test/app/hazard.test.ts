import { parse } from 'csv-parse/sync';
import { fromArrayBuffer } from 'geotiff';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { AUSTRALIAN_CLASSES } from '../../src-common/hazard-classes.ts';
import { asciiGrid, box, geojson } from '../main/model/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';

// A level channel of 600 m by 60 m between high banks, with 10 m of water behind a dam at x = 200 that goes at once.
// Each cell holds one person. The water settles at a third of its depth, so all of the channel is H5 or H6.
const FILES = {
  'dem.asc': asciiGrid(60, 12, (_, y) => (Math.abs(y - 60) < 30 ? 0 : 30)),
  'people.asc': asciiGrid(30, 6, () => 4, { size: 20 }),
  'sites.geojson': geojson([
    ['Point', [305, 55], { name: '<b>École</b>' }],
    ['Point', [305, 105], { name: 'Clinic' }],
  ]),
  'roads.geojson': geojson([['LineString', box(405, 0, 505, 120).slice(1, 3), { name: 'Ford Road' }]]),
  'valley.freshet': JSON.stringify({
    format: 1,
    crs: 'local',
    terrain: [{ file: 'dem.asc', verticalUnit: 'm' }],
    grid: { cellSize: 10, levels: 1 },
    dams: [
      {
        name: 'Main',
        line: box(0, 0, 200, 120).slice(1, 3),
        crest: 12,
        reservoir: { at: [100, 60], level: 10 },
        breach: 'instant',
      },
    ],
    flowLines: [{ name: 'Town', line: box(0, 0, 400, 120).slice(1, 3) }],
    exposure: {
      population: { file: 'people.asc' },
      buildings: { file: 'sites.geojson' },
      facilities: { file: 'sites.geojson' },
      roads: { file: 'roads.geojson' },
    },
    duration: 90,
    output: { frameInterval: 30 },
  }),
};

const folder = mkdtempSync(join(tmpdir(), 'freshet-hazard-'));
let app: Awaited<ReturnType<typeof openApp>>;

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });
const button = (name) => app.page.getByRole('button', { name, exact: true });
const textOf = async (role, name?) =>
  (await app.page.getByRole(role, { name }).allInnerTexts()).join().replace(/\s+/g, ' ');
const show = (label) => app.page.getByLabel('Quantity', { exact: true }).selectOption({ label });

async function exported(name) {
  const [download] = await Promise.all([app.page.waitForEvent('download'), button(name).click()]);
  return readFileSync(await download.path());
}
const rowsOf = async (name) =>
  parse<Record<string, number>>(await exported(name), { columns: true, cast: true, bom: true });

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  app = await openApp({ project: join(folder, 'valley.freshet') });
  await button('Run').click();
  await button('By hazard and arrival…').waitFor({ timeout: 60_000 });
}, 120_000);

afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

it('draws, reads out and exports the hazard class', async () => {
  const { page } = app;
  await show('Australian hazard class');
  await eventually(() => textOf('group', 'Legend')).toContain('H6 Any building may fail');
  const clip = await page.locator('.maplibregl-canvas').boundingBox();
  const [drawn] = await readPng(page, await page.screenshot({ clip }), [[clip.width / 2, clip.height / 2]]);
  const distances = AUSTRALIAN_CLASSES.map(({ colour }) =>
    Math.hypot(...[0, 1, 2].map((band) => drawn[band] - parseInt(colour.substr(1 + 2 * band, 2), 16))),
  );
  expect(distances.indexOf(Math.min(...distances))).toBe(5);
  await page.mouse.move(clip.x + clip.width / 2, clip.y + clip.height / 2);
  await eventually(() => textOf('group', 'At the pointer')).toContain('H6 (any building may fail)');
  const tiff = await fromArrayBuffer(new Uint8Array(await exported('Layer GeoTIFF')).buffer);
  const [values] = await (await tiff.getImage()).readRasters();
  expect([values[0], values[6 * 60 + 30]]).toEqual([-9999, 6]);
  await show('Flood arrival');
  await eventually(() => textOf('group', 'Legend')).toContain('Until a rise of 0.3 m');
});

it("charts the dam's outflow, which is Ritter's", async () => {
  expect(await textOf('region', 'Charts')).toMatch(/Peak [\d,]+ m³\/s at .*Net volume [\d,]+ m³/);
  const row = (await rowsOf('Flows CSV')).find(({ name, time_s }) => String(name) === 'Main' && time_s >= 15);
  expect(row.discharge_m3s / ((8 / 27) * Math.sqrt(9.81 * 10 ** 3) * 60)).toBeCloseTo(1, 1);
});

it('tabulates the consequences', async () => {
  const { page } = app;
  // The channel below the dam has 240 cells.
  expect(await textOf('region', 'Consequences')).toMatch(
    /Land flooded 0.024 km² People at risk 240 of 720 Buildings flooded 1 of 2 Roads cut 1 of 1/,
  );
  await button('By hazard and arrival…').click();
  await eventually(() => textOf('dialog')).toContain('not an estimate of lives lost');
  expect(await seriousAxeFindings(page)).toEqual([]);
  expect((await rowsOf('Export CSV')).reduce((sum, { people }) => sum + people, 0)).toBe(240);
  await page.getByRole('tab', { name: 'Roads' }).click();
  expect(await textOf('dialog')).toMatch(/Ford Road [\d.]+ s 60 m/);
  await page.getByRole('tab', { name: 'Facilities' }).click();
  expect(await textOf('dialog')).toMatch(/<b>École<\/b> [\d.]+ s H6 .* Clinic Dry/);
});
