import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';
import { SOFTWARE_GRAPHICS } from '../../scripts/chromium.ts';
import { hasDisplay, installedElectron } from '../../scripts/electron-binary.ts';
import { writeBasin } from '../support/desktop.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const executablePath = installedElectron();
const lacking = !executablePath
  ? 'the Electron binary is not installed (npx install-electron gets it)'
  : !hasDisplay() && 'there is no display (xvfb-run gives one)';
if (lacking) console.warn(`Skipping the tests of the real Electron shell: ${lacking}.`);

const SLOW = { timeout: 120_000 };

async function launch(settings = {}) {
  const scratch = scratchFolder();
  const study = writeBasin(scratch, settings);
  const env = { ...process.env, FRESHET_HOME: join(scratch, 'home'), ELECTRON_RUN_AS_NODE: undefined };
  const args = [ROOT, `--user-data-dir=${join(scratch, 'profile')}`, ...SOFTWARE_GRAPHICS];
  const app = await _electron.launch({ executablePath, args: [...args, study.path], env });
  const child = app.process();
  const exited = once(child, 'exit');
  onTestFinished(async () => {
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
