import { app, BrowserWindow, ipcMain, Menu, nativeTheme } from 'electron';
import type { Reply } from '../../src-common/api/messages.ts';
import type { Services } from '../services/services.ts';
import { CHANNELS } from './channels.ts';
import { lockedPreferences } from './lock-down.ts';
import { TEXT_MENU } from './menu.ts';
import { isFromWindow, WINDOW_URL } from './origins.ts';
import { Shell } from './shell.ts';
import { windowDesktop } from './window-desktop.ts';

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Freshet',
    name: 'main',
    windowStatePersistence: true,
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#242424' : '#ffffff',
    webPreferences: lockedPreferences('preload.cjs'),
  });
  window.on('page-title-updated', (event) => event.preventDefault());
  window.webContents.on('context-menu', (_, { isEditable }) => {
    if (isEditable) Menu.buildFromTemplate(TEXT_MENU).popup({ window });
  });
  return window;
}

function answer(window: BrowserWindow, channel: string, act: (...values: unknown[]) => Promise<Reply<unknown>>): void {
  ipcMain.handle(channel, ({ senderFrame }, ...values) =>
    !window.isDestroyed() && isFromWindow(senderFrame, window.webContents.mainFrame)
      ? act(...values)
      : { error: 'The message did not come from Freshet’s window.' },
  );
}

/** Opens the one window, whose end is the app's. Gives a function that brings it forward, with a project if given. */
export async function openMainWindow(services: Services, project?: string): Promise<(project?: string) => void> {
  const window = createWindow();
  const shell: Shell = new Shell(
    windowDesktop(window, (path) => void shell.open(path)),
    services,
  );
  answer(window, CHANNELS.services, (name, request) => shell.askServices(name, request));
  answer(window, CHANNELS.shell, (request) => shell.askDesktop(request));

  // Quitting would close a GPU run's hidden window before its maps were read, so it too waits for the shell.
  let hasClosed = false;
  const quitIf = (closed: boolean): void => {
    hasClosed ||= closed;
    if (closed) app.quit();
  };
  const close = (event: Electron.Event): void => {
    if (hasClosed) return;
    event.preventDefault();
    void shell.close().then(quitIf);
  };
  window.on('close', close);
  app.on('before-quit', close);
  app.on('window-all-closed', () => {});
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (!window.isDestroyed()) void shell.recover(reason).then((goesOn) => quitIf(!goesOn));
  });

  if (project) await shell.open(project);
  await window.loadURL(WINDOW_URL).catch((error: unknown) => {
    if (!window.isDestroyed()) throw error;
  });
  return (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) void shell.open(path);
  };
}
