import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';
import { hasProgram } from '../support/needs.ts';

const hasFfmpeg = hasProgram('ffprobe', '-version', 'the tests that read videos');
const [WIDTH, HEIGHT, FRAMES, SAVED_FRAMES] = [960, 540, 50, 6];
const MAP = { left: 0, right: WIDTH, top: 44, bottom: 440 };
const CLOCK = { left: 760, right: WIDTH, top: 0, bottom: 36 };
const LEGEND = { left: 0, right: 320, top: 480, bottom: HEIGHT };

let folder: string;
let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;

/** Water at the west end of a dry flume, which does not reach the east end in time. */
function writeProject() {
  const header = 'ncols 64\nnrows 16\nxllcorner 0\nyllcorner 0\ncellsize 5\n';
  writeFileSync(join(folder, 'flume.asc'), header + `${'5 '.repeat(64)}\n`.repeat(16));
  const polygon = [
    [0, 0],
    [80, 0],
    [80, 80],
    [0, 80],
  ];
  const project = {
    format: 1,
    crs: 'local',
    terrain: [{ file: 'flume.asc', verticalUnit: 'm' }],
    grid: { cellSize: 5, levels: 1 },
    water: [{ level: 9, polygon }],
    duration: 20,
    output: { frameInterval: 4 },
  };
  writeFileSync(join(folder, 'flume.freshet'), JSON.stringify(project));
  return join(folder, 'flume.freshet');
}

const button = (name) => page.getByRole('button', { name, exact: true });
const field = (name) => page.getByLabel(name, { exact: true });
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });

async function start(format, length) {
  await button('Video…').click();
  await field('Size').selectOption({ label: `${WIDTH} × ${HEIGHT}` });
  await field('Length').selectOption({ label: length });
  await field('Format').selectOption({ label: format });
  await button('Make video').click();
}

const view = async () => ({
  time: await page.getByRole('timer', { name: 'Simulated time' }).innerText(),
  quantity: await field('Quantity').inputValue(),
  scale: await page.locator('.map-foot-left').innerText(),
  canvas: await page.locator('.maplibregl-canvas').evaluate(({ width, height }) => [width, height]),
});

function probe(path) {
  const args = ['-v', 'error', '-count_frames', '-show_streams', '-show_format', '-of', 'json', path];
  return JSON.parse(execFileSync('ffprobe', args, { encoding: 'utf8' }));
}

function framesOf(path) {
  const args = ['-v', 'error', '-i', path, '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-'];
  const [all, size] = [execFileSync('ffmpeg', args, { maxBuffer: 2e8 }), WIDTH * HEIGHT * 3];
  return Array.from({ length: all.length / size }, (_, index) => all.subarray(index * size, (index + 1) * size));
}

function count({ left, right, top, bottom }, holds) {
  let found = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) if (holds(3 * (y * WIDTH + x))) found++;
  return found;
}
const blueIn = (box, frame) => count(box, (at) => frame[at + 2] > frame[at] + 30);
const changedIn = (box, one, other) => count(box, (at) => Math.abs(one[at + 1] - other[at + 1]) > 100);

describe.skipIf(!hasFfmpeg)('a video of a dam break', () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'freshet-video-'));
    app = await openApp({ project: writeProject() });
    page = app.page;
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await button('Run').click();
    await page.getByText('Run 1 · Finished').waitFor();
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    await button('Next frame').click();
    // A layer that stands still, for which the video shows depth.
    await field('Quantity').selectOption('arrivalTime');
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(async () => {
    await app?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it.each([
    ['MP4', 'h264'],
    ['WebM', 'vp9'],
  ])('as %s has every frame, with the flood and the clock in step', async (format, codec) => {
    const before = await view();
    const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), start(format, '2 s')]);
    expect(download.suggestedFilename()).toBe(`flume-run-1-depth.${format.toLowerCase()}`);
    const path = await download.path();
    const { streams, format: container } = probe(path);
    expect(streams).toMatchObject([{ codec_name: codec, width: WIDTH, height: HEIGHT, nb_read_frames: `${FRAMES}` }]);
    expect(container.format_name).toContain(format.toLowerCase());
    expect(Number(container.duration)).toBeCloseTo(2, 2);

    const frames = framesOf(path);
    const flooded = frames.map((frame) => blueIn(MAP, frame));
    const changes = (has) => frames.flatMap((_, index) => (index > 0 && has(index) ? [index] : []));
    // Each saved frame takes over half way between its time and that of the one before.
    const due = Array.from({ length: SAVED_FRAMES - 1 }, (_, step) => Math.ceil(((step + 0.5) * (FRAMES - 1)) / 5));
    expect(changes((index) => flooded[index] > flooded[index - 1] + 0.1 * flooded[0])).toEqual(due);
    expect(changes((index) => changedIn(CLOCK, frames[index], frames[index - 1]) > 10)).toEqual(due);
    expect(flooded.at(-1)).toBeGreaterThan(2 * flooded[0]);
    expect(blueIn(LEGEND, frames[0])).toBeGreaterThan(1500);
    await eventually(view).toEqual(before);
  });

  it('can be cancelled, which saves nothing and puts the view back', async () => {
    const [before, downloads] = [await view(), []];
    page.on('download', (download) => downloads.push(download));
    await button('Video…').click();
    await field('Length').selectOption({ label: '60 s' });
    expect(await seriousAxeFindings(page)).toEqual([]);
    await button('Make video').click();
    await page.getByText(/^[1-9]\d?% done/).waitFor();
    await page.keyboard.press('Escape');
    await eventually(view).toEqual(before);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Video…');
    expect(downloads).toEqual([]);
  });

  it('offers no format where the browser has no encoder', async () => {
    await page.addInitScript(() => delete window.VideoEncoder);
    await page.reload();
    await page.getByRole('tab', { name: 'Results' }).click();
    await button('Video…').click();
    await page.getByText('This browser cannot encode video').waitFor();
    expect(await field('Format').locator('option').count()).toBe(0);
    expect(await button('Make video').isDisabled()).toBe(true);
  });
});
