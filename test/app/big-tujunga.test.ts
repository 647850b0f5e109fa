import { fromFile } from 'geotiff';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openApp } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

async function readRaster(path) {
  const image = await (await fromFile(path)).getImage();
  return { values: (await image.readRasters())[0], columns: image.getWidth(), box: image.getBoundingBox() };
}

describeShared('a hypothetical failure of Big Tujunga Dam', 'cases/big-tujunga', () => {
  it('goes from the terrain file to a flood that lies in its canyon on the map', async () => {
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
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor({ timeout: 120_000 });
    const { volume, crs } = JSON.parse(readFileSync(pathOf('summary.json'), 'utf8'));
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
    const shareBlue = async (list) => {
      const colours = await readPng(
        page,
        await page.screenshot(),
        list.map((cell) => pixelOf(centreOf(cell))),
      );
      return colours.filter(([red, , blue]) => blue > red + 25).length / list.length;
    };
    await expect.poll(() => shareBlue(deep), { timeout: 30_000 }).toBeGreaterThan(0.98);
    expect(await shareBlue(banks)).toBe(0);
    expect(errors).toEqual([]);
  });
});
