import { expect, it } from 'vitest';
import { validateProject } from '../../../src-common/project/validate.ts';
import { motionWords, targetWords } from '../../../src-main/report/sections/wave-assumptions.ts';
import { Wording } from '../../../src-main/report/wording.ts';
import { box } from '../model/support.ts';

const projectWith = (keys) => validateProject({ format: 1, terrain: [{ file: 'a.tif' }], duration: 900, ...keys });
const plain = (text) => text?.replaceAll('\u00a0', ' ');
const words = new Wording('si');
const line = box(0, 0, 100, 100).slice(0, 2);

it('names each motion of the ground', () => {
  const motions = [
    { kind: 'fault', name: 'Thrust', line, width: 20_000, depth: 5000, dip: 15, slip: 4, start: 60 },
    { kind: 'dtopo', file: 'in/quake.tt3' },
    { kind: 'slide', line, volume: 2e6, length: 200, width: 100, speed: 20 },
  ];
  expect(plain(motionWords(projectWith({ motions }), words)).split('\n')).toEqual([
    expect.stringMatching(
      /^Thrust: a fault 20,000 m wide at a depth of 5,000 m, dipping at 15°, slips 4 m .* Okada’s solution, from 1 min on\.$/,
    ),
    'The ground moves as in quake.tt3.',
    'A slide of 2 million m³ keeps its shape and follows its path at up to 20 m/s.',
  ]);
  expect(motionWords(projectWith({}), words)).toBeUndefined();
});

it('cautions on a target only where it steers the mesh', () => {
  const adjoint = { polygon: box(0, 0, 9, 9), end: 600 };
  expect(plain(targetWords(projectWith({ adjoint, grid: { levels: 3 } })))).toMatch(
    /between 0 s and 10 min are refined/,
  );
  expect(targetWords(projectWith({ adjoint }))).toBeUndefined();
});
