// Takes the README's pictures of the example.
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openApp } from '../test/support/browser.ts';

const FOLDER = fileURLToPath(new URL('../docs/images/', import.meta.url));
/** For the map's tiles, which a software GPU draws slowly. */
const SETTLING_MS = 20_000;

const { page, errors, close } = await openApp({ viewport: { width: 1440, height: 860 } });
const press = (name: string | RegExp): Promise<void> => page.getByRole('button', { name, exact: true }).click();
async function shoot(name: string): Promise<void> {
  await page.mouse.move(280, 10);
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: `${FOLDER}${name}.jpg`, quality: 82 });
}

try {
  mkdirSync(FOLDER, { recursive: true });
  page.setDefaultTimeout(180_000);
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
  if (errors.length > 0) throw new Error(errors.join('\n'));
} finally {
  await close();
}
