import { fromFile } from 'geotiff';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openApp } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';
import { hasPoppler, pdfPages, pdfProse } from '../support/poppler.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

async function readRaster(path) {
  const image = await (await fromFile(path)).getImage();
  return { values: (await image.readRasters())[0], columns: image.getWidth(), box: image.getBoundingBox() };
}

const NOTE = 'HYPOTHETICAL. A software test: the real dam is concrete, not an embankment.';
/** On the canyon's floor. */
const PLACES = {
  'Upper canyon': [389259, 3793743],
  'Middle canyon': [385509, 3795723],
  'Lower canyon': [381759, 3795513],
  'Open wash': [378759, 3792963],
};

describeShared('a hypothetical failure of Big Tujunga Dam', 'cases/big-tujunga', () => {
  it('goes from the terrain file to a flood that lies in its canyon on the map, and to the report', async () => {
    const file = sharedPath('cases/big-tujunga/terrain_30m.tif');
    const { features } = JSON.parse(readFileSync(sharedPath('cases/big-tujunga/dam.geojson'), 'utf8'));
    const [line, seed] = features.map(({ geometry }) => geometry.coordinates);
    const ground = await readRaster(file);
    const [west, south, east, north] = ground.box;
    const { page, home, errors, close } = await openApp({ viewport: { width: 1630, height: 860 } });
    onTestFinished(close);
    const pathOf = (end) =>
      join(
        home,
        readdirSync(home, { recursive: true }).find((path) => path.endsWith(end)),
      );
    const tool = (name) => page.getByRole('group', { name: 'Drawing tools' }).getByRole('button', { name }).click();
    const button = (name) => page.getByRole('button', { name, exact: true });
    const type = async (name, text) => {
      await page.getByRole('textbox', { name, exact: true }).fill(`${text}`);
      await page.keyboard.press('Enter');
    };
    const canvas = page.locator('.maplibregl-canvas');
    // The map opens with the terrain fitted inside a margin of 24 pixels: here, about two to a cell.
    const mapping = async () => {
      const box = await canvas.boundingBox();
      const scale = (box.width - 48) / (east - west);
      return ([x, y]) => [
        box.x + box.width / 2 + (x - (west + east) / 2) * scale,
        box.y + box.height / 2 - (y - (south + north) / 2) * scale,
      ];
    };

    const chooser = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: /^Start from a terrain file/ }).click();
    await (await chooser).setFiles(file);
    await tool('Dam');
    let pixelOf = await mapping();
    await page.mouse.click(...pixelOf(line[0]));
    await page.mouse.dblclick(...pixelOf(line[1]));
    await page.mouse.click(...pixelOf(seed));
    await page.locator('[data-field="dams[0].reservoir.level"]').locator('xpath=descendant-or-self::input').fill('715');
    await page.keyboard.press('Enter');
    await type('Name', 'Big Tujunga Dam');
    await type('Crest', 718);
    await button('Inflow and declared volume').click();
    await type('Declared volume', 7.35e6);
    await button('Estimate breach…').click();
    await page.getByLabel('Failure mode').selectOption('piping');
    await button(/^Use Froehlich 2008/).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await button(/^Terrain edits/).click();
    await button('Cut all pits').click();
    await type('Deepest cut', 15);
    await button(/^Gauges/).click();
    for (const [name, [x, y]] of Object.entries(PLACES)) {
      await button('Add gauge').click();
      await page.locator('[data-field^="gauges"] input:focus').waitFor();
      await type('East', x);
      await type('North', y);
      await type('Name', name);
    }
    await button(/^Time and output/).click();
    await page.getByLabel('Time in', { exact: true }).selectOption('h');
    await type('Duration', 2);
    await button(/^Report details/).click();
    await type('Title', 'Big Tujunga Dam: a hypothetical failure');
    await type('Note on every page', NOTE);
    await type('Vertical datum', 'EGM96 (SRTM)');
    await button('Run').click();
    await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor({ timeout: 120_000 });
    const { volume, crs, dams } = JSON.parse(readFileSync(pathOf('summary.json'), 'utf8'));
    expect(crs).toBe('EPSG:32611');
    // The case's notes give 7.1 million m³ at this level.
    expect(volume.initial / 7.1e6).toBeCloseTo(1, 1);

    await page.getByLabel('Quantity', { exact: true }).selectOption('Greatest depth');
    const flood = await readRaster(pathOf('max_depth.tif'));
    const centreOf = (cell) => [
      west + 30 * ((cell % ground.columns) + 0.5),
      north - 30 * (Math.floor(cell / ground.columns) + 0.5),
    ];
    const around = (cell) =>
      [-1, 0, 1].flatMap((up) => [-1, 0, 1].map((across) => cell + up * ground.columns + across));
    const cells = [...flood.values.keys()].filter(
      (cell) => centreOf(cell)[0] < seed[0] - 1200 && centreOf(cell)[0] > west + 3000,
    );
    const deep = cells.filter((cell) => flood.values[cell] > 2);
    const banks = cells.filter(
      (cell) =>
        around(cell).every((other) => !(flood.values[other] > 0)) && flood.values[cell + 2 * ground.columns] > 2,
    );
    expect(Math.min(deep.length, banks.length)).toBeGreaterThan(50);
    // The source file itself says that the water is in a canyon: the dry banks stand above it.
    const higher = banks.filter((cell) => ground.values[cell] > ground.values[cell + 2 * ground.columns]);
    expect(higher.length / banks.length).toBeGreaterThan(0.99);

    pixelOf = await mapping();
    // The gauges' marks and names lie over the flood.
    const labels = await Promise.all((await page.locator('.editor-label').all()).map((label) => label.boundingBox()));
    const marks = Object.values(PLACES).map(pixelOf);
    const isCovered = ([x, y]) =>
      marks.some((mark) => Math.hypot(mark[0] - x, mark[1] - y) < 10) ||
      labels.some((box) => box && x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height);
    const shareBlue = async (list) => {
      const pixels = list.map((cell) => pixelOf(centreOf(cell))).filter((pixel) => !isCovered(pixel));
      expect(pixels.length / list.length).toBeGreaterThan(0.8);
      const colours = await readPng(page, await page.screenshot(), pixels);
      return colours.filter(([red, , blue]) => blue > red + 25).length / pixels.length;
    };
    await expect.poll(() => shareBlue(deep), { timeout: 30_000 }).toBeGreaterThan(0.98);
    expect(await shareBlue(banks)).toBe(0);

    await button('Report PDF…').click();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Make report').click()]);
    const report = join(home, download.suggestedFilename());
    await download.saveAs(report);
    // To look at the pages, name a file in KEEP_REPORT.
    if (process.env.KEEP_REPORT) await download.saveAs(process.env.KEEP_REPORT);
    expect(errors).toEqual([]);
    if (!hasPoppler) return;
    const [pages, prose] = [pdfPages(report), pdfProse(report)];
    expect(pages.filter((text) => !text.includes(NOTE))).toEqual([]);
    expect(prose).toContain(createHash('sha256').update(readFileSync(file)).digest('hex'));
    expect(prose).toContain(`Big Tujunga Dam peaks at ${Math.round(dams[0].peak).toLocaleString('en')} m³/s`);
    expect(prose).toMatch(/Used in the run \(after Froehlich 2008/);
    expect(prose).toMatch(/at 4 of 4 named places: first Upper canyon .* last Open wash/);
    expect(prose).toMatch(/Storage behind Big Tujunga Dam Pass .* of the 7.35 million m³ declared/);
    const sheets = pages.filter((text) => text.includes('Sheet index'));
    expect(sheets.length).toBeGreaterThan(3);
    for (const sheet of sheets) expect(sheet).toMatch(/UTM zone 11N[^]*EGM96/);
  });
});
