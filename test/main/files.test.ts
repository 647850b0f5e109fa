import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { findFile } from '../../src-main/files/find-file.ts';
import { whenFree } from '../../src-main/files/when-free.ts';
import { findSidecar, sizeOf } from '../../src-main/import/files.ts';
import { sidecarsOf } from '../../src-main/pack/sidecars.ts';
import { changedFiles } from '../../src-main/run/changed-inputs.ts';
import { isSolverFault } from '../../src-main/run/run-faults.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const isWindows = process.platform === 'win32';
const FORMS = [
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
];

/** Each file holds its own name. */
function folderWith(...names) {
  const folder = scratchFolder();
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), name);
  }
  return folder;
}
const found = (folder, name) => readFileSync(findFile(folder, name), 'utf8');

describe.each(FORMS)('accents that are %s on disk and %s in the name', (onDisk, named) => {
  it('lead to the file', () => {
    const file = 'Données é/Río.asc'.normalize(onDisk);
    expect(found(folderWith(file), '.\\Données é\\Río.asc'.normalize(named))).toBe(file);
  });

  it('lose no side-car, for reading or for a pack', async () => {
    const folder = folderWith('Río.asc'.normalize(named), 'Río.prj'.normalize(onDisk));
    const [raster, prj] = [join(folder, 'Río.asc'.normalize(named)), join(folder, 'Río.prj'.normalize(onDisk))];
    expect([await findSidecar(raster, ['.prj']), ...(await sidecarsOf(raster))]).toEqual([prj, prj]);
  });

  it('are no change to a run that is resumed', () => {
    const inputs = (folder, form) => [{ file: `${folder}Río.asc`.normalize(form), sha256: '1' }];
    expect(changedFiles(inputs('C:\\a\\', onDisk), inputs('/b/', named))).toEqual([]);
  });
});

it('takes no other file for one that is missing', () => {
  const folder = folderWith('Rio.asc', 'Rìo.asc');
  expect(findFile(folder, 'Río.asc')).toBe(join(folder, 'Río.asc'));
  expect(existsSync(findFile(folder, 'Rio.asc/below'))).toBe(false);
});

it.skipIf(isWindows)('reads a backslash as part of a name only where it parts no folders', () => {
  const folder = folderWith('a\\b/dem.asc', 'c\\d.asc', 'c/d.asc');
  expect(found('/', join(folder, 'a\\b/dem.asc'))).toBe('a\\b/dem.asc');
  expect(found(folder, 'c\\d.asc')).toBe('c/d.asc');
});

it.skipIf(isWindows)('explains a drive letter', async () => {
  await expect(sizeOf(findFile(scratchFolder(), 'D:\\GIS\\dem.tif'))).rejects.toThrow(/Windows drive/);
});

describe('a file that is held open', () => {
  function heldFor(tries, code = 'EPERM') {
    const act = vi.fn(async () => {
      if (tries-- > 0) throw Object.assign(new Error(code), { code, syscall: 'rename' });
    });
    onTestFinished(() => act.mockRestore());
    return act;
  }

  it('is waited for on Windows', async () => {
    const act = heldFor(3);
    await whenFree('map.tif', act, 'win32');
    expect(act).toHaveBeenCalledTimes(4);
  });

  it("is named in the end, and is not the solver's fault", async () => {
    const error = await whenFree('map.tif', heldFor(Infinity, 'EBUSY'), 'win32').catch((thrown) => thrown);
    expect(error.message).toMatch(/^map.tif is open in another program/);
    expect(isSolverFault(error)).toBe(false);
  });

  it('is not what a refusal means elsewhere, nor a full disk', async () => {
    await expect(whenFree('map.tif', heldFor(1), 'linux')).rejects.toThrow('EPERM');
    await expect(whenFree('map.tif', heldFor(1, 'ENOSPC'), 'win32')).rejects.toThrow('ENOSPC');
  });
});
