import { expect, test } from 'vitest';
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import { OWN_LAWS, ownReach } from '../../../src-common/channel/reach.ts';
import { describeWave } from '../../../src-renderer/channel/riemann/riemann-words.ts';
import { starterReach, withLaw } from '../../../src-renderer/channel/starters.ts';
import { readPastedBed } from '../../../src-renderer/editor/fields/pasted-levels.ts';

test.each([
  ['0\t10\n500\t-2', 'si', [0, 10, 500, -2]],
  ['0\t10\n500\t-2', 'us', [0, 3.048, 152.4, -0.6096]],
  ['0\t10,5\n1.400\t7', 'si', [0, 10.5, 1400, 7]],
  ['0\t10.5\n1.400\t7', 'si', [0, 10.5, 1.4, 7]],
  ['Chainage (km);Bed level (ft)\r\n1,5;10\r\n0;20', 'si', [0, 6.096, 1500, 3.048]],
])('a pasted bed is read in its units: %j, %s', (text, system, numbers) => {
  expect(readPastedBed(text, system).rows.flat()).toEqual(numbers);
});

test('a pasted bed whose columns are the other way round is refused', () => {
  expect(() => readPastedBed('Level\tDistance\n10\t0\n9\t100', 'si')).toThrow(/“Level” is not a distance/);
});

test('a change of law keeps the channel, and drops what the new law would refuse', () => {
  const turning = { ...starterReach(), cells: 77, rotation: { coriolis: 1e-4 } };
  for (const law of OWN_LAWS) {
    const reach = ownReach.parse(withLaw(turning, law, [0, 2000]));
    expect(reach).toMatchObject({ law, cells: 77, bed: turning.bed });
    expect('rotation' in reach).toBe(law === 'shallow-water');
    expect('manning' in reach).toBe(law === 'shallow-water' || law === 'kinematic');
  }
});

test('the waves of a dam break onto a dry bed are named as Ritter has them', () => {
  const sides = [4, 0].map((depth) => ({ depth, velocity: 0 }));
  const solution = exactRiemann(sides[0], sides[1], 1);
  expect(solution.waves.map((wave, side) => describeWave(wave, sides[side], solution, 'si'))).toEqual([
    'Transonic rarefaction, from -2 m/s to 4 m/s',
    'None',
  ]);
});
