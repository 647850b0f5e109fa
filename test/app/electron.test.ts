import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';
import { SOFTWARE_GRAPHICS } from '../../scripts/chromium.ts';
import { hasDisplay, installedElectron } from '../../scripts/electron-binary.ts';
import { writeBasin } from '../support/desktop.ts';
import { inspectableCopy, PACKAGED_APP } from '../support/packaged-app.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

let executablePath = PACKAGED_APP ?? installedElectron();
const lacking = !executablePath
  ? 'the Electron binary is not installed (npx install-electron gets it)'
  : !hasDisplay() && 'there is no display (xvfb-run gives one)';
if (lacking && PACKAGED_APP) throw new Error(`FRESHET_APP cannot be tested: ${lacking}.`);
if (lacking) console.warn(`Skipping the tests of the real Electron shell: ${lacking}.`);

const SLOW = { timeout: 120_000 };

function prepare(settings = {}) {
  const scratch = scratchFolder();
  const study = writeBasin(scratch, settings);
  const env = { ...process.env, FRESHET_HOME: join(scratch, 'home'), ELECTRON_RUN_AS_NODE: undefined };
  const args = [...(PACKAGED_APP ? [] : [ROOT]), `--user-data-dir=${join(scratch, 'profile')}`, ...SOFTWARE_GRAPHICS];
  return { study, env, args };
}

async function launch(settings = {}) {
  const { study, env, args } = prepare(settings);
  const app = await _electron.launch({ executablePath, args: [...args, study.path], env });
  const child = app.process();
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    // On Windows the child is a shell, whose death would leave the app running.
    await app.evaluate(({ app }) => app.exit()).catch(() => {});
    child.kill('SIGKILL');
    await exited;
  });
  const page = await app.firstWindow();
  const window = await app.browserWindow(page);
  const title = () => window.evaluate((own) => own.getTitle());
  await expect.poll(title, SLOW).toBe('Basin – Freshet');

  const send = async (name, request) =>
    (await page.evaluate((values) => globalThis.freshet.send(...values), [name, request])).value;
  const newestRun = async () => (await send('run.list', { path: study.path }))[0];
  async function run(backend, until) {
    await send('app.setPreferences', { backend });
    await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('run').click());
    await expect.poll(async () => (await newestRun())?.status, SLOW).toBe(until);
    return newestRun();
  }
  return { app, page, window, title, send, run, newestRun, exited, args, env, ...study };
}

describe.skipIf(lacking)(`the Electron shell${lacking ? `, skipped because ${lacking}` : ''}`, () => {
  let copies: string;
  beforeAll(async () => {
    copies = mkdtempSync(join(tmpdir(), 'freshet é-'));
    if (PACKAGED_APP) executablePath = await inspectableCopy(PACKAGED_APP, copies);
  });
  afterAll(() => rmSync(copies, { recursive: true, force: true, maxRetries: 5 }));

  it.runIf(PACKAGED_APP)(
    'opens a project as it is shipped, and will neither act as Node nor be inspected',
    async () => {
      const { study, env, args } = prepare();
      const switches = ['--inspect=0', '--remote-debugging-port=0', '--no-sandbox'];
      const child = spawn(PACKAGED_APP, [...switches, ...args, study.path], {
        env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
      });
      const exited = once(child, 'exit');
      onTestFinished(async () => void (child.kill('SIGKILL'), await exited));
      let printed = '';
      child.stderr.on('data', (text) => (printed += text));
      const address = /DevTools listening on (ws:\S+)\s/;
      await expect.poll(() => printed, SLOW).toMatch(address);
      const browser = await chromium.connectOverCDP(address.exec(printed)[1]);
      await expect.poll(() => browser.contexts()[0].pages()[0]?.title(), SLOW).toContain('Basin');
      expect(printed).not.toContain('Debugger listening');
    },
  );

  it("finds the coordinate database and the report's fonts from its threads", async () => {
    const { run, send } = await launch({ crs: 'EPSG:27700' });
    const { folder } = await run('cpu', 'finished');
    const textOf = ({ bytes }) => Buffer.from(bytes).toString('latin1');
    const frames = await send('export.run', { folder, product: 'frames', format: 'nc', stem: 'Basin' });
    expect(textOf(frames)).toContain('British National Grid');
    const report = await send('report.make', { folders: [folder], paper: 'a4', units: 'si', stem: 'Basin' });
    expect(textOf(report)).toMatch(/^%PDF-[^]*Inter-SemiBold/);
  });

  it('gives the window no Node, no new windows, no permissions and no way to leave', async () => {
    const { app, page } = await launch();
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    expect(await page.evaluate(() => window.open('freshet://gpu/gpu.html'))).toBeNull();
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    const stayedAt = await app.evaluate(async ({ webContents }) => {
      const [contents] = webContents.getAllWebContents();
      await contents.executeJavaScript(
        `location.href = 'freshet://gpu/gpu.html'; new Promise((go) => setTimeout(go, 500))`,
      );
      return contents.getURL();
    });
    expect(stayedAt).toBe('freshet://app/index.html');
  });

  it.each(['cpu', 'gpu'])('runs on the %s from the menu, and leaves no hidden window', async (backend) => {
    const { app, run, send } = await launch();
    const { folder, ...view } = await run(backend, 'finished');
    expect(view.backend).toBe(backend);
    // 100 m by 320 m of water, 2 m deep.
    expect(JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')).volume.final).toBeCloseTo(64_000, 0);
    expect(Math.max(...(await send('run.frame', { folder, index: 0 })).depth)).toBe(2);
    await expect.poll(() => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
  });

  it('shows the licences and the diagnostics from the Help menu', async () => {
    const { app, page } = await launch();
    const choose = (id) => app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);
    await choose('about');
    await page.getByRole('dialog', { name: 'About Freshet' }).getByText('maplibre-gl').first().waitFor();
    await page.keyboard.press('Escape');
    await choose('diagnostics');
    const diagnostics = page.getByRole('dialog', { name: 'Diagnostics' });
    await expect.poll(() => diagnostics.innerText(), SLOW).toContain('Electron ');
    await diagnostics.getByRole('button', { name: 'Copy' }).click();
    await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toContain('Electron ');
  });

  it('survives the death of the solver', async () => {
    const { app, run, newestRun } = await launch({ duration: 1e7 });
    await run('cpu', 'running');
    await app.evaluate(({ app }) =>
      process.kill(app.getAppMetrics().find(({ name }) => name === 'Freshet solver').pid, 'SIGKILL'),
    );
    await expect.poll(async () => (await newestRun()).status, SLOW).toBe('failed');
  });

  it('asks before closing on a live run, which then saves what it has', async () => {
    const { app, window, run, exited } = await launch({ duration: 1e7 });
    const { folder } = await run('cpu', 'running');
    await app.evaluate(({ dialog }) => {
      const answers = [1, 0];
      dialog.showMessageBox = async () => ({ response: answers.shift() });
    });
    await window.evaluate((own) => own.close());
    expect(await window.evaluate((own) => own.isDestroyed())).toBe(false);
    await window.evaluate((own) => void setTimeout(() => own.close()));
    await exited;
    expect(JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')).status).toBe('cancelled');
  });

  it('hands a second instance’s project to the first', async () => {
    const { send, args, env, path, folder } = await launch();
    const other = join(folder, 'other.freshet');
    copyFileSync(path, other);
    const second = spawn(executablePath, [...args, '--no-sandbox', other], { env, stdio: 'ignore' });
    onTestFinished(() => void second.kill());
    expect((await once(second, 'exit'))[0]).toBe(0);
    await expect.poll(async () => (await send('app.welcome', {})).recent[0].path, SLOW).toBe(other);
  });
});
