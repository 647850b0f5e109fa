import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { writeLake } from '../support/uncertain-lake.ts';

it('sets a range, runs an ensemble, and reads its probability off the map', async () => {
  const project = writeLake(scratchFolder(), { ensemble: undefined });
  const { page, errors, close } = await openApp({ project, viewport: { width: 1100, height: 640 } });
  onTestFinished(close);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const openPanel = () => page.getByRole('tab', { name: 'Ensemble' }).click();
  await page.getByLabel('Back end').selectOption('cpu');
  await openPanel();
  await page.getByText('Nothing varies').waitFor();

  await press('Set what varies…');
  const level = page.getByRole('group', { name: 'How reservoir level varies' });
  await level.getByRole('combobox', { name: 'Reservoir level' }).selectOption('Range of levels');
  await level.getByLabel('Least').fill('12');
  await level.getByLabel('Most').fill('16');
  await openPanel();
  await page.getByText('12 to 16 m, uniform').waitFor();
  await page.getByRole('textbox', { name: 'Members' }).fill('8');
  await press('Start ensemble');

  await page.getByRole('group', { name: 'Legend' }).getByText('Rests on all 8 members').waitFor();
  expect(JSON.parse(readFileSync(project, 'utf8')).ensemble).toEqual({ reservoirLevel: { value: [12, 16] } });
  await page.getByRole('img', { name: 'Fan of outflow at Main' }).waitFor();
  // Just south-west of the middle: on the lake's side of the dam, where its shore is uncertain.
  const { x, y, width, height } = await page.locator('.maplibregl-canvas').boundingBox();
  await page.mouse.move(x + width / 2 - 40, y + height / 2 + 12);
  const readout = page.getByRole('group', { name: 'At the pointer' }).filter({ hasText: 'Flood probability' });
  const [, ground, flooding] = /Ground ([\d.]+) m[^]*\((\d) of 8\)/.exec(await readout.innerText());
  expect(Math.abs(Number(flooding) - 2 * (16 - Number(ground)))).toBeLessThanOrEqual(0.5);

  await page.getByRole('tab', { name: 'What matters most' }).click();
  await page.getByLabel('Result to explain').selectOption('Peak depth at =Shore <b>');
  expect(await page.getByRole('row', { name: /Reservoir level of Main/ }).innerText()).toContain('+1.00');
  await page.getByLabel('Ensemble map').selectOption('depthP95');
  await page.getByText('Depth, 95th percentile (m)').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), press('Map PNG')]);
  expect(download.suggestedFilename()).toBe('lake-ensemble-1-depth-p95.png');
  expect(await seriousAxeFindings(page)).toEqual([]);

  await press('Delete ensemble 1');
  await press('Delete');
  await page.getByRole('group', { name: 'Legend' }).waitFor({ state: 'detached' });
  expect(errors).toEqual([]);
});
