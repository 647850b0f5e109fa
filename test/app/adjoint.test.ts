import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { LAKE, lakeProject } from '../main/adjoint/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

const folder = mkdtempSync(join(tmpdir(), 'freshet-adjoint-'));
const project = join(folder, 'lake.freshet');
let app: Awaited<ReturnType<typeof openApp>>;

beforeAll(async () => {
  const candidates = [{ name: '<b>Far</b>', at: [800, 3200], radius: 300 }];
  writeFileSync(join(folder, 'dem.asc'), LAKE);
  writeFileSync(project, JSON.stringify(lakeProject({ adjoint: undefined, candidates })));
  app = await openApp({ project });
});

afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

const slow = it.runIf(process.env.FRESHET_TESTS === 'all');

slow('draws a target and a hump, ranks the sources and maps where they matter', async () => {
  const { page } = app;
  const eventually = (read) => expect.poll(read, { timeout: 60_000 });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const textOf = (role, name) => async () => (await page.getByRole(role, { name }).allInnerTexts()).join();
  async function choose(tool) {
    await button('More tools').click();
    await page.getByRole('menuitem', { name: tool, exact: true }).click();
  }
  await page.getByText('<b>Far</b>').waitFor();
  const { x, y, width, height } = await page.locator('.maplibregl-canvas').boundingBox();
  const at = (east, south) => [x + east * width, y + south * height] as const;

  await choose('Target');
  await page.mouse.click(...at(0.7, 0.6));
  await page.mouse.click(...at(0.74, 0.6));
  await page.mouse.dblclick(...at(0.72, 0.66));
  expect(await page.getByRole('textbox', { name: 'Until' }).inputValue()).toBe('260');
  await choose('Candidate hump');
  await page.mouse.click(...at(0.45, 0.65));
  await button('Rank and map sources').click();
  await eventually(textOf('region', 'Sources')).toMatch(/Hump 2\s+0\.\d+ m.*<b>Far<\/b>\s+0\.0\d+ m/s);
  await eventually(textOf('group', 'Legend')).toContain('Where a disturbance matters (%)');
  await page.mouse.move(...at(0.5, 0.6));
  await eventually(textOf('group', 'At the pointer')).toMatch(/At the target [\d.]+ m for 1,000,000 m³/);
  await page.getByLabel('On the map').scrollIntoViewIfNeeded();
  expect(await seriousAxeFindings(page)).toEqual([]);

  await button('Save a file').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'sources.csv' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/^rank,source,.*\n1,Hump 2,/);

  await page.getByLabel('On the map').selectOption('responseTime');
  await eventually(textOf('group', 'Legend')).toContain('When it is felt most');
  await page.getByRole('textbox', { name: 'Height' }).fill('2');
  await page.keyboard.press('Enter');
  await eventually(textOf('group', 'Legend')).toContain('The project has changed');
  await button('Delete Target').click();
  await eventually(textOf('group', 'Legend')).toBe('');
  expect(app.errors).toEqual([]);
});
