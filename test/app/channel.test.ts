import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asciiGrid, writeFiles } from '../main/model/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

const patiently = { timeout: 30_000 };

test('the channel lab solves a dragged Riemann problem, and gives a cut’s outflow to the project', async () => {
  const document = { format: 1, crs: 'local', terrain: [{ file: 'slope.asc' }], duration: 600 };
  const slope = asciiGrid(60, 40, (x) => 20 - x / 100);
  const folder = writeFiles({ 'slope.asc': slope, 'slope.freshet': JSON.stringify(document) });
  const { page, errors, close } = await openApp({ project: join(folder, 'slope.freshet') });
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const input = (name) => page.getByRole('textbox', { name, exact: true });
  const figure = (name) => page.locator(`.channel-lab dt:text-is("${name}") + dd`).innerText();
  const type = async (name, text) => {
    await input(name).fill(text);
    await page.keyboard.press('Enter');
  };
  const exported = async (name) => {
    await button('Export').click();
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('menuitem', { name }).click()]);
    return readFileSync(await download.path(), 'utf8');
  };
  const openLab = async () => {
    await button('File').click();
    await page.getByRole('menuitem', { name: 'Channel lab' }).click();
  };
  try {
    await openLab();
    await page.getByRole('combobox', { name: 'Test' }).selectOption('dam-break');
    await expect.poll(() => figure('Middle state'), patiently).toMatch(/^2\.207 m deep/);
    expect(await seriousAxeFindings(page)).toEqual([]);
    await button('Previous frame').click();
    expect(await page.getByRole('timer').innerText()).toBe('0.4917 s / 0.5 s');
    await button('Play').click();
    await expect.poll(() => page.getByRole('timer').innerText(), patiently).toBe('0.5 s / 0.5 s');

    const left = page.getByRole('slider', { name: 'Left state' });
    await left.press('ArrowLeft');
    expect(await input('Left depth').inputValue()).toBe('3.9');
    await page.getByRole('slider', { name: 'Right state' }).hover();
    await page.mouse.down();
    await page.mouse.move(345, (await left.boundingBox())!.y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => figure('Right wave')).toBe('None');
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    expect([await input('Left depth').inputValue(), await input('Right depth').inputValue()]).toEqual(['4', '1']);
    expect(await exported('Profiles CSV')).toMatch(/^exact,0\.5,.*,2\.20698/m);
    expect(await exported('Phase plane SVG')).toMatch(/^<svg[^>]* xmlns=.*Velocity \(m\/s\)/);

    await page.getByRole('combobox', { name: 'Test' }).selectOption('strong-expansion');
    await page.getByText(/^Roe.* failed\./).waitFor();

    await page.getByText('Terrain', { exact: true }).last().click();
    const map = (await page.locator('.maplibregl-canvas').boundingBox())!;
    await page.mouse.click(map.x + 0.4 * map.width, map.y + 0.5 * map.height);
    await page.mouse.dblclick(map.x + 0.7 * map.width, map.y + 0.5 * map.height);
    await type('Cells', '2');
    await page.getByText('Must be 4 or more.').waitFor();
    await type('Cells', '40');
    await page.locator('.channel-lab').getByRole('button', { name: /^Ends/ }).click();
    await button('Edit discharge over time').click();
    await button('Make it constant').click();
    await button('Done').click();
    await type('Discharge', '12');
    await expect.poll(() => figure('Peak at the right end'), patiently).toMatch(/^12(\.\d)? m³\/s/);
    expect(await seriousAxeFindings(page)).toEqual([]);

    const buffer = Buffer.from(await exported('Reach file'));
    await type('Discharge', '3');
    await page
      .locator('.channel-lab input[type=file]')
      .setInputFiles({ name: 'a.json', mimeType: 'text/plain', buffer });
    await expect.poll(() => input('Discharge').inputValue(), patiently).toBe('12');

    await button('Make it an inflow of the project').click();
    await page.getByText('The inflow was added').waitFor();
    const saved = async () => {
      await page.keyboard.press('Control+s');
      return JSON.parse(readFileSync(join(folder, 'slope.freshet'), 'utf8')).inflows;
    };
    await expect.poll(saved, patiently).toHaveLength(1);
    const [{ at, discharge }] = await saved();
    expect(at[0]).toBeGreaterThan(400);
    const lastRow = readFileSync(join(folder, discharge), 'utf8').trim().split('\n').at(-1)!;
    expect(lastRow.split(',').map(Number)).toEqual([5400, expect.closeTo(12, 2)]);

    await openLab();
    await page.locator('.channel-lab').getByText('Table', { exact: true }).click();
    await button('Make it an inflow of the project').click();
    await page.getByText('Click where the water enters.').waitFor();
    await page.mouse.click(map.x + 0.4 * map.width, map.y + 0.2 * map.height);
    await expect.poll(saved, patiently).toMatchObject([{ discharge }, { discharge: 'channel-outflow-2.csv' }]);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
