import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { channel, gridText } from '../main/services/support.ts';
import { openApp } from '../support/browser.ts';

it('packs a project from the File menu, and opens the pack from the start screen', async () => {
  const app = await openApp();
  onTestFinished(() => app.close());
  const { page } = app;
  async function choose(button: RegExp, name: string, buffer: Buffer) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: button }).click(),
    ]);
    await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
  }
  async function fromMenu(name: string) {
    await page.getByRole('button', { name: 'File', exact: true }).click();
    await page.getByRole('menuitem', { name }).click();
  }

  const ground = gridText(40, 20, 10, channel);
  await choose(/Open a pack/, 'my notes.zip', Buffer.from('A letter'));
  expect(await page.getByRole('alert').innerText()).toMatch(/^my notes.zip: is not a pack/m);
  await choose(/Start from a terrain file/, 'creek.asc', Buffer.from(ground));
  const [download] = await Promise.all([page.waitForEvent('download'), fromMenu('Pack with its inputs')]);
  expect(download.suggestedFilename()).toBe('creek.freshet.zip');
  await fromMenu('Close project');
  await choose(/Open a pack/, 'creek.freshet.zip', readFileSync(await download.path()));
  await page.getByRole('heading', { level: 1, name: 'creek' }).waitFor();
  expect(readFileSync(join(app.home, 'creek 2/inputs/1/creek.asc'), 'utf8')).toBe(ground);
  expect(app.errors).toEqual([]);
});
