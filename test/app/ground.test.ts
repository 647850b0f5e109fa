import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { asciiGrid } from '../main/model/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

const folder = mkdtempSync(join(tmpdir(), 'freshet é-'));
const project = join(folder, 'sea.freshet');
const patiently = { timeout: 60_000 };
let app: Awaited<ReturnType<typeof openApp>>;

const button = (name) => app.page.getByRole('button', { name, exact: true });
const facts = () => app.page.locator('.editor-feature [role=status]').innerText();

beforeAll(async () => {
  writeFileSync(
    join(folder, 'sea.asc'),
    asciiGrid(100, 60, () => -500, { size: 1000 }),
  );
  writeFileSync(
    join(folder, 'rows.csv'),
    'x,y,depth (km),length (km),width (km),strike,dip,rake,slip (m)\n70000,30000,5,40,20,0,20,90,1.66',
  );
  writeFileSync(
    project,
    JSON.stringify({ format: 1, terrain: [{ file: 'sea.asc' }], water: [{ level: 0 }], duration: 100 }),
  );
  app = await openApp({ project });
  app.page.setDefaultTimeout(patiently.timeout);
});

afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

test('a fault is drawn, a table is added, and their wave is shown', async () => {
  const { page } = app;
  await page.locator('.map-scale').waitFor();
  await button('More tools').click();
  await page.getByRole('menuitem', { name: 'Fault' }).click();
  await page.mouse.click(600, 550);
  await page.mouse.move(600, 300, { steps: 2 });
  await page.mouse.dblclick(600, 250);
  await page.getByRole('group', { name: 'Uplift' }).waitFor();
  const magnitude = async () => Number(/Magnitude (\d\.\d)/.exec(await facts())![1]);
  const [before, slip] = [await magnitude(), page.getByRole('textbox', { name: 'Slip', exact: true })];
  await slip.fill(String(Number(await slip.inputValue()) * 10 ** 1.5));
  await slip.press('Enter');
  await expect.poll(magnitude, patiently).toBeCloseTo(before + 1, 6);
  expect(await seriousAxeFindings(page)).toEqual([]);

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Add subfault table…').click()]);
  await chooser.setFiles(join(folder, 'rows.csv'));
  await page
    .locator('.editor-feature')
    .getByText(/Say which point/)
    .waitFor();
  await page.getByLabel('Places and depths are of').selectOption('centroid');
  await expect.poll(facts, patiently).toMatch(/^Magnitude 7\.0, from 1 subfault\./);

  await button('Run').click();
  await page.getByRole('group', { name: 'Legend' }).getByText('Change in level (m)').waitFor();
  expect(await page.getByRole('group', { name: 'Uplift' }).count()).toBe(0);
  const [fault, table] = JSON.parse(readFileSync(project, 'utf8')).motions;
  expect(fault.line[1][1] - fault.line[0][1]).toBeGreaterThan(20e3);
  expect(table).toMatchObject({ kind: 'subfaults', position: 'centroid' });
  expect(app.errors).toEqual([]);
});
