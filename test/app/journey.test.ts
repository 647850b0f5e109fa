import { parse } from 'csv-parse/sync';
import { fromArrayBuffer } from 'geotiff';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';

// A straight V-shaped valley that falls to the east. A lake in it is a pyramid, of known volume and outline.
const [WEST, SOUTH, CELL, COLUMNS, ROWS] = [5000, 2000, 5, 200, 81];
const [FALL, SIDE, AXIS] = [0.04, 0.1, 202.5];
const DAM = 502.5;
const groundAt = (x: number, y: number) => 100 - FALL * x + SIDE * Math.abs(y - AXIS);
const lakeVolume = (level: number, face: number) => (level - groundAt(face, AXIS)) ** 3 / (3 * SIDE * FALL);
const MARKUP = '=<img src=x onerror=alert(1)>';

function valley() {
  const centres = (count: number) => Array.from({ length: count }, (_, index) => (index + 0.5) * CELL);
  const rows = centres(ROWS).map((y) => centres(COLUMNS).map((x) => groundAt(x, y).toFixed(3)));
  const head = `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner ${WEST}\nyllcorner ${SOUTH}\ncellsize ${CELL}\n`;
  return head + rows.map((row) => row.join(' ')).join('\n');
}

let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;
let metresPerPixel: number;
let actions = 0;

const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 12_000, interval: 100 });
const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
const figure = (label: string) => page.locator(`dt:text-is("${label}") + dd`).innerText();
const numberIn = (text: string) => Number(/[\d,.]+/.exec(text)?.[0].replaceAll(',', ''));
const pathOf = (end: string) =>
  join(
    app.home,
    readdirSync(app.home, { recursive: true, encoding: 'utf8' }).find((path) => path.endsWith(end))!,
  );
const savedProject = () => JSON.parse(readFileSync(pathOf('valley.freshet'), 'utf8'));
const canvas = () => page.locator('.maplibregl-canvas');

async function act(action: () => Promise<unknown>) {
  actions++;
  await action();
}

/** Where a point of the valley is in the window. The terrain's middle stays in the map's. */
async function pixelOf(x: number, y: number): Promise<[number, number]> {
  const box = (await canvas().boundingBox())!;
  // The map opens with the whole terrain in view, within a margin.
  metresPerPixel ??= (COLUMNS * CELL) / (box.width - 2 * 24);
  return [
    box.x + box.width / 2 + (x - (COLUMNS * CELL) / 2) / metresPerPixel,
    box.y + box.height / 2 - (y - AXIS) / metresPerPixel,
  ];
}

/** Whether each point is drawn in the water's blue. */
async function looksWet(...points: [number, number][]) {
  const pixels = await Promise.all(points.map((point) => pixelOf(...point)));
  const colours = await readPng(page, await page.screenshot(), pixels);
  return colours.map(([red, , blue]) => blue > red + 25);
}

async function exported(name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

describe('from a terrain file to a flood', () => {
  beforeAll(async () => {
    app = await openApp();
    page = app.page;
    page.on('dialog', (dialog) =>
      dialog.type() === 'beforeunload' ? dialog.accept() : app.errors.push(dialog.message()),
    );
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  it('reaches moving water within ten actions', async () => {
    await button(/^Start from a terrain file/).waitFor();
    expect(await seriousAxeFindings(page)).toEqual([]);
    const chooser = page.waitForEvent('filechooser');
    await act(() => button(/^Start from a terrain file/).click());
    await act(async () =>
      (await chooser).setFiles({ name: 'valley.asc', mimeType: 'text/plain', buffer: Buffer.from(valley()) }),
    );
    await act(() => page.getByRole('group', { name: 'Drawing tools' }).getByRole('button', { name: 'Dam' }).click());
    await act(async () => page.mouse.click(...(await pixelOf(DAM, AXIS - 150))));
    await act(async () => page.mouse.dblclick(...(await pixelOf(DAM, AXIS + 150))));
    await act(async () => page.mouse.click(...(await pixelOf(400, AXIS))));
    await act(() => button('Run').click());
    await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor({ timeout: 60_000 });
    expect(actions).toBeLessThanOrEqual(10);

    const [{ line, crest, reservoir }] = savedProject().dams;
    expect(Math.abs(line[0][0] - WEST - DAM)).toBeLessThan(2);
    expect(Math.abs(crest - groundAt(DAM, AXIS + 150))).toBeLessThan(0.5);
    const { volume } = JSON.parse(readFileSync(pathOf('summary.json'), 'utf8'));
    expect(volume.initial / lakeVolume(reservoir.level, DAM - CELL / 2)).toBeCloseTo(1, 2);
    expect((volume.final + volume.outflow - volume.inflow) / volume.initial).toBeCloseTo(1, 5);
    await eventually(() => looksWet([950, AXIS], [450, AXIS + 60])).toEqual([true, false]);
  });

  it('marks the results as old when a gauge is added, and records it in the next run', async () => {
    await page.getByRole('group', { name: 'Drawing tools' }).getByRole('button', { name: 'Gauge' }).click();
    await page.mouse.click(...(await pixelOf(702.5, AXIS)));
    await page.getByText('Model changed').waitFor();
    await page.locator('[data-field="gauges[0].name"]').locator('xpath=descendant-or-self::input').fill(MARKUP);
    await page.keyboard.press('ControlOrMeta+Enter');
    await page.getByRole('heading', { name: 'Run 2 · Finished' }).waitFor({ timeout: 60_000 });
    expect(await page.getByText('Model changed').count()).toBe(0);
    expect(await page.getByLabel('Gauge on the chart').inputValue()).toBe(MARKUP);
  });

  it('shows the lake where it lies at the start, and exports its volume', async () => {
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    await eventually(() => figure('Depth now')).toBe('0 m');
    await eventually(() => looksWet([450, AXIS + 60], [250, AXIS + 10], [250, AXIS + 90], [750, AXIS - 20])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    const { name, bytes } = await exported('Layer GeoTIFF');
    expect(name).toBe('valley-run-2-depth-at-0s-m.tif');
    const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
    expect(image.getBoundingBox()).toEqual([WEST, SOUTH, WEST + COLUMNS * CELL, SOUTH + ROWS * CELL]);
    const depths = (await image.readRasters())[0] as Float32Array;
    const volume = depths.reduce((sum, depth) => sum + (depth > 0 ? depth * CELL ** 2 : 0), 0);
    expect(volume / lakeVolume(savedProject().dams[0].reservoir.level, DAM - CELL / 2)).toBeCloseTo(1, 2);
    expect((await exported('Map PNG')).bytes.subarray(1, 4).toString()).toBe('PNG');
  });

  it('reads the gauge at the time that is clicked on its chart, in either units', async () => {
    const chart = page.getByRole('img', { name: /^Depth at/ }).locator('.u-over');
    await chart.click({ position: { x: (await chart.boundingBox())!.width / 10, y: 20 } });
    const { duration, dams } = savedProject();
    await eventually(() => page.getByRole('slider', { name: 'Time' }).getAttribute('aria-valuenow')).not.toBe('0');
    const slider = page.getByRole('slider', { name: 'Time' });
    const [index, last] = await Promise.all(
      ['now', 'max'].map(async (key) => Number(await slider.getAttribute(`aria-value${key}`))),
    );
    expect(index / last).toBeCloseTo(0.1, 1);
    await eventually(() => looksWet([750, AXIS - 20], [750, AXIS - 140])).toEqual([true, false]);
    const rows = parse<Record<string, number>>((await exported('Gauges CSV')).bytes, { columns: true, cast: true });
    const now = rows.find(({ time_s }) => Math.abs(time_s - (duration * index) / last) < 1e-6)!;
    expect(now.gauge).toBe(`'${MARKUP}`);
    expect(now.depth_m).toBeGreaterThan(1);
    expect(now.level_m - now.depth_m).toBeCloseTo(groundAt(702.5, AXIS), 3);
    expect(numberIn(await figure('Depth now'))).toBeCloseTo(now.depth_m, 2);
    expect(numberIn(await figure('Peak'))).toBeCloseTo(Math.max(...rows.map(({ depth_m }) => depth_m)), 2);

    // No front outruns Ritter's on a slope without friction: x = 2 c t + g S t² / 2.
    const celerity = Math.sqrt(9.81 * (dams[0].reservoir.level - groundAt(DAM, AXIS)));
    const arrival = rows.find(({ depth_m }) => depth_m > 0.01)!.time_s;
    expect(2 * celerity * arrival + (9.81 * FALL * arrival ** 2) / 2).toBeGreaterThan(200);
    expect(arrival).toBeLessThan(200 / celerity);

    await page.getByText('US', { exact: true }).click();
    expect(await figure('Depth now')).toBe(`${Number((now.depth_m / 0.3048).toFixed(2))} ft`);
    await button('Add an observed record…').click();
    await page.getByLabel('Times and values').fill('time\tdepth\n20\t10\n40\t20');
    await button('Add the record').click();
    await button('Observed depth…').waitFor();
    await page.getByText('SI', { exact: true }).click();
  });

  it('plays, and maps the greatest depth above a threshold', async () => {
    await button('Play').click();
    await eventually(async () =>
      Number(await page.getByRole('slider', { name: 'Time' }).getAttribute('aria-valuenow')),
    ).toBeGreaterThan(12);
    await page.getByLabel('Quantity', { exact: true }).selectOption('Greatest depth');
    await button('Play').waitFor();
    await page.getByLabel('Only above').fill('10');
    await page.keyboard.press('Enter');
    await eventually(() => looksWet([470, AXIS - 15], [470, AXIS - 60])).toEqual([true, false]);
    await page.getByLabel('Quantity', { exact: true }).selectOption('Depth');
  });

  it('draws a profile along the valley', async () => {
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    await page.getByRole('tab', { name: 'Profile' }).click();
    await button('Draw a line').click();
    await page.mouse.click(...(await pixelOf(300, AXIS)));
    await page.mouse.dblclick(...(await pixelOf(900, AXIS)));
    await eventually(async () => `${await figure('Deepest now')} ${await figure('Deepest at any time')}`).toMatch(
      /m .* m/,
    );
    const rows = parse<Record<string, number>>((await exported('Profile CSV')).bytes, { columns: true, cast: true });
    expect(rows[0].water_level_m).toBeCloseTo(savedProject().dams[0].reservoir.level, 3);
    expect(rows.at(-1)!.water_level_m).toBe('');
    for (const { x_m, ground_m, max_level_m } of rows) {
      expect(Math.abs(ground_m - groundAt(x_m - WEST, AXIS))).toBeLessThan(0.51 * FALL * CELL);
      expect(max_level_m).toBeGreaterThan(ground_m);
    }
  });

  it('exports shapes and frames for a GIS, and explains why KMZ needs a place on earth', async () => {
    const choose = (item: string) => page.getByRole('menuitem', { name: item }).click();
    await button('Outline').click();
    const [download] = await Promise.all([page.waitForEvent('download'), choose('Flood outline as Shapefile')]);
    expect(download.suggestedFilename()).toBe('valley-run-2-outline.zip');
    expect(readFileSync(await download.path(), 'latin1')).toContain('valley-run-2-outline.shp');
    expect((await exported('Frames NetCDF')).bytes.toString('latin1', 0, 4)).toBe('CDF\x02');
    await button('Arrival').click();
    await choose('Contours as KMZ');
    const refusal = page.getByRole('alert').filter({ hasText: 'KMZ needs longitude and latitude' });
    await refusal.getByRole('button').click();
    await refusal.waitFor({ state: 'detached' });
  });

  it('has no serious axe findings in either theme', async () => {
    expect(await seriousAxeFindings(page)).toEqual([]);
    await button(/^Theme/).click();
    await page.getByRole('tab', { name: 'Gauges' }).click();
    expect(await seriousAxeFindings(page)).toEqual([]);
  });

  it('recovers unsaved edits after a reload, and keeps them through a save and a reopening', async () => {
    expect(savedProject().gauges[0].observed).toBeUndefined();
    await page.reload();
    await button('Recover').click();
    expect(await page.locator('html').getAttribute('data-mantine-color-scheme')).toBe('dark');
    await button('File').click();
    await page.getByRole('menuitem', { name: 'Close project' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await button(/^valley/).click();
    await button('Observed depth…').waitFor();
    // prettier-ignore
    expect(savedProject().gauges[0].observed).toEqual({ measures: 'depth', series: [[20, 3.048], [40, 6.096]] });
    expect(await page.getByRole('dialog').count()).toBe(0);
  });

  it('restores the inputs of a run as an edit, and deletes a run only when told to', async () => {
    await page.getByRole('tab', { name: 'Results' }).click();
    await button('Inputs of #1').click();
    await button('Restore these inputs').click();
    await page.getByText('The model no longer has this gauge.').waitFor();
    await button('Undo').click();
    await button('Observed depth…').waitFor();
    await page.getByRole('tab', { name: 'Results' }).click();
    for (const answer of ['Keep', 'Delete']) {
      await button('Delete #2').click();
      await button(answer).click();
    }
    await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor();
  });

  it('leads from Run to a problem, and finds a paused run again after a reload', async () => {
    const project = { ...savedProject(), duration: 1e6, output: { frameInterval: 1 }, rain: { intensity: 50 } };
    writeFileSync(pathOf('valley.freshet'), JSON.stringify(project));
    await page.reload();
    await button('Run').click();
    await page
      .getByRole('dialog', { name: 'Problems' })
      .getByRole('button', { name: /frames/ })
      .click();
    await eventually(() => page.locator('input:focus').count()).toBe(1);
    await page.locator('input:focus').fill('50');
    await button('Run').click();
    await page.getByRole('heading', { name: /· Solving/ }).waitFor();
    await button('Pause the run').click();
    await button('Resume the run').waitFor();
    await page.reload();
    await button('Resume the run').click();
    await button('Pause the run').waitFor();
    await button('Cancel the run').click();
    await page.getByRole('tab', { name: 'Results' }).click();
    await page
      .getByText(/The results cover only that time/)
      .first()
      .waitFor();
  });

  it('saves a copy, stays with it when a dropped file is no terrain, and says when the server has gone', async () => {
    await page.keyboard.press('ControlOrMeta+Shift+S');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await page.getByRole('tab', { name: 'Model', selected: true }).waitFor();
    expect(JSON.parse(readFileSync(pathOf('valley copy.freshet'), 'utf8'))).toEqual(savedProject());
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['A letter'], 'letter.asc'));
      return transfer;
    });
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await page.getByRole('alert').filter({ hasText: 'letter.asc' }).waitFor();
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('valley');

    expect(app.errors).toEqual([]);
    app.server.child.kill();
    await page.getByText('The connection to Freshet is lost').waitFor();
    expect(JSON.parse((await exported('Download the project')).bytes.toString())).toEqual(savedProject());
    await page.close();
    // The browser itself logs each request that finds no server.
    expect(app.errors.splice(0).filter((error) => !error.includes('net::ERR_'))).toEqual([]);
  });
});
