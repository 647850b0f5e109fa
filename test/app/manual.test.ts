import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { answerAppRequest } from '../../src-main/electron/app-files.ts';
import { WINDOW_URL } from '../../src-main/electron/origins.ts';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

let app: Awaited<ReturnType<typeof openApp>>;
let page: Page;
const requests: string[] = [];

const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 20_000 });
const manual = () => page.getByRole('dialog', { name: 'Manual' });
const view = () => page.locator('.manual-page');
const title = () => view().locator('h1').innerText();
const scrollTop = () => view().evaluate((element) => element.scrollTop);
const focused = () => page.evaluate(() => document.activeElement!.textContent);
const contents = (name: string) =>
  page.getByRole('navigation', { name: 'Contents' }).getByRole('link', { name, exact: true });

beforeAll(async () => {
  app = await openApp({ prepare: async (context) => context.on('request', (request) => requests.push(request.url())) });
  page = app.page;
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

it('is fetched only when it is opened, and shows the first study with its pictures', async () => {
  const link = page.getByRole('button', { name: 'Make a first study in ten minutes' });
  await link.waitFor();
  expect(requests.filter((url) => url.includes('/manual/'))).toEqual([]);
  await link.click();
  expect(await title()).toBe('A first study');
  const widths = await view()
    .locator('img')
    .evaluateAll((images: HTMLImageElement[]) =>
      Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
    );
  expect(widths).toEqual(Array(5).fill(1200));
  expect(await seriousAxeFindings(page)).toEqual([]);
});

it("has the same files under Electron's protocol", async () => {
  const paths = requests.filter((url) => url.includes('/manual/')).map((url) => new URL(url).pathname);
  const answers = await Promise.all(paths.map((path) => answerAppRequest(new URL(path, WINDOW_URL).href)));
  expect(new Set(answers.map(({ headers }) => headers.get('Content-Type')))).toEqual(
    new Set(['application/json', 'image/jpeg']),
  );
});

it('follows a link to its heading, and goes back to where the reader was', async () => {
  await contents('Structures').click();
  const link = view().getByRole('link', { name: 'as a dam does' });
  await link.focus();
  await view().evaluate((element) => new Promise((done) => requestAnimationFrame(done) && element.scrollBy(0, 40)));
  const before = await scrollTop();
  await page.keyboard.press('Enter');
  expect([await title(), await focused()]).toEqual(['Dams', 'The breach']);
  const [heading, frame] = await Promise.all([page.locator('#manual-the-breach').boundingBox(), view().boundingBox()]);
  expect(Math.abs(heading!.y - frame!.y)).toBeLessThan(30);
  expect(await contents('Dams').getAttribute('aria-current')).toBe('page');
  await page.keyboard.press('Alt+ArrowLeft');
  expect([await title(), await scrollTop()]).toEqual(['Structures and flow lines', before]);
  await manual().getByRole('button', { name: 'Forward' }).click();
  expect(await title()).toBe('Dams');
  expect(page.url()).not.toContain('.md');
});

it('opens again by F1 at the same place, with the keys on the page', async () => {
  const before = await scrollTop();
  await page.keyboard.press('Escape');
  await manual().waitFor({ state: 'detached' });
  await page.keyboard.press('F1');
  expect([await title(), await scrollTop()]).toEqual(['Dams', before]);
  await page.keyboard.press('PageUp');
  await eventually(scrollTop).toBeLessThan(before);
});

it('is searched by the keyboard alone, in the dark theme too', async () => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.keyboard.press('/');
  await page.keyboard.type('<b>zzqq');
  await manual().getByText('Nothing matches “<b>zzqq”').waitFor();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.type('cascade');
  await page.keyboard.press('ArrowDown');
  expect(await focused()).toMatch(/^Dams › Dams in cascade/);
  await page.keyboard.press('Enter');
  expect(await focused()).toBe('Dams in cascade');
  expect(await page.evaluate(() => [...CSS.highlights.get('manual-match')!].map(String))).toContain('cascade');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.keyboard.press('/');
  await page.keyboard.type('false pits embankments');
  await page.keyboard.press('Enter');
  expect(await focused()).toBe('False pits and embankments');
});
