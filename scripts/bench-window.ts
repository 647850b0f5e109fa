// The window's memory as it goes through a long run of Malpasset at 10 m. Takes the folder of the field cases.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { malpassetProject } from '../src-main/verify/field/malpasset.ts';
import { openApp } from '../test/support/browser.ts';

const FRAMES = 100;
/** Each lap shows frames that no other does, and ends near the last, since a larger flood makes larger frames. */
const LAPS = 4;

const folder = mkdtempSync(join(tmpdir(), 'freshet-bench-'));
const project = join(folder, 'malpasset.freshet');
const malpasset = await malpassetProject(process.argv[2], 10, 4);
writeFileSync(project, JSON.stringify({ ...malpasset, output: { frameInterval: malpasset.duration / FRAMES } }));
const { page, context, close } = await openApp({ project });
try {
  page.setDefaultTimeout(600_000);
  const inspector = await context.newCDPSession(page);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('heading', { name: 'Run 1 · Finished' }).waitFor();
  const timeline = page.getByRole('slider', { name: 'Time' });
  const legend = page.getByRole('group', { name: 'Legend' });
  async function move(...keys: string[]): Promise<void> {
    const shown = await legend.innerText();
    for (const key of keys) await timeline.press(key);
    while ((await legend.innerText()) === shown) await page.waitForTimeout(10);
  }
  const steps = (count: number): string[] => Array<string>(count).fill('ArrowRight');
  for (let lap = 1; lap <= LAPS; lap++) {
    await move('Home', ...steps(lap));
    for (let frame = lap + LAPS; frame <= FRAMES; frame += LAPS) await move(...steps(LAPS));
    await inspector.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await inspector.send('Runtime.getHeapUsage');
    console.log(`After ${(lap * FRAMES) / LAPS} frames: ${((usedSize + backingStorageSize) / 1e6).toFixed(1)} MB`);
  }
} finally {
  await close();
  rmSync(folder, { recursive: true, force: true });
}
