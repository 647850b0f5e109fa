import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { summaryOf, writeBreachStudy } from '../support/breach-study.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

it('makes a finished run longer, and recovers and resumes one that was cut short', async () => {
  const { home, projectFile } = writeBreachStudy({ duration: 120, output: { frameInterval: 30 } });
  const { page, errors, close } = await openApp({ project: projectFile });
  onTestFinished(close);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const picture = (name) =>
    process.env.KEEP_PICTURES && page.screenshot({ path: join(process.env.KEEP_PICTURES, name) });
  await page.getByLabel('Back end').selectOption('cpu');
  await press('Run');
  await page.getByText('To carry this run further').waitFor();
  const folder = join(home, 'valley.runs', readdirSync(join(home, 'valley.runs'))[0]);

  // As a run that lost its power just after a checkpoint leaves its summary.
  writeFileSync(
    join(folder, 'summary.json'),
    JSON.stringify({ ...summaryOf(folder), status: 'running', duration: 180, flood: undefined, quality: undefined }),
  );
  await page.reload();
  await page.getByRole('tab', { name: 'Results' }).click();
  await page.getByText('Partial: stopped at 0:02:00 of 0:03:00').waitFor();
  await picture('interrupted.png');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await press('Recover its maps');
  await page.getByRole('button', { name: /^#1 Cancelled, partial/ }).waitFor();
  await page.getByText('Area ever under water').waitFor();
  await press('Resume');
  await page.getByRole('button', { name: /^#1 Finished/ }).waitFor();

  await page.getByRole('tab', { name: 'Model' }).click();
  await page.getByRole('button', { name: /^Time/ }).click();
  await page.getByRole('textbox', { name: 'Duration', exact: true }).fill('4');
  await page.keyboard.press('Enter');
  await page.getByRole('tab', { name: 'Results' }).click();
  await picture('longer.png');
  await press('Resume to 0:04:00');
  await page.getByText('0:04:00 of 0:04:00').first().waitFor();
  await page.getByText('To carry this run further').waitFor();
  await picture('done.png');
  expect(summaryOf(folder)).toMatchObject({
    status: 'finished',
    frames: 9,
    resumptions: [{ time: 120 }, { time: 180 }],
  });
  await page.getByText('The model has changed').waitFor({ state: 'detached' });
  expect(errors).toEqual([]);
});
