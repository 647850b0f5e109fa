import { expect, it } from 'vitest';
import { validateProject } from '../../../src-common/project/validate.ts';
import { targetWords } from '../../../src-main/report/sections/wave-assumptions.ts';
import { box } from '../model/support.ts';

const projectWith = (keys) => validateProject({ format: 1, terrain: [{ file: 'a.tif' }], duration: 900, ...keys });
const plain = (text) => text?.replaceAll('\u00a0', ' ');

it('cautions on a target only where it steers the mesh', () => {
  const adjoint = { polygon: box(0, 0, 9, 9), end: 600 };
  expect(plain(targetWords(projectWith({ adjoint, grid: { levels: 3 } })))).toMatch(
    /between 0 s and 10 min are refined/,
  );
  expect(targetWords(projectWith({ adjoint }))).toBeUndefined();
});
