import { describe, expect, it } from 'vitest';
import { RIEMANN_PRESETS } from '../../../src-main/channel/presets/riemann.ts';
import { errorsOf, presetCalled } from '../../../src-main/channel/presets/run-preset.ts';
import { middleDepth } from '../../../src-main/verify/cases/channel.ts';
import { differences, largest, sum } from '../../../src-main/verify/measures.ts';
import { endOf, errors, failureOf, meanError } from './support.ts';

describe('streams that part', () => {
  it.each([
    ['expansion', 'roe', 0.2],
    ['expansion', 'hlle', 0.555556],
    ['strong-expansion', 'roe', -0.8],
    ['strong-expansion', 'hlle', 0.357143],
  ])('in %s have from %s the middle depth %f', (name, solver, depth) => {
    expect(middleDepth(solver, presetCalled(name))).toBeCloseTo(depth, 6);
  });

  it('stop Roe’s solver, which says why', () => {
    expect(failureOf('strong-expansion')).toMatch(/negative depth, at x = .*"hlle"/);
  });
});

it.each(RIEMANN_PRESETS)('$name is within two cells of the exact profile with Freshet’s solver', (preset) => {
  const end = endOf(preset.name, {});
  const [depths] = end.values;
  expect(sum(errorsOf(preset, end)) / sum(differences(depths.slice(1), depths))).toBeLessThan(2);
});

it.each(['roe', 'hlle'])('%s gives a lone shock no second wave', (solver) => {
  // The states are given to four places.
  expect(middleDepth(solver, presetCalled('single-shock'))).toBeCloseTo(3, 4);
});

describe('a transonic fan', () => {
  const atDam = (solver) => endOf('dam-break-transonic', { solver, order: 1 }).values[0].slice(99, 101);

  it('keeps a standing jump under Roe’s solver', () => {
    const [before, after] = atDam('roe');
    expect(before - after).toBeGreaterThan(1);
  });

  it.each(['roe-harten-hyman', 'roe-harten', 'roe-lax-friedrichs', 'hlle', 'exact', 'freshet'])(
    'opens under %s',
    (solver) => {
      const [before, after] = atDam(solver);
      expect(before - after).toBeLessThan(0.4);
      // The exact fan falls by 0.08 m in a cell.
      expect(Math.abs((before + after) / 2 - 40 / 9)).toBeLessThan(0.16);
    },
  );
});

it('HLLC keeps a tracer’s front sharper than HLLE', () => {
  const blur = (solver) => {
    const [depths, , , masses] = endOf('dam-break-tracer', { solver, order: 1 }).values;
    return sum(masses.map((mass, cell) => (mass / depths[cell]) * (1 - mass / depths[cell])));
  };
  expect(blur('hllc')).toBeLessThan(0.8 * blur('hlle'));
  expect(meanError('dam-break-tracer', undefined, {}, 3)).toBeLessThan(0.015);
});

describe.each(['george', 'exact', 'hlle', 'freshet'])('%s on dry ground', (solver) => {
  it.each(['dry-right', 'dry-gap'])('converges on %s', (name) => {
    expect(meanError(name, { solver }, { cells: 200 })).toBeLessThan(0.4 * meanError(name, { solver }, { cells: 50 }));
  });

  it('floods leftward as it does rightward', () => {
    expect(
      largest(differences(errors('dry-left', { solver }), errors('dry-right', { solver }).reverse())),
    ).toBeLessThan(1e-9);
  });
});

it.each(['roe', 'f-wave'])('%s refuses dry ground', (solver) => {
  expect(failureOf('dry-right', { solver })).toMatch(/cannot take dry ground/);
});
