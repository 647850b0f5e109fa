import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DOCS } from '../../scripts/build-manual.ts';
import { projectKeysPage } from '../../scripts/project-keys.ts';
import { projectJsonSchema } from '../../src-common/project/schema.ts';

const schema = projectJsonSchema();
const page = projectKeysPage(schema);

/** Every key at any depth, with its description. */
function keysIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  const own = Object.entries(node.properties ?? {}).map(([key, value]) => {
    return [key, value.description ?? schema.$defs[value.$ref?.split('/').at(-1)]?.description];
  });
  return [...own, ...Object.values(node).flatMap(keysIn)];
}

it('has a current reference of the keys (npx tsx scripts/write-schema.ts writes it)', () => {
  const unpadded = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---').replaceAll('\\', '');
  expect(unpadded(readFileSync(join(DOCS, 'project-keys.md'), 'utf8'))).toBe(unpadded(page));
});

it('describes every key in words, and has a row for it', () => {
  const keys = keysIn(schema);
  expect(keys.length).toBeGreaterThan(500);
  const meaning = (description = '') => description.split(/ ?Default: /)[0];
  expect(keys.filter(([, description]) => meaning(description).split(' ').length < 3)).toEqual([]);
  expect(keys.filter(([key]) => !page.includes(`| \`${key}\` |`))).toEqual([]);
});

it.each([
  '| `duration` | number above 0, up to 1e9 | required |',
  '| `levels` | whole number, 1 to 8 | 1 |',
  '| `limiter` | `"mc"`, `"minmod"`, `"superbee"`, `"van-leer"` | `"mc"` |',
  "| `cellSize` | number above 0 | the first terrain's | The finest cell, m. |",
  '| `intensity` | [series](#a-series), 0 to 100,000 | required |',
  '| `breach` | `"instant"` or [object](#damsbreach) |',
])('gives the type, bounds and default in %s', (row) => {
  expect(page).toContain(row);
});
