import { expect, it } from 'vitest';
import { validateProject } from '../../../src-common/project/validate.ts';
import { dispersionWords, targetWords } from '../../../src-main/report/sections/wave-assumptions.ts';
import { Wording } from '../../../src-main/report/wording.ts';
import { box } from '../model/support.ts';

const projectWith = (keys) => validateProject({ format: 1, terrain: [{ file: 'a.tif' }], duration: 900, ...keys });
const plain = (text) => text?.replaceAll('\u00a0', ' ');

it.each([
  [undefined, undefined],
  [{}, expect.stringMatching(/level at the start, except near the shore\. A wave breaks when its height is 0\.8 of/)],
  [
    { breaking: false, shoreDepth: 0.6096, stillLevel: 0 },
    expect.stringMatching(/of 0 ft, except in water under 2 ft deep\. Waves never/),
  ],
])('says of the dispersion %j what was solved', (dispersion, expected) => {
  expect(plain(dispersionWords(projectWith({ dispersion }), new Wording('us')))).toEqual(expected);
});

it('cautions on a target only where it steers the mesh', () => {
  const adjoint = { polygon: box(0, 0, 9, 9), end: 600 };
  expect(plain(targetWords(projectWith({ adjoint, grid: { levels: 3 } })))).toMatch(
    /between 0 s and 10 min are refined/,
  );
  expect(targetWords(projectWith({ adjoint }))).toBeUndefined();
});
