import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asciiGrid, writeFiles } from '../main/model/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

test('dispersion is turned on, set, refused with refinement, and turned off', async () => {
  const document = { format: 1, crs: 'local', terrain: [{ file: 'lake.asc' }], water: [{ level: 0 }], duration: 10 };
  const lake = asciiGrid(60, 40, (x) => x / 20 - 25);
  const project = join(writeFiles({ 'lake.asc': lake, 'lake.freshet': JSON.stringify(document) }), 'lake.freshet');
  const { page, errors, close } = await openApp({ project });
  const type = async (name, text) => {
    await page.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  const saved = async () => {
    await page.keyboard.press('Control+s');
    return JSON.parse(readFileSync(project, 'utf8')).dispersion;
  };
  const expectSaved = (settings) => expect.poll(saved, { timeout: 20_000 }).toEqual(settings);
  try {
    await page.getByRole('button', { name: /^Dispersion/ }).click();
    await page.getByLabel('Short waves travel more slowly').check();
    await expectSaved({});
    await type('At height over depth', '1.5');
    await expectSaved({ breaking: 1.5 });
    await page.getByLabel('High waves break into bores').uncheck();
    await type('Off below a depth of', '2');
    await expectSaved({ breaking: false, shoreDepth: 2 });
    await page.getByLabel('High waves break into bores').check();
    await type('Off below a depth of', '');
    await expectSaved({});
    await page.getByRole('button', { name: /^Grid/ }).click();
    await type('Levels', '2');
    await page.locator('.editor-note', { hasText: 'does not work with refinement' }).waitFor();
    expect(await seriousAxeFindings(page)).toEqual([]);
    await page.getByLabel('Short waves travel more slowly').uncheck();
    await expectSaved(undefined);
    expect(errors).toEqual([]);
  } finally {
    await close();
  }
});
