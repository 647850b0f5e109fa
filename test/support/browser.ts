import { AxeBuilder } from '@axe-core/playwright';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext, Page } from 'playwright-core';
import { launchChromium } from '../../scripts/chromium.ts';
import { startFreshet } from './command-line.ts';

// Nothing here imports vitest, so that scripts can use it too. Call `close` when done.

export interface AppOptions {
  /** Opened at the start. */
  project?: string;
  /** FRESHET_HOME. By default a scratch folder, which `close` removes. */
  home?: string;
  colorScheme?: 'light' | 'dark';
  viewport?: { width: number; height: number };
  /** Called before the page loads. */
  prepare?(context: BrowserContext): Promise<unknown>;
}

/** Starts `freshet serve` on a free port. */
export async function startServer({ project, home }: AppOptions = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'freshet é-'));
  home ??= join(scratch, 'home');
  mkdirSync(home, { recursive: true });
  const { child, ended } = startFreshet(['serve', ...(project ? [project] : []), '--port', '0', '--no-open'], {
    cwd: scratch,
    env: { ...process.env, FRESHET_HOME: home },
  });
  const close = async () => {
    child.kill();
    await ended;
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  const url = await new Promise<string>((resolve, reject) => {
    let printed = '';
    child.stdout.on('data', (text) => {
      const found = /(http:\S+)\s/.exec((printed += text));
      if (found) resolve(found[1]);
    });
    ended.then(({ stderr }) => reject(new Error(`freshet serve ended: ${stderr}`)), reject);
  }).catch(async (error) => {
    await close();
    throw error;
  });
  return { url, home, child, close };
}

/** Opens a page that can reach only its own origin. `errors` gathers console errors, exceptions and outside requests. */
export async function openPage(url: string, { colorScheme = 'light', viewport, prepare }: AppOptions = {}) {
  const browser = await launchChromium();
  try {
    const context = await browser.newContext({ colorScheme, viewport: viewport ?? { width: 1280, height: 720 } });
    const errors: string[] = [];
    await context.route(
      ({ protocol, origin }) => protocol.startsWith('http') && origin !== new URL(url).origin,
      (route) => {
        errors.push(`Outside request: ${route.request().url()}`);
        return route.abort();
      },
    );
    context.on('console', (message) => {
      if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
    });
    context.on('weberror', (failure) => errors.push(failure.error().stack ?? failure.error().message));
    await prepare?.(context);
    const page = await context.newPage();
    await page.goto(url);
    return { page, context, errors, close: () => browser.close() };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

/** The built app in a real browser, against the real services and solver. */
export async function openApp(options: AppOptions = {}) {
  const server = await startServer(options);
  const opened = await openPage(server.url, options).catch(async (error) => {
    await server.close();
    throw error;
  });
  return { ...opened, server, url: server.url, home: server.home, close: () => opened.close().finally(server.close) };
}

/** What axe finds serious or critical, a line for each element. */
export async function seriousAxeFindings(page: Page) {
  // A colour that is still fading into another theme would be judged against the new background.
  const look = async () => {
    await page.waitForFunction(() => document.getAnimations().every((each) => !(each instanceof CSSTransition)));
    return (await new AxeBuilder({ page }).analyze()).violations;
  };
  // The fade may begin only during the first look. A true fault of contrast is still there at the second.
  const first = await look();
  return (first.some(({ id }) => id === 'color-contrast') ? await look() : first)
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
