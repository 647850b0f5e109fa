// Does in the app what docs/first-study.md tells its reader to do, and takes that page's pictures on the way.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { EXAMPLE_FILES } from '../src-main/example/example-files.ts';
import { GRID, TOWN } from '../src-main/example/valley-plan.ts';
import type { Session } from './screenshots.ts';

/** The map opens with the whole terrain in view, within this margin, px. */
const MARGIN = 24;

async function pixelOf(page: Page, x: number, y: number): Promise<[number, number]> {
  const box = (await page.locator('.maplibregl-canvas').boundingBox())!;
  const [width, height] = [GRID.columns * GRID.cellSize, GRID.rows * GRID.cellSize];
  const scale = Math.min((box.width - 2 * MARGIN) / width, (box.height - 2 * MARGIN) / height);
  return [box.x + box.width / 2 + (x - width / 2) * scale, box.y + box.height / 2 - (y - height / 2) * scale];
}

/** The title page beside the map sheet that has the town. Poppler draws them. */
async function showReport(page: Page, pdf: string): Promise<Page> {
  const pages = execFileSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' }).split('\f');
  const sheet = pages.findIndex((text) => /Sheet 2$/m.test(text)) + 1;
  const pictures = [1, sheet].map((number) => {
    const png = execFileSync('pdftoppm', ['-png', '-r', '110', '-f', `${number}`, '-l', `${number}`, pdf], {
      maxBuffer: 1e8,
    });
    return `<img height="540" src="data:image/png;base64,${png.toString('base64')}">`;
  });
  const spread = await page.context().newPage();
  await spread.setViewportSize({ width: 1200, height: 572 });
  const style = 'margin: 16px 0; display: flex; justify-content: space-evenly; background: #c8ced4';
  await spread.setContent(`<body style="${style}">${pictures.join('')}</body>`);
  return spread;
}

export async function followFirstStudy({ page, home, press, shoot }: Session): Promise<void> {
  const takeTool = (name: string): Promise<void> =>
    page.getByRole('group', { name: 'Drawing tools' }).getByRole('button', { name, exact: true }).click();
  async function type(label: string, text: string): Promise<void> {
    const field = page.getByRole('textbox', { name: label, exact: true }).last();
    await field.fill(text);
    await field.press('Enter');
  }
  async function choose(file: string, click: () => Promise<void>): Promise<void> {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()]);
    await chooser.setFiles(join(home, 'example', file));
  }

  await press(/^Open the example/);
  await press('File');
  await choose(EXAMPLE_FILES.terrain, () => page.getByRole('menuitem', { name: /^New from a terrain file/ }).click());
  await page.getByRole('heading', { name: 'example-terrain' }).waitFor();

  await takeTool('Dam');
  await page.mouse.click(...(await pixelOf(page, 2000, 2150)));
  await page.mouse.dblclick(...(await pixelOf(page, 1830, 1890)));
  await page.getByText(/^Click behind the dam/).waitFor();
  await page.mouse.click(...(await pixelOf(page, 1320, 2280)));
  await type('Reservoir level', '190');
  await type('Crest', '192');
  await shoot('study-dam');

  await press('Estimate breach…');
  await page.getByLabel('Failure mode').selectOption('Piping');
  await shoot('study-breach');
  await press('Use Froehlich 2008');

  await press(/^People and property/);
  await choose(EXAMPLE_FILES.buildings, () => press('Add buildings…'));
  await page.getByRole('group', { name: 'Buildings' }).waitFor();
  await choose(EXAMPLE_FILES.population, () => press('Add population…'));
  await page.getByRole('group', { name: 'Population' }).waitFor();
  await takeTool('Gauge');
  await page.mouse.click(...(await pixelOf(page, TOWN.x, TOWN.y)));
  await page.getByText('Gauge 1').first().waitFor();
  await type('Name', 'Town');
  await press(/^Time and output/);
  await type('Duration', '60');

  await press('Run');
  await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor();
  const timeline = page.getByRole('slider', { name: 'Time' });
  await timeline.press('Home');
  for (let frame = 0; frame < 80; frame++) await timeline.press('ArrowRight');
  await shoot('study-depth');
  await page.getByLabel('Quantity', { exact: true }).selectOption({ label: 'Australian hazard class' });
  await press('Hide the charts');
  await shoot('study-hazard');

  await page.getByRole('tab', { name: 'Model' }).click();
  await press(/^Report details/);
  await type('Title', 'Alder Dam: a first study');
  await page.getByRole('tab', { name: 'Results' }).click();
  await press('Report PDF…');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Make report')]);
  await shoot('study-report', await showReport(page, await download.path()));
}
