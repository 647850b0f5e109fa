import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const pathsIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((path) =>
    join(folder, path).replaceAll(sep, '/'),
  );
const paths = ['src-common', 'src-solver', 'src-main', 'src-renderer', 'scripts', 'test', 'docs'].flatMap(pathsIn);
const sourceOf = (start) =>
  paths
    .filter((path) => path.startsWith(start) && /\.tsx?$/.test(path))
    .map(read)
    .join('\n');
const found = (path, pattern) => [...read(path).matchAll(pattern)].map(([, text]) => text);

it('names only files, code and scripts that exist, in the guide for contributors', () => {
  const files = found('CONTRIBUTING.md', /`([\w./-]+\.(?:tsx?|md|json)|(?:src-\w+|test|editor)\/[\w/-]+)`/g);
  expect(files.length).toBeGreaterThan(30);
  expect(files.filter((file) => !paths.some((path) => `/${path}`.endsWith(`/${file}`)))).toEqual([]);

  const source = sourceOf('src-') + sourceOf('test/support');
  const names = found('CONTRIBUTING.md', /`(\w+[A-Z]\w*)`/g);
  expect(names.filter((name) => !new RegExp(`(const|function|type|interface) ${name}\\b`).test(source))).toEqual([]);

  const { scripts } = JSON.parse(read('package.json'));
  expect(found('CONTRIBUTING.md', /npm run ([\w:-]+)/g).filter((name) => !scripts[name])).toEqual([]);
});

it('names only controls that the window has, in the first study', () => {
  const source = sourceOf('src-renderer') + sourceOf('src-common');
  const controls = found('docs/first-study.md', /\*\*(.+?)\*\*/gs).flatMap((text) => text.split(' → '));
  expect(controls.length).toBeGreaterThan(20);
  // The buttons that add what is at risk are named by a template.
  const missing = controls.filter(
    (name) => !source.includes(name.replace(/^Add (buildings|population)…/, 'Add {part}…')),
  );
  expect(missing).toEqual([]);
});
