import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../src-common/api/messages.ts';
import type { ProjectEntry } from '../../src-common/api/views.ts';

export interface MenuState {
  platform: NodeJS.Platform;
  hasProject: boolean;
  recent: ProjectEntry[];
}

export interface MenuActions {
  command(command: Command): void;
  open(path: string): void;
}

const LINE: Item = { type: 'separator' };
const MAC_APP_MENU: Item[] = [
  { role: 'services' },
  LINE,
  { role: 'hide' },
  { role: 'hideOthers' },
  { role: 'unhide' },
  LINE,
  { role: 'quit' },
];

/** A lone ampersand would mark a menu's access key. */
const literally = (label: string): string => label.replaceAll('&', '&&');

export function menuTemplate({ platform, hasProject, recent }: MenuState, actions: MenuActions): Item[] {
  const isMac = platform === 'darwin';
  const always = (label: string, id: Command, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    click: () => actions.command(id),
  });
  const inProject: typeof always = (...parts) => ({ ...always(...parts), enabled: hasProject });
  const recentItems = recent.map(({ path, name }) => ({
    label: literally(`${name} (${path})`),
    click: () => actions.open(path),
  }));
  const only = (wanted: boolean, ...items: Item[]): Item[] => (wanted ? items : []);
  // Not the role, whose panel could not show the licences.
  const about = always('About Freshet', 'about');
  return [
    ...only(isMac, { label: 'Freshet', submenu: [about, LINE, ...MAC_APP_MENU] }),
    {
      label: '&File',
      submenu: [
        always('New from Terrain…', 'new', 'CmdOrCtrl+N'),
        always('Open…', 'open', 'CmdOrCtrl+O'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
        always('Open a Pack…', 'openPack'),
        always('Open the Example', 'example'),
        LINE,
        inProject('Save', 'save', 'CmdOrCtrl+S'),
        inProject('Save As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
        inProject('Pack with Its Inputs…', 'pack'),
        inProject('Export Map as PNG…', 'exportImage', 'CmdOrCtrl+E'),
        LINE,
        inProject('Close Project', 'close', 'CmdOrCtrl+W'),
        ...only(!isMac, { role: 'quit' }),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        // Not the roles, which know only text. The preload script sends these to a text field that has the focus.
        always('Undo', 'undo', 'CmdOrCtrl+Z'),
        always('Redo', 'redo', platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
        LINE,
        ...TEXT_MENU,
      ],
    },
    {
      label: '&Run',
      submenu: [
        inProject('Run', 'run', 'CmdOrCtrl+Enter'),
        inProject('Pause or Resume', 'pause'),
        inProject('Cancel', 'cancel'),
      ],
    },
    {
      label: '&View',
      submenu: [
        always('Channel Lab', 'channelLab'),
        LINE,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        LINE,
        { role: 'togglefullscreen' },
      ],
    },
    ...only(isMac, { role: 'windowMenu' }),
    {
      role: 'help',
      submenu: [
        always('Manual', 'manual', 'F1'),
        always('A First Study', 'firstStudy'),
        always('Keyboard Shortcuts', 'shortcuts'),
        LINE,
        always('Troubleshooting', 'troubleshooting'),
        always('Diagnostics for a Bug Report…', 'diagnostics'),
        ...only(!isMac, about),
      ],
    },
  ];
}

export const TEXT_MENU: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];
