import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { CHANNELS } from '../../src-main/electron/channels.ts';
import { WINDOW_URL } from '../../src-main/electron/origins.ts';
import { packagePath } from '../../src-main/files/package-path.ts';
import { serveAppFiles } from '../support/app-files-server.ts';
import { openPage } from '../support/browser.ts';
import { startShell } from '../support/desktop.ts';

// The real window, preload script, shell and services, in Chromium. Only Electron's own module is a stand-in.

const PRELOAD = `((require) => { ${readFileSync(packagePath('dist', 'electron', 'preload.cjs'), 'utf8')} })(() => ({
  contextBridge: { exposeInMainWorld: (name, value) => (window[name] = value) },
  ipcRenderer: { invoke: (...values) => invoke(...values), on: (_, listener) => (window.fromMain = listener) },
}));`;

it('undoes in a text field or in the project as the focus lies, and saves before closing', async () => {
  const { shell, desktop, press, path } = await startShell();
  await shell.open(path);
  const server = await serveAppFiles(WINDOW_URL);
  onTestFinished(server.close);
  const { page, errors, close } = await openPage(server.url, {
    async prepare(context) {
      await context.exposeFunction('invoke', (channel, ...values) =>
        channel === CHANNELS.services ? shell.askServices(...values) : shell.askDesktop(...values),
      );
      await context.addInitScript(PRELOAD);
    },
  });
  onTestFinished(close);
  desktop.tell.mockImplementation((event) => page.evaluate((sent) => window.fromMain({}, sent), event));
  const menu = (command) => desktop.tell({ kind: 'command', command });
  const status = (wanted) =>
    vi.waitFor(() => expect(desktop.showStatus.mock.lastCall[0]).toMatchObject(wanted), { timeout: 30_000 });
  await status({ project: path, name: 'Basin', unsaved: false });

  await page.getByRole('button', { name: 'Name and numerics' }).click();
  const name = page.getByRole('textbox', { name: 'Project name' });
  await name.fill('Weir');
  await name.press('Enter');
  await status({ name: 'Weir', unsaved: true });
  await name.blur();
  await name.press('End');
  await name.pressSequentially('s');
  await menu('undo');
  expect(await name.inputValue()).toBe('Weir');
  await status({ name: 'Weir' });

  await name.blur();
  await page.keyboard.press('ControlOrMeta+z');
  await status({ name: 'Basin', unsaved: false });
  await menu('redo');
  await status({ name: 'Weir', unsaved: true });

  expect(errors).toEqual([]);
  press('Save');
  expect(await shell.close()).toBe(true);
  expect(JSON.parse(readFileSync(path, 'utf8')).name).toBe('Weir');
});
