import { app, type BrowserWindow, dialog, Menu, nativeTheme, powerSaveBlocker } from 'electron';
import { CHANNELS } from './channels.ts';
import type { Desktop } from './desktop.ts';
import { menuTemplate, type MenuState } from './menu.ts';
import { windowTitle } from './wording.ts';

/** The desktop as Electron gives it. Runs still report after the window has gone, while they save. */
export function windowDesktop(window: BrowserWindow, open: (path: string) => void): Desktop {
  const living = (): BrowserWindow | undefined => (window.isDestroyed() ? undefined : window);
  const tell: Desktop['tell'] = (event) => {
    const contents = living()?.webContents;
    if (contents && !contents.isCrashed()) contents.send(CHANNELS.event, event);
  };
  let menu: MenuState = { platform: process.platform, hasProject: false, recent: [] };
  const showMenu = (change: Partial<MenuState>): void => {
    menu = { ...menu, ...change };
    const template = menuTemplate(menu, { command: (command) => tell({ kind: 'command', command }), open });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };
  showMenu({});
  // Left alone, a laptop sleeps in the middle of a long run, and macOS slows an app whose window is covered.
  let blocker: number | undefined;
  const stayAwake = (isSolving: boolean): void => {
    if (!isSolving && blocker !== undefined) powerSaveBlocker.stop(blocker);
    blocker = isSolving ? (blocker ?? powerSaveBlocker.start('prevent-app-suspension')) : undefined;
  };

  return {
    tell,
    async ask({ message, detail, buttons }) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        title: 'Freshet',
        message,
        detail,
        buttons: buttons.map(([label]) => label),
        defaultId: 0,
        cancelId: buttons.length - 1,
        noLink: true,
      });
      return buttons[response][1];
    },
    async chooseToOpen({ defaultPath, ...choice }, several) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        ...choice,
        ...(defaultPath && { defaultPath }),
        properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
      });
      return filePaths;
    },
    async chooseToSave(choice) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        ...choice,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },
    showError: (title, detail) => dialog.showErrorBox(title, detail),
    showStatus(status) {
      living()?.setTitle(windowTitle(status));
      if (process.platform === 'darwin') {
        living()?.setDocumentEdited(status.unsaved);
        living()?.setRepresentedFilename(status.project ?? '');
      }
      if (menu.hasProject !== Boolean(status.project)) showMenu({ hasProject: !menu.hasProject });
    },
    showProgress({ fraction, mode }) {
      living()?.setProgressBar(fraction, { mode });
      stayAwake(mode === 'normal' || mode === 'indeterminate');
    },
    showRecent(recent) {
      showMenu({ recent });
      if (recent.length > 0 && process.platform !== 'linux') app.addRecentDocument(recent[0].path);
    },
    showTheme(theme) {
      nativeTheme.themeSource = theme === 'auto' ? 'system' : theme;
    },
    reload: () => living()?.webContents.reload(),
    destroy() {
      // The runs may take a while to save, and Freshet may be started again meanwhile.
      app.releaseSingleInstanceLock();
      living()?.destroy();
    },
  };
}
