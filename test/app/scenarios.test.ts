import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { lakes } from '../main/scenarios/support.ts';
import { channel, gridText } from '../main/services/support.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

it('sets up scenarios, runs them all through a reload, compares two and checks one', async () => {
  const folder = scratchFolder();
  const project = join(folder, 'valley.freshet');
  const document = { ...lakes(), scenarios: undefined, duration: 60 };
  document.dams[0].breach = { formationTime: 20, bottomLevel: 10, bottomWidth: 40 };
  writeFileSync(join(folder, 'ground.asc'), gridText(40, 20, 10, channel));
  writeFileSync(project, JSON.stringify(document));
  const { page, errors, close } = await openApp({ project });
  onTestFinished(close);
  const dialog = page.getByRole('dialog');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.getByLabel('Back end').selectOption('cpu');

  await press('Scenarios');
  await press('Set up the usual three');
  await dialog.getByLabel('In the flood, it fails at').fill('16');
  await dialog.getByLabel('Flood into the reservoir').fill('0 300\n0.01 400');
  await dialog.getByText('The flood peaks at 400 m³/s after 0:00:36.').waitFor();
  await press('Make the three');

  await press('Edit Dry-day failure');
  await press('Add an override');
  await dialog.getByRole('combobox', { name: 'Place 6' }).fill("dams['Main'].reservoir.level");
  await dialog.getByLabel('Value 6').fill('25');
  await press('Keep');
  expect(await dialog.getByRole('alert').innerText()).toMatch(/^dams\['Main'\].reservoir.level: is above the crest/);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await dialog.getByLabel('Value 6').fill('14');
  await press('Keep');

  await press('Run all');
  await page.getByRole('heading', { name: /^Run \d/ }).waitFor();
  await page.reload();
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByRole('button', { name: /^#3 Finished.*Flood alone/ }).waitFor({ timeout: 120_000 });
  expect(JSON.parse(readFileSync(project, 'utf8')).scenarios[0].set["dams['Main'].reservoir.level"]).toBe(14);

  await page.getByRole('button', { name: /^#2 Finished.*Failure in the flood/ }).click();
  await press('Compare');
  await dialog.getByRole('columnheader', { name: 'Run 3 · Flood alone' }).waitFor();
  expect(await dialog.getByRole('row', { name: /Flooded area/ }).innerText()).toMatch(/0\.0320\s+0\.0080\s+\+0\.0240/);
  await press('Map the difference in depth');
  expect(await page.getByLabel('Difference from').inputValue()).toMatch(/003-/);

  await press('Check resolution');
  await dialog.getByRole('columnheader', { name: '20 m cells' }).waitFor({ timeout: 60_000 });
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.keyboard.press('Escape');

  // A fault that only the run finds leads back to its scenario.
  await press('Scenarios');
  await press('Edit Flood alone');
  await dialog.getByLabel('Value 1').fill('missing.csv');
  await press('Keep');
  await press('Run all');
  await page
    .getByRole('dialog', { name: 'Problems' })
    .getByRole('button', { name: /missing\.csv/ })
    .click();
  const form = page.getByRole('dialog', { name: 'Scenario', exact: true });
  expect(await form.getByLabel('Name').inputValue()).toBe('Flood alone');
  expect(await form.getByRole('alert').innerText()).toMatch(/^dams\['Main'\].reservoir.inflow: .*missing\.csv/);
  expect(errors).toEqual([]);
});
