import { fromArrayBuffer } from 'geotiff';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';

// A plateau at 20 m, far from the origin, with a hole of nodata and a pit with sheer walls that holds a still lake.
// The pit lies north of the middle, and across the seam between two of the flood's textures.
const [WEST, SOUTH, CELL, COLUMNS, ROWS] = [412_345, 5_678_901, 2, 201, 61];
const PIT = { west: 220, east: 300, south: 70, north: 100 };
const HOLE = { west: 100, east: 140, south: 50, north: 90 };
const [IN_PIT, IN_HOLE, ON_PLATEAU] = [
  [256, 85],
  [120, 70],
  [256, 45],
];
const within = (box, x, y) => x > box.west && x < box.east && y > box.south && y < box.north;

const folder = mkdtempSync(join(tmpdir(), 'freshet-map-'));
let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;

function writeProject() {
  const centres = (count) => Array.from({ length: count }, (_, index) => (index + 0.5) * CELL);
  const ground = (x, y) => (within(HOLE, x, y) ? -9999 : within(PIT, x, y) ? 10 : 20);
  const rows = centres(ROWS).map((y) => centres(COLUMNS).map((x) => ground(x, y)));
  const head = `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner ${WEST}\nyllcorner ${SOUTH}\ncellsize ${CELL}\nNODATA_value -9999\n`;
  writeFileSync(
    join(folder, 'pit.asc'),
    head +
      rows
        .map((row) => row.join(' '))
        .reverse()
        .join('\n'),
  );
  const project = {
    format: 1,
    crs: 'local',
    terrain: [{ file: 'pit.asc', verticalUnit: 'm' }],
    grid: { cellSize: CELL, levels: 1 },
    water: [{ level: 13 }],
    duration: 2,
    output: { frameInterval: 1 },
  };
  writeFileSync(join(folder, 'pit.freshet'), JSON.stringify(project));
  return join(folder, 'pit.freshet');
}

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });
const button = (name) => page.getByRole('button', { name, exact: true });
const textOf = async (name) => (await page.getByRole('group', { name }).allInnerTexts()).join().replace(/\s+/g, ' ');
const canvas = () => page.locator('.maplibregl-canvas');
const isBlue = ([red, , blue]) => blue > red + 40;

/** In the map's own pixels. It opens with the terrain fitted inside a margin of 24. */
async function pixelOf([x, y]) {
  const { width, height } = await canvas().boundingBox();
  const scale = (width - 48) / (COLUMNS * CELL);
  return [width / 2 + (x - (COLUMNS * CELL) / 2) * scale, height / 2 - (y - (ROWS * CELL) / 2) * scale];
}

const screen = async (pixels) => readPng(page, await page.screenshot({ clip: await canvas().boundingBox() }), pixels);
const coloursAt = async (...points) => screen(await Promise.all(points.map(pixelOf)));

async function pointAt(point) {
  const [[x, y], box] = [await pixelOf(point), await canvas().boundingBox()];
  await page.mouse.move(box.x + x, box.y + y);
}

async function exported(name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
  return readFileSync(await download.path());
}

async function solve(number) {
  await button('Run').click();
  await page.getByText(`Run ${number} · Finished`).waitFor();
  await eventually(() => textOf('Legend')).toContain(`Run ${number} · 2 s`);
}

beforeAll(async () => {
  app = await openApp({ project: writeProject() });
  page = app.page;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await button('Layers').waitFor();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

it('leaves nodata as empty as what lies beyond the terrain, and reads the ground', async () => {
  await eventually(async () => {
    const [beyond, hole, plateau] = (await coloursAt([200, -10], IN_HOLE, ON_PLATEAU)).map(String);
    return [hole === beyond, plateau === beyond];
  }).toEqual([true, false]);
  await pointAt(IN_HOLE);
  await eventually(() => textOf('At the pointer')).toContain('Ground no data');
  await pointAt(IN_PIT);
  await eventually(() => textOf('At the pointer')).toContain('Ground 10 m');
  const [x, y] = (await textOf('At the pointer'))
    .replaceAll(',', '')
    .match(/[\d.]+/g)
    .map(Number);
  expect(Math.hypot(x - WEST - IN_PIT[0], y - SOUTH - IN_PIT[1])).toBeLessThan(0.7);
});

it('draws the lake up to the walls of its cells and no further, with no seam', async () => {
  await solve(1);
  // A third of a cell, and a pixel and a half.
  const shore = (inward) => [
    [PIT.west + inward, 85],
    [PIT.east - inward, 85],
    [270, PIT.south + inward],
    [270, PIT.north - inward],
  ];
  const wet = async () => (await coloursAt(...shore(0.67), ...shore(-0.67))).map(isBlue);
  await eventually(wet).toEqual([true, true, true, true, false, false, false, false]);
  const seam = await coloursAt(...[-0.9, -0.45, 0, 0.45, 0.9].map((offset) => [256 + offset, 85]));
  expect(new Set(seam.map(String)).size).toBe(1);
  await pointAt(IN_PIT);
  await eventually(() => textOf('At the pointer')).toContain('Depth 3 m');
});

it('exports a picture whose legend has the colour of the water at its depth', async () => {
  await button('Layers').click();
  await page.getByRole('slider', { name: 'Flood opacity' }).press('End');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.keyboard.press('Escape');
  expect(await textOf('Legend')).toContain('≥2');
  const { height } = await canvas().boundingBox();
  const [water, deepest] = await readPng(page, await exported('Map PNG'), [await pixelOf(IN_PIT), [303, height + 33]]);
  expect(isBlue(water)).toBe(true);
  water.forEach((channel, index) => expect(Math.abs(channel - deepest[index])).toBeLessThanOrEqual(2));
});

it('computes thresholds and differences under the content security policy', async () => {
  await page.getByRole('tab', { name: 'Model' }).click();
  await page.getByRole('button', { name: /^Initial water/ }).click();
  await page
    .getByRole('button', { name: /^Water 1/ })
    .first()
    .click();
  await page.getByLabel('Water level').first().fill('11.75');
  await page.keyboard.press('Enter');
  await solve(2);
  await page.getByLabel('Difference from').selectOption({ label: 'Run 1' });
  await pointAt(IN_PIT);
  await eventually(() => textOf('At the pointer')).toContain('Depth difference −1.25 m');
  const image = await (await fromArrayBuffer(new Uint8Array(await exported('Layer GeoTIFF')).buffer)).getImage();
  const [values] = await image.readRasters();
  expect(values.filter((value) => value !== -9999)).toEqual(new Float32Array(40 * 15).fill(-1.25));
  for (const [threshold, shown] of [
    ['1.3', false],
    ['1.2', true],
  ] as const) {
    await page.getByLabel('Only above').fill(threshold);
    await page.keyboard.press('Enter');
    await eventually(() => textOf('Legend')).toContain(`more than ${threshold} m`);
    await eventually(async () => isBlue((await coloursAt(IN_PIT))[0])).toBe(shown);
  }
});

it('says when the graphics context is lost, and draws again', async () => {
  await canvas().evaluate((map: HTMLCanvasElement) =>
    map.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await page.getByRole('alert').getByText('dropped the map').waitFor();
  await button('Draw the map again').click();
  await eventually(() => canvas().count()).toBe(1);
  await eventually(async () => isBlue((await coloursAt(IN_PIT))[0])).toBe(true);
});

it('drapes the flood in 3D', async () => {
  await button('3D view').click();
  await page.getByRole('img', { name: /at the centre/ }).waitFor();
  const { width, height } = await canvas().boundingBox();
  const column = (x) => Array.from({ length: 60 }, (_, step) => [width / 2 + x, height / 2 - 2 * step]);
  await eventually(async () => (await screen(column(120))).some(isBlue)).toBe(true);
  expect((await screen(column(-120))).some(isBlue)).toBe(false);
});

it('says when there is no WebGL', async () => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await page.goto('about:blank');
  await page.goto(app.url);
  await eventually(() => page.getByRole('alert').allInnerTexts()).toContainEqual(
    expect.stringContaining('needs WebGL 2'),
  );
});
