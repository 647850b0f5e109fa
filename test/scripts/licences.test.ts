import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DIST, ROOT } from '../../scripts/bundle.ts';
import { collectLicences, packageFolderOf } from '../../scripts/licences.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

function writePackage(folder, manifest, files = {}) {
  mkdirSync(folder, { recursive: true });
  const all = { ...files, 'package.json': JSON.stringify({ version: '1.0.0', license: 'MIT', ...manifest }) };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
}

it('follows dependencies to the versions that they use, and leaves out tools', () => {
  const root = scratchFolder();
  const at = (...names) => join(root, ...names.flatMap((name) => ['node_modules', name]));
  writePackage(root, { dependencies: { a: '1' }, devDependencies: { tool: '1', widget: '1' } });
  writePackage(at('a'), { name: 'a', dependencies: { b: '2' } }, { LICENSE: 'Of a\r\n', NOTICE: 'Mind' });
  writePackage(at('a', 'b'), { name: 'b', version: '2.0.0' }, { 'licence.md': 'Of b', 'license.js': 'code' });
  writePackage(at('b'), { name: 'b' });
  writePackage(at('tool'), { name: 'tool' });
  writePackage(at('widget'), { name: 'widget', license: 'ISC' }, { 'README.md': '# W\n## License\n© Ann\n## Use\nSo' });
  expect(collectLicences(root, [at('widget')])).toEqual([
    { name: 'a', version: '1.0.0', licence: 'MIT', text: 'Of a\n\nMind' },
    { name: 'b', version: '2.0.0', licence: 'MIT', text: 'Of b' },
    { name: 'widget', version: '1.0.0', licence: 'ISC', text: expect.stringMatching(/^© Ann\n\nwidget[^]*Permission/) },
  ]);
});

it('refuses a package whose terms are unknown', () => {
  const root = scratchFolder();
  writePackage(root, { dependencies: { a: '1' } });
  writePackage(join(root, 'node_modules', 'a'), { name: 'a', license: 'UNLICENSED' });
  expect(() => collectLicences(root, [])).toThrow('a has no licence file');
});

it('finds the package of a bundled file', () => {
  expect(packageFolderOf('node_modules/a/node_modules/@b/c/lib/d.js')).toBe('node_modules/a/node_modules/@b/c');
  expect(packageFolderOf('src-renderer/main.tsx')).toBeUndefined();
});

it("lists the build's dependencies, what the window bundles, and its fonts", () => {
  const licences = JSON.parse(readFileSync(join(DIST, 'licences.json'), 'utf8'));
  const names = licences.map(({ name }) => name);
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const bundled = ['react', 'maplibre-gl', 'earcut', 'mediabunny', '@fontsource-variable/inter', 'electron'];
  expect(names).toEqual(expect.arrayContaining([...Object.keys(dependencies), ...bundled]));
  expect(names.filter((name) => ['vitest', 'typescript', 'electron-builder'].includes(name))).toEqual([]);
  expect(licences.filter(({ text, licence }) => text.length < 400 || /GPL/.test(licence))).toEqual([]);
});
