import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { asciiGrid } from '../main/model/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

// The tests follow one another in one window: a basin gets a wavemaker, a wall and a tracer, and is then run.

const folder = mkdtempSync(join(tmpdir(), 'freshet-tracer-'));
const project = join(folder, 'basin.freshet');
let app: Awaited<ReturnType<typeof openApp>>;

const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
const button = (name) => app.page.getByRole('button', { name, exact: true });
const choose = (name, label) => app.page.getByLabel(name, { exact: true }).selectOption({ label });
const textOf = async (role, name?) =>
  (await app.page.getByRole(role, { name }).allInnerTexts()).join().replace(/\s+/g, ' ');

async function type(name, text) {
  const input = app.page.getByRole('textbox', { name, exact: true });
  await input.fill(text);
  await input.press('Enter');
}

async function saved() {
  await app.page.keyboard.press('Control+s');
  return JSON.parse(readFileSync(project, 'utf8'));
}

beforeAll(async () => {
  writeFileSync(
    join(folder, 'dem.asc'),
    asciiGrid(64, 32, (x) => x / 400 - 4),
  );
  const basin = { water: [{ level: 0 }], gauges: [{ name: 'Buoy', at: [55, 55] }], duration: 400 };
  const terrain = [{ file: 'dem.asc', verticalUnit: 'm' }];
  writeFileSync(project, JSON.stringify({ format: 1, crs: 'local', terrain, ...basin }));
  app = await openApp({ project, viewport: { width: 1280, height: 900 } });
});

afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

it('pairs periodic edges, and edits a wavemaker', async () => {
  await button(/^Edges/).click();
  await choose('North edge', 'Open');
  await choose('South edge', 'Periodic');
  await eventually(saved).toMatchObject({ edges: { south: 'periodic', north: 'periodic' } });
  await choose('South edge', 'Wall');
  await choose('West edge', 'Wavemaker');
  await type('West stroke', '2');
  await type('West period', '50');
  await eventually(saved).toMatchObject({ edges: { north: 'open', west: { paddle: { stroke: 2, period: 50 } } } });
  await choose('North edge', 'Wall');
  await button(/^Edges/).click();
});

it('draws a wall and a spill, which brings a tracer with it', async () => {
  const { page } = app;
  const { x, y, width, height } = await page.locator('.maplibregl-canvas').boundingBox();
  const at = (east, north): [number, number] => [x + width / 2 + east, y + height / 2 - north];
  const take = async (name) => {
    await button('More tools').click();
    await page.getByRole('menuitem', { name, exact: true }).click();
  };
  await take('Wall');
  for (const corner of [at(40, -120), at(90, -120), at(200, 60)]) await page.mouse.click(...corner, { delay: 50 });
  await page.mouse.dblclick(...at(150, 60));
  await eventually(async () => (await saved()).walls?.[0].polygon.length).toBe(4);
  await take('Spill');
  await page.mouse.click(...at(0, 0));
  await type('Mass', '5000');
  await type('Substance', 'Dye');
  await type('Diffusion', '2');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button(/^Initial water/).click();
  await button(/^Water 1/).click();
  await type('Concentration', '0.001');
  await eventually(saved).toMatchObject({
    tracer: { name: 'Dye', diffusion: 2, spills: [{ mass: 5000, duration: 60 }] },
    water: [{ concentration: 0.001 }],
  });
});

it('maps, reads out, charts and exports the concentration', async () => {
  const { page } = app;
  await button('Run').click();
  await eventually(() => page.locator('body').innerText()).toContain('Tracer at the end');
  await choose('Quantity', 'Concentration');
  await eventually(() => textOf('group', 'Legend')).toMatch(/Concentration \(kg\/m³\).*Dye, as a mean/);
  const { x, y, width, height } = await page.locator('.maplibregl-canvas').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await eventually(() => textOf('group', 'At the pointer')).toMatch(/Concentration 0\.\d+ kg\/m³/);
  await page.getByRole('radiogroup', { name: 'Quantity on the chart' }).getByText('Tracer').click();
  await eventually(() => textOf('region', 'Charts')).toContain('Tracer now 0.001 kg/m³');
  await choose('Quantity', 'Greatest concentration');
  await eventually(() => textOf('group', 'Legend')).toContain('Greatest concentration (kg/m³)');
  await choose('Quantity', 'Change in level');
  await eventually(() => textOf('group', 'Legend')).toContain('Change in level (m)');
  const [download] = await Promise.all([page.waitForEvent('download'), button('Gauges CSV').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/,concentration_kgm3\nBuoy,0,.*,0\.001\d*\n/);
});
