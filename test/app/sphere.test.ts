import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { readPng } from '../support/map-pixels.ts';
import { RADIANS, writeOcean } from '../support/ocean.ts';

const folder = mkdtempSync(join(tmpdir(), 'freshet-sphere-'));
let app: Awaited<ReturnType<typeof openApp>>;

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });
const button = (name) => app.page.getByRole('button', { name, exact: typeof name === 'string' });
const textOf = async (name) =>
  (await app.page.getByRole('group', { name }).allInnerTexts()).join().replace(/\s+/g, ' ');

/** On the page. The map opens with the terrain fitted inside a margin of 24, at true scale along 55° N. */
async function pixelOf([longitude, latitude]) {
  const { x, y, width, height } = await app.page.locator('.maplibregl-canvas').boundingBox();
  const narrowing = Math.cos(55 * RADIANS);
  const scale = Math.min((width - 48) / (20 * narrowing), (height - 48) / 10);
  return [x + width / 2 + (longitude - 180) * narrowing * scale, y + height / 2 - (latitude - 55) * scale] as const;
}

beforeAll(async () => {
  app = await openApp({ project: writeOcean(folder) });
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await button('Layers').waitFor();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

it('reads out degrees, shows a gauge at its longitude, and draws one in degrees', async () => {
  const { page } = app;
  await page.mouse.move(...(await pixelOf([186, 57.5])));
  await eventually(() => textOf('At the pointer')).toMatch(
    /Longitude 17(3\.9\d*|4(\.0\d*)?)° W Latitude 57\.[45]\d*° N Ground 100 m/,
  );
  const label = await page.getByRole('note').filter({ hasText: 'East' }).boundingBox();
  expect(Math.abs(label.x + label.width / 2 - (await pixelOf([187.05, 55.05]))[0])).toBeLessThan(2);

  await button('Gauge').click();
  await page.mouse.click(...(await pixelOf([183, 52])));
  expect(Number(await page.getByRole('textbox', { name: 'Longitude' }).inputValue())).toBeCloseTo(183, 1);
  expect(Number(await page.getByRole('textbox', { name: 'Latitude' }).inputValue())).toBeCloseTo(52, 1);
  expect(await seriousAxeFindings(page)).toEqual([]);
});

it('leaves the sphere and comes back with a cell in the right unit', async () => {
  const { page } = app;
  await button(/^Grid/).click();
  const cell = page.getByRole('textbox', { name: 'Cell size' });
  const choice = page.getByRole('checkbox', { name: 'On the sphere' });
  await choice.uncheck();
  expect(Number((await cell.inputValue()).replace(',', ''))).toBe(14_000);
  await button('Undo').click();
  await eventually(() => cell.inputValue()).toBe('7.5');
});

it('runs, and draws the sea up to the shores of the island', async () => {
  const { page } = app;
  await button('Run').click();
  await page.getByText('Run 1 · Finished').waitFor();
  const shores = (inward) => [
    [185 + inward, 57.5],
    [187 - inward, 57.5],
    [186, 57 + inward],
    [186, 58 - inward],
  ];
  const wet = async () => {
    // The charts open a moment after the run ends, and take room from the map.
    await button('Fit the terrain').click();
    const pixels = await Promise.all([...shores(-0.12), ...shores(0.12)].map(pixelOf));
    return (await readPng(page, await page.screenshot(), pixels)).map(([red, , blue]) => blue > red + 40);
  };
  await eventually(wet).toEqual([true, true, true, true, false, false, false, false]);
});
