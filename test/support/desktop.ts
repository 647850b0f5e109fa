import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Shell } from '../../src-main/electron/shell.ts';
import { createServices } from '../../src-main/services/services.ts';
import { scratchFolder } from './scratch-folder.ts';

/** A column of water that falls in a basin, in a folder of its own. */
export function writeBasin(parent: string, settings = {}) {
  const folder = join(parent, 'study');
  mkdirSync(folder);
  const header = 'ncols 32\nnrows 32\nxllcorner 0\nyllcorner 0\ncellsize 10\n';
  writeFileSync(join(folder, 'ground.asc'), header + `${'5 '.repeat(32)}\n`.repeat(32));
  const document = {
    format: 1,
    name: 'Basin',
    terrain: [{ file: 'ground.asc' }],
    water: [
      {
        level: 7,
        polygon: [
          [0, 0],
          [100, 0],
          [100, 320],
          [0, 320],
        ],
      },
    ],
    duration: 20,
    ...settings,
  };
  const path = join(folder, 'basin.freshet');
  writeFileSync(path, JSON.stringify(document));
  return { folder, path, document };
}

/** Electron's shell over the real services, on a desktop that records what it is told and answers as the test says. */
export async function startShell(settings = {}) {
  const scratch = scratchFolder();
  const home = join(scratch, 'home');
  const services = await createServices({ home });
  onTestFinished(() => services.close());
  const names =
    'tell ask chooseToOpen chooseToSave showError showStatus showProgress showRecent showTheme reload destroy';
  const desktop = Object.fromEntries(names.split(' ').map((name) => [name, vi.fn()]));
  const press = (label: string) =>
    desktop.ask.mockImplementationOnce(async ({ buttons }) => buttons.find(([text]) => text === label)[1]);
  return { shell: new Shell(desktop, services), desktop, services, press, home, ...writeBasin(scratch, settings) };
}
