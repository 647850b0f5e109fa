import { expect, it } from 'vitest';
import { readManual } from '../../../scripts/build-manual.ts';
import { searcher, spansOf } from '../../../src-renderer/manual/search.ts';

const search = searcher(readManual(), (html) => html.replace(/<[^>]*>/g, ''));
const best = (query) =>
  search(query)
    .slice(0, 4)
    .map(({ link }) => link);

it.each([
  ['culverts', 'structures.md#culverts'],
  ['CASCAD', 'dams.md#dams-in-cascade'],
  ['cascede', 'dams.md#dams-in-cascade'],
  ['declared volume reservoir', 'dams.md#the-reservoir'],
  ['declaredVolume', 'project-keys.md#damsreservoir'],
])('finds %s', (query, link) => {
  expect(best(query)).toContain(link);
});

it.each(['zzqqxx', '((', '\\', '__proto__ zzqqxx', 'culvert zzqqxx'])('finds nothing for %s', (query) => {
  expect(search(query)).toEqual([]);
});

it('shows the match in its excerpt, and marks whole words whatever their accents', () => {
  expect(search('soffit')[0].excerpt).toContain('soffit');
  expect(spansOf('At Fréjus, a dam; damage', ['frejus', 'dam'])).toEqual([
    [3, 9],
    [13, 16],
  ]);
});
