// The real app.asar, built by electron-builder around a stand-in for Electron, then unpacked and run under Node.
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';
import { hasProgram } from '../support/needs.ts';
import { lonelyFolder, megabytes, runProgram, strangersEnvironment } from './outside.ts';
import { freshetAt, itDoesAStudy } from './study.ts';

const MOST_MEGABYTES = 120;
/** What marks the fuses in Electron's program: then come their version, their number, and the state of each. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011';

const folder = lonelyFolder();
const [standIn, release, app] = ['electron', 'release', 'app'].map((name) => join(folder, name));
const resources = join(release, 'linux-unpacked', 'resources');
const env = strangersEnvironment(folder);
const installed = { command: [process.execPath, join(app, 'bin', 'freshet.js')], cwd: folder, env };
const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), 'utf8'));

beforeAll(async () => {
  mkdirSync(join(standIn, 'resources'), { recursive: true });
  writeFileSync(join(standIn, 'electron'), FUSE_WIRE);
  const builder = join(ROOT, 'node_modules', 'electron-builder', 'cli.js');
  const settings = [`-c.electronDist=${standIn}`, `-c.directories.output=${release}`];
  await runProgram(process.execPath, [builder, '--linux', 'dir', '--x64', ...settings], ROOT, process.env);
  extractAll(join(resources, 'app.asar'), app);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it(`is one archive of under ${MOST_MEGABYTES} MB, with no update feed`, () => {
  console.log(`app.asar: ${megabytes(resources)} MB, of which ${megabytes(join(app, 'dist'))} MB is dist`);
  expect(megabytes(resources)).toBeLessThan(MOST_MEGABYTES);
  expect(readdirSync(resources)).toEqual(['app.asar']);
  expect(existsSync(join(app, readJson(app, 'package.json').main))).toBe(true);
});

it('has its fuses set', async () => {
  const wire = await getCurrentFuseWire(join(release, 'linux-unpacked', 'freshet-app'));
  const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
  const names = Object.values(FuseV1Options).filter((name) => typeof name === 'string');
  expect(names.filter(isOn)).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar']);
});

it('holds no development package or addon, and has the licence of each package', () => {
  const files = listPackage(join(resources, 'app.asar'), { isPack: false }).map((name) => name.replaceAll('\\', '/'));
  expect(files.filter((name) => /\.(node|dll|tsx?)$/.test(name))).toEqual([]);
  const packages = files
    .filter((name) => /node_modules\/(@[^/]+\/)?[^/]+\/package\.json$/.test(name))
    .map((name) => readJson(app, name))
    .map(({ name, version }) => `${name} ${version}`);
  const forUsers = Object.entries(readJson(ROOT, 'package-lock.json').packages)
    .filter(([, { dev }]) => !dev)
    .map(([path, { version }]) => `${path.split('node_modules/').at(-1)} ${version}`);
  const licensed = readJson(app, 'dist', 'licences.json').map(({ name, version }) => `${name} ${version}`);
  expect(packages.length).toBeGreaterThan(30);
  expect(packages.filter((name) => !forUsers.includes(name))).toEqual([]);
  expect(packages.filter((name) => !licensed.includes(name))).toEqual([]);
});

it("can load every package that its code imports, but for Electron itself and Dawn's addon", async () => {
  const names = readdirSync(join(app, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js') && !/^(renderer|gpu)\b/.test(name))
    .flatMap((name) => ts.preProcessFile(readFileSync(join(app, 'dist', name), 'utf8')).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((name) => !name.startsWith('.') && !isBuiltin(name));
  const script = 'for (const name of process.argv.slice(1)) await import(name).catch(() => console.log(name));';
  const args = ['--input-type=module', '--eval', script, ...new Set(names.sort())];
  expect((await runProgram(process.execPath, args, app, env)).stdout).toBe('electron\nwebgpu\n');
});

it.runIf(hasProgram('gdalinfo', '--version', "the app's readers"))(
  'has the coordinate database, and the WebAssembly of its readers',
  async () => {
    const header = 'ncols 2\nnrows 2\nxllcorner 400000\nyllcorner 300000\ncellsize 10\n';
    writeFileSync(join(folder, 'in.asc'), `${header}1.5 2.5\n3.5 4.5\n`);
    const forms = { 'a.gpkg': [], 'a.nc': ['-co', 'FORMAT=NC4'], 'a.tif': ['-co', 'COMPRESS=LERC_ZSTD'] };
    for (const [name, options] of Object.entries(forms)) {
      await runProgram('gdal_translate', ['-a_srs', 'EPSG:27700', ...options, 'in.asc', name], folder, process.env);
      const { stdout } = await freshetAt(installed, `inspect ${name} --json`);
      expect(JSON.parse(stdout), name).toMatchObject({ crs: 'EPSG:27700', min: 1.5, max: 4.5, mean: 3 });
    }
    const codesIn = (home) =>
      readdirSync(join(home, 'node_modules', 'epsg-index', 's')).filter((name) => name.endsWith('.json'));
    expect(codesIn(app)).toEqual(codesIn(ROOT));
  },
);

itDoesAStudy(installed);
