import fc from 'fast-check';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import yazl from 'yazl';
import { InputError } from '../../../src-common/input-error.ts';
import { openPack } from '../../../src-main/pack/open-pack.ts';
import { packProject } from '../../../src-main/pack/pack-project.ts';
import { placeInPack } from '../../../src-main/pack/place-in-pack.ts';
import { unpackProject } from '../../../src-main/pack/unpack-project.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const projectNaming = (file) => JSON.stringify({ format: 1, terrain: [{ file }], duration: 1 });
const SOUND = { 'a.freshet': projectNaming('dem.asc'), 'dem.asc': 'ground' };

function zipOf(files, modes = {}) {
  const zip = new yazl.ZipFile();
  for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name, { mode: modes[name] });
  zip.end();
  return buffer(zip.outputStream);
}

/** The writer refuses bad names, so they are put in afterwards. */
const renamed = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

async function unpacked(bytes, root = scratchFolder()) {
  writeFileSync(join(root, 'pack.zip'), bytes);
  return unpackProject(await openPack(join(root, 'pack.zip')), join(root, 'out'));
}

function folderOf(files) {
  const root = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

describe('packing', () => {
  it('takes every input with its side-cars and nothing else, and keeps comments', async () => {
    const text = `{ // Survey of 2019
      "format": 1, "duration": 1, "terrain": [{ "file": "../old/dem.asc" }, { "file": "new\\\\dem.asc" }],
      "overlays": [{ "file": "roads.shp" }], "baseMaps": [{ "file": "air.png" }], "rain": { "intensity": "pluie é.csv" } }`;
    const beside = ['roads.shp', 'roads.DBF', 'roads.shx', 'air.png', 'air.pgw', 'pluie é.csv'];
    const names = ['old/dem.asc', 'old/dem.prj', 'old/dem.docx', 'p/new/dem.asc', ...beside.map((name) => `p/${name}`)];
    const root = folderOf({ 'p/a.freshet': text, ...Object.fromEntries(names.map((name) => [name, name])) });
    const path = await unpacked(await buffer((await packProject(join(root, 'p/a.freshet'))).bytes));
    const inputs = join(dirname(path), 'inputs');
    expect(readdirSync(dirname(path)).sort()).toEqual(['a.freshet', 'inputs']);
    expect(['1', '2', '3'].map((name) => readdirSync(join(inputs, name)).sort())).toEqual([
      ['dem.asc', 'dem.prj'],
      ['dem.asc'],
      beside.sort(),
    ]);
    expect(readFileSync(join(inputs, '2/dem.asc'), 'utf8')).toBe('p/new/dem.asc');
    expect(readFileSync(path, 'utf8')).toMatch(/Survey of 2019.*"inputs\/1\/dem.asc".*"inputs\/2\/dem.asc"/s);
  });

  it('parts files that Windows would take for one', () => {
    const { names } = placeInPack([['/a/dem.tif'], ['/a/DEM.asc', '/a/DEM.prj'], ['/a/q?.csv'], ['/a/q*.csv']]);
    expect([...names.values()]).toEqual(['inputs/1/dem.tif', 'inputs/2/DEM.asc', 'inputs/1/q_.csv', 'inputs/2/q_.csv']);
  });

  it('names a missing input', async () => {
    const root = folderOf({ 'a.freshet': projectNaming('gone.tif') });
    await expect(packProject(join(root, 'a.freshet'))).rejects.toThrow(/terrain\[0\].file: .*gone.tif: no such file/);
  });
});

describe('unpacking', () => {
  const withName = async (name) =>
    renamed(await zipOf({ ...SOUND, ['#'.repeat(name.length)]: 'x' }), '#'.repeat(name.length), name);
  const claiming = async (size) => {
    const bytes = await zipOf({ ...SOUND, 'dem.asc': 'ground'.repeat(1000) });
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };

  it.each([
    ['a name that climbs', () => withName('../up.txt'), /invalid relative path/],
    ['a name that climbs on Windows', () => withName('..\\up.txt'), /invalid relative path/],
    ['a drive', () => withName('C:up.txt'), /absolute path/],
    ['a device', () => withName('in/NUL.txt'), /not a safe name/],
    ['a name twice', () => withName('DEM.asc'), /would replace/],
    ['a file as a folder', () => withName('dem.asc/b'), /would replace/],
    ['a link', () => zipOf(SOUND, { 'dem.asc': 0o120777 }), /is a link/],
    ['a second project', () => withName('in/b.freshet'), /one .freshet file/],
    ['no project', () => zipOf({ 'dem.asc': '' }), /one .freshet file/],
    [
      'a project that looks outside',
      () => zipOf({ ...SOUND, 'a.freshet': projectNaming('..\\dem.asc') }),
      /not in the pack/,
    ],
    [
      'a project with a full path',
      () => zipOf({ ...SOUND, 'a.freshet': projectNaming('/dem.asc') }),
      /not in the pack/,
    ],
    ['a size beyond belief', () => claiming(4e9), /claims to unpack/],
    ['more bytes than it says', () => claiming(10), /too many bytes/],
    ['another kind of file', () => Buffer.from('ncols 1'), /is not a pack/],
  ])('refuses %s, and writes nothing', async (_, make, message) => {
    const root = scratchFolder();
    const error = await unpacked(await make(), root).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(error.message).toContain('pack.zip');
    expect(readdirSync(root)).toEqual(['pack.zip']);
  });

  it('replaces nothing', async () => {
    const root = folderOf({ 'out/dem.asc': 'mine' });
    await expect(unpacked(await zipOf(SOUND), root)).rejects.toThrow(/is not empty/);
    expect(readFileSync(join(root, 'out/dem.asc'), 'utf8')).toBe('mine');
  });

  it('gives the very files of a damaged archive, or none', async () => {
    const sound = await zipOf(SOUND);
    const property = fc.asyncProperty(fc.noBias(fc.nat(sound.length - 1)), fc.nat(255), async (at, byte) => {
      const root = scratchFolder();
      const bytes = byte % 8 === 0 ? sound.subarray(0, at) : Buffer.from(sound).fill(byte, at, at + 1);
      const result = await unpacked(bytes, root).catch((error) => error);
      if (typeof result === 'string')
        return void expect(readFileSync(join(root, 'out/dem.asc'), 'utf8')).toBe('ground');
      expect([result.name, result.message.includes('pack.zip'), existsSync(join(root, 'out'))]).toEqual([
        'InputError',
        true,
        false,
      ]);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
