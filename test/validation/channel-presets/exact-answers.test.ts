import { describe, expect, it } from 'vitest';
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import { scheme } from '../../../src-common/channel/scheme.ts';
import { PRESETS, riemannPreset } from '../../../src-main/channel/presets/index.ts';
import { presetCalled } from '../../../src-main/channel/presets/run-preset.ts';
import { beachFlow } from '../../../src-main/verify/cases/carrier-greenspan.ts';

const at = (name, x, time) => presetCalled(name).exact(x - 1e-7, x + 1e-7, time);

function solutionOf(name) {
  const { riemann, problem } = presetCalled(name);
  return exactRiemann(riemann.left, riemann.right, problem.gravity);
}

it('gives each preset a name and a title of its own, and valid schemes', () => {
  expect(new Set(PRESETS.map(({ name }) => name)).size).toBe(PRESETS.length);
  expect(new Set(PRESETS.map(({ title }) => title)).size).toBe(PRESETS.length);
  expect(PRESETS.flatMap(({ schemes }) => schemes).filter((each) => !scheme.safeParse(each).success)).toEqual([]);
});

describe('the tabulated Riemann solutions', () => {
  it.each([
    ['dam-break', 2.206988, 1.028813, 1.881194],
    ['dam-break-tracer', 1.848577, 0.744854, 1.622623],
    ['dam-break-transonic', 3.100852, 8.778339, 10.465927],
    ['level-dam-break', 0.507871, 0.574698, 0.948034],
    ['colliding-streams', 1.551388, 0, 0.906803],
  ])('%s', (name, depth, velocity, shockSpeed) => {
    const { middle, waves } = solutionOf(name);
    expect(middle.depth).toBeCloseTo(depth, 6);
    expect(middle.velocity).toBeCloseTo(velocity, 6);
    expect(waves[1]).toMatchObject({ kind: 'shock', head: expect.closeTo(shockSpeed, 6) });
  });

  it('has 4/9 of the depth at the dam in a transonic fan', () => {
    expect(at('dam-break-transonic', 0, 0.5)[0]).toBeCloseTo(40 / 9, 9);
  });

  it('has one shock between the states on a Hugoniot curve', () => {
    const { middle, waves } = solutionOf('single-shock');
    expect(middle.depth).toBeCloseTo(3, 4);
    expect(waves[0].head).toBeCloseTo(-1.4365, 4);
  });

  it.each([
    ['expansion', 0.36],
    ['strong-expansion', 0.01],
    ['dry-gap', 0],
  ])('leaves %s a depth of %f', (name, depth) => {
    expect(at(name, 0, 0.1)[0]).toBeCloseTo(depth, 12);
  });
});

describe('a Riemann preset', () => {
  const states = [0, 0.01, 3].flatMap((depth) => [-8, 0, 1].map((velocity) => ({ depth, velocity })));

  it('gains just what flows in at its ends, whatever the states', () => {
    const flux = ({ depth, velocity }, dye) => [
      depth * velocity,
      depth * velocity ** 2 + depth ** 2,
      0,
      depth * velocity * dye,
    ];
    for (const left of states) {
      for (const right of states) {
        const { exact, problem } = riemannPreset(left, right, 2, { from: 1, to: 5, at: 2, tracer: [2, 5] });
        const [time] = problem.times;
        const gain = exact(1, 5, time).map((mean, index) => 4 * (mean - problem.initial(1, 5)[index]));
        expect(gain).toEqual(
          flux(left, 2).map((into, index) => expect.closeTo(time * (into - flux(right, 5)[index]), 9)),
        );
      }
    }
  });
});

it('tabulates the beach as closely as the implicit solution needs', () => {
  for (const time of [0, 0.25]) {
    for (const x of [-1.5, -0.7, -0.1, -0.01, 0.005, 0.3]) {
      const { depth, velocity } = beachFlow(x, time);
      expect(at('run-up', x, time)).toEqual([expect.closeTo(depth, 6), expect.closeTo(depth * velocity, 6)]);
    }
  }
});

it('has the depth min(t, √(2x)) under steady rain', () => {
  for (const time of [0, 2.5, 10]) {
    for (const x of [0.1, 3, 9]) expect(at('rain', x, time)[0]).toBeCloseTo(Math.min(time, Math.sqrt(2 * x)), 9);
  }
});

it.each([
  ['advection', 4],
  ['acoustics', 1],
])('brings %s back to its start at t = %d', (name, time) => {
  for (const x of [0.05, 0.2, 0.6, 0.75])
    expect(at(name, x, time)).toEqual(at(name, x, 0).map((value) => expect.closeTo(value, 9)));
});
