import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { checkRunFolder, removeEarlierRun } from '../../../src-main/run/earlier-run.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function folderWith(names: string[], summary?: object) {
  const folder = scratchFolder();
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), '');
  }
  if (summary) writeFileSync(join(folder, 'summary.json'), JSON.stringify(summary));
  return folder;
}

const run = { format: 1, freshet: '0.1.0' };

it('takes a folder that is new, or empty as its user sees it', async () => {
  expect(await checkRunFolder(join(scratchFolder(), 'a', 'b'), false)).toEqual([]);
  expect(await checkRunFolder(folderWith(['.DS_Store', 'Thumbs.db']), false)).toEqual([]);
});

it('refuses any other folder unless asked, and a file always', async () => {
  await expect(checkRunFolder(folderWith([], run), false)).rejects.toThrow(/already holds a run.*--overwrite/);
  await expect(checkRunFolder(folderWith(['notes.txt']), false)).rejects.toThrow(/is not empty/);
  await expect(checkRunFolder(join(folderWith(['file']), 'file'), true)).rejects.toThrow(/a file is in the way/);
});

it("removes a run's own files and nothing else", async () => {
  const own = ['gauges.csv', 'max_depth.tif', 'max_depth.tif.ovr', 'frames/000012.frame', 'terrain.tif.0a1b2c3d.part'];
  const others = ['notes.txt', 'my_depth.tif', join('frames', 'film.mp4')];
  const folder = folderWith([...own, ...others], run);
  await removeEarlierRun(folder, await checkRunFolder(folder, true));
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual([...others, 'frames', 'summary.json'].sort());
});

it("never takes a user's file for a run's because of its name", async () => {
  for (const folder of [folderWith(['Terrain.tif']), folderWith(['gauges.csv']), folderWith([], { format: 1 })]) {
    await expect(checkRunFolder(folder, true)).rejects.toThrow(/no run wrote it/);
  }
});

it('keeps a file that the project reads, and a run from a newer version', async () => {
  const folder = folderWith(['terrain.tif'], run);
  await expect(checkRunFolder(folder, true, [join(folder, 'terrain.tif')])).rejects.toThrow(/the project reads it/);
  await expect(checkRunFolder(folderWith([], { ...run, format: 2 }), true)).rejects.toThrow(/newer Freshet/);
});
