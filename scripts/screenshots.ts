// Takes the pictures of the README and of the first study, or of the one that the argument names.
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { openApp } from '../test/support/browser.ts';
import { DOCS } from './build-manual.ts';
import { followFirstStudy } from './first-study.ts';

export interface Session {
  page: Page;
  /** The workspace, which is `~/Freshet` for a user. */
  home: string;
  press(button: string | RegExp): Promise<void>;
  shoot(name: string, other?: Page): Promise<void>;
}

/** For the map's tiles, which a software GPU draws slowly. */
const SETTLING_MS = 15_000;

async function showExample({ page, press, shoot }: Session): Promise<void> {
  await press(/^Open the example/);
  await press('Run');
  await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor();
  const timeline = page.getByRole('slider', { name: 'Time' });
  await timeline.press('Home');
  for (let frame = 0; frame < 50; frame++) await timeline.press('ArrowRight');
  await page.getByLabel('Gauge on the chart').selectOption('Old Mill');
  await shoot('depth');
  await press(/^Theme/);
  await page.getByLabel('Quantity', { exact: true }).selectOption('arrivalTime');
  await page.getByRole('tab', { name: 'Model' }).click();
  await press(/3D/);
  await shoot('arrival');
}

const SETS = {
  readme: { follow: showExample, viewport: { width: 1440, height: 860 }, quality: 75 },
  'first-study': { follow: followFirstStudy, viewport: { width: 1200, height: 760 }, quality: 62 },
};

const chosen = Object.entries(SETS).filter(([name]) => (process.argv[2] ?? name) === name);
if (chosen.length === 0) throw new Error(`The sets of pictures are ${Object.keys(SETS).join(' and ')}.`);

for (const [, { follow, viewport, quality }] of chosen) {
  const { page, home, errors, close } = await openApp({ viewport });
  try {
    page.setDefaultTimeout(300_000);
    await follow({
      page,
      home,
      press: (name) => page.getByRole('button', { name, exact: true }).click(),
      async shoot(name, other) {
        await page.mouse.move(280, 10);
        if (!other) await page.waitForTimeout(SETTLING_MS);
        await (other ?? page).screenshot({ path: join(DOCS, 'images', `${name}.jpg`), quality });
      },
    });
    if (errors.length > 0) throw new Error(errors.join('\n'));
  } finally {
    await close();
  }
}
