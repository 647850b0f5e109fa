// The window's memory as it goes through a long run of Malpasset at 10 m. Takes the folder of the field cases.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { malpassetProject } from '../src-main/verify/field/malpasset.ts';
import { openApp } from '../test/support/browser.ts';

const FRAMES = 200;
const READINGS = 4;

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
  await timeline.press('Home');
  for (let frame = 1; frame <= FRAMES; frame++) {
    const shown = await legend.innerText();
    await timeline.press('ArrowRight');
    while ((await legend.innerText()) === shown) await page.waitForTimeout(10);
    if (frame % (FRAMES / READINGS) !== 0) continue;
    await inspector.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await inspector.send('Runtime.getHeapUsage');
    console.log(`After ${frame} frames: ${((usedSize + backingStorageSize) / 1e6).toFixed(0)} MB`);
  }
} finally {
  await close();
  rmSync(folder, { recursive: true, force: true });
}
