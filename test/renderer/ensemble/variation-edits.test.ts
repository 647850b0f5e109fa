import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawWords } from '../../../src-common/ensemble-words.ts';
import { ensemble, rangeOf } from '../../../src-common/project/ensemble.ts';
import { changedSinceEnsemble } from '../../../src-renderer/ensemble/changed-since.ts';
import { asKind, kindOf } from '../../../src-renderer/ensemble/variation-edits.ts';
import { uncertainLake } from '../../support/uncertain-lake.ts';

it('keeps a range valid, and its ends, through any changes of distribution', () => {
  const end = fc.integer({ min: 1, max: 9999 }).map((hundredths) => hundredths / 100);
  const kinds = fc.array(fc.constantFrom('uniform', 'triangular', 'normal', 'log-normal'), { minLength: 1 });
  fc.assert(
    fc.property(end, end, kinds, (one, other, kinds) => {
      const range = [Math.min(one, other), Math.max(one, other)];
      const factor = kinds.reduce((given, kind) => asKind(given, kind), range);
      expect(ensemble.safeParse({ roughness: { factor } }).error).toBeUndefined();
      expect([kindOf(factor), rangeOf(factor)]).toEqual([kinds.at(-1), range]);
    }),
    { seed: 7 },
  );
});

it.each([
  [
    'breachWidth',
    'factor',
    { kind: 'log-normal', median: 1, log10Deviation: 0.2 },
    '× 0.251 to 3.98, log-normal, median 1, deviation ×/÷ 1.58',
  ],
  ['formationTime', 'value', [600, 5400], '10 to 90 min, uniform'],
  [
    'reservoirLevel',
    'shift',
    { kind: 'triangular', low: -3.048, mode: 0, high: 0.3048 },
    'shifted by −10 to +1 ft, triangular, most likely 0 ft',
  ],
  [
    'inflow',
    'value',
    { kind: 'normal', mean: 100, deviation: 10, low: 90 },
    '3,178.32 to 4,590.91 cfs, normal, 3,531.47 ± 353.15 cfs',
  ],
])('puts a draw of %s in words', (key, use, distribution, words) => {
  expect(drawWords({ key, use, distribution }, 'us').replaceAll('\u00a0', ' ')).toBe(words);
});

it('counts the ranges among the changes since an ensemble', () => {
  const before = uncertainLake();
  expect(changedSinceEnsemble(before, { ...before, name: 'Other' })).toEqual([]);
  expect(changedSinceEnsemble(before, { ...before, duration: 5, ensemble: {} })).toEqual(['duration', 'what varies']);
});
