import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactRiemann } from '../../../src-common/channel/exact-riemann.ts';
import { BALANCED_SOLVERS, scheme, SOLVERS } from '../../../src-common/channel/scheme.ts';
import { LIMITERS } from '../../../src-common/model.ts';
import { largest, mean } from '../../../src-main/verify/measures.ts';
import { Fan, momentumFlux, Side } from '../../../src-solver/channel/fan.ts';
import { trBdf2 } from '../../../src-solver/channel/laws/stiff-sources.ts';
import { solveChannel } from '../../../src-solver/channel/solve-channel.ts';
import { RIEMANN_SOLVERS } from '../../../src-solver/channel/solvers/index.ts';
import { between, forAll, magnitude } from '../../solver/support.ts';

const RUNS = process.env.FRESHET_TESTS === 'all' ? 12 : 4;
const DRYING = SOLVERS.filter((name) => RIEMANN_SOLVERS[name].takesDry);
const water = (more) => ({
  law: 'shallow-water',
  gravity: 1,
  from: 0,
  to: 1,
  cells: 100,
  ends: ['wall', 'wall'],
  times: [0.2],
  ...more,
});
const atMiddle = (values) => (from, to) => values((from + to) / 2);
const onBed =
  (bed, level, concentration = () => 0) =>
  (from, to) => {
    const depth = Math.max(level((from + to) / 2) - (bed(from) + bed(to)) / 2, 0);
    return [depth, 0, 0, depth * concentration(from)];
  };

function solved(problem, choice) {
  const run = solveChannel(problem, scheme.parse(choice));
  expect(run.failure).toBeUndefined();
  return { ...run, last: run.profiles.at(-1) };
}

const integral = ({ borders, values }, index, exact = () => 0) =>
  values[index].reduce(
    (sum, value, cell) =>
      sum + Math.abs(value - exact((borders[cell] + borders[cell + 1]) / 2)) * (borders[cell + 1] - borders[cell]),
    0,
  );
const imbalance = ({ initial, inflow, rain, final }) =>
  Math.abs(final - initial - inflow - rain) / Math.max(initial, final);

describe.each(SOLVERS)('the solver %s', (solver) => {
  const depths = DRYING.includes(solver)
    ? fc.oneof(magnitude(-3, 2), magnitude(-3, 2), fc.constant(0))
    : magnitude(-3, 2);

  it('has fluctuations that sum to the difference of the flux', () =>
    forAll(
      [magnitude(-3, 2), depths, between(-20, 20), between(-20, 20), fc.boolean()],
      (first, second, one, other, swap) => {
        const sides = [new Side().set(first, first * one), new Side().set(second, second * other)];
        const [left, right] = swap ? sides.reverse() : sides;
        const fan = new Fan();
        RIEMANN_SOLVERS[solver].solve(left, right, { gravity: 9.81, step: 0, ratio: 0.01 }, fan);
        const [before, after] = [left, right].map(({ depth, velocity }) => momentumFlux(depth, velocity, 9.81));
        expect(Math.abs(fan.leftFirst + fan.rightFirst - (right.flow - left.flow))).toBeLessThan(
          1e-11 * (first + second) * 50,
        );
        expect(Math.abs(fan.leftSecond + fan.rightSecond - (after - before))).toBeLessThan(1e-11 * (before + after));
      },
      400,
    ));

  it.each([1, 2])('converges on a dam break at order %d, on stretched cells too', (order) => {
    const { at } = exactRiemann({ depth: 3, velocity: 0 }, { depth: 1, velocity: 0 }, 1);
    const errorOn = (cells, stretch) => {
      const dam = water({
        cells,
        stretch,
        initial: (from, to) => [1 + 2 * Math.min(Math.max((0.5 - from) / (to - from), 0), 1)],
      });
      return integral(solved(dam, { solver, order }).last, 0, (x) => at((x - 0.5) / 0.2).depth);
    };
    expect(errorOn(200, 1)).toBeLessThan(order === 1 ? 0.03 : 0.008);
    expect(errorOn(200, 3)).toBeLessThan(0.45 * errorOn(50, 3));
  });
});

it('the exact solution keeps the jump conditions and the Riemann invariants', () =>
  forAll([magnitude(-4, 2), magnitude(-4, 2), between(-9, 9), between(-9, 9)], (first, second, one, other) => {
    const outer = [
      { depth: first, velocity: one },
      { depth: second, velocity: other },
    ];
    const { middle, waves } = exactRiemann(...outer, 9.81);
    expect(middle.depth === 0).toBe(other - one >= 2 * Math.sqrt(9.81) * (Math.sqrt(first) + Math.sqrt(second)));
    waves.forEach(({ kind, head }, side) => {
      const kept = ({ depth, velocity }) =>
        kind === 'shock'
          ? momentumFlux(depth, velocity - head, 9.81)
          : velocity + (2 - 4 * side) * Math.sqrt(9.81 * depth);
      if (middle.depth > 0)
        expect(Math.abs(kept(middle) - kept(outer[side]))).toBeLessThan(1e-8 * (1 + Math.abs(kept(middle))));
    });
  }));

const reach = fc.record({
  phases: fc.tuple(between(0, 6), between(0, 6)),
  stretch: fc.constantFrom(1, 0.4, 3),
  levels: fc.constantFrom(1, 2, 3),
  order: fc.constantFrom(1, 2, 2),
  limiter: fc.constantFrom(...LIMITERS),
  ends: fc.constantFrom(['wall', 'wall'], ['periodic', 'periodic']),
  manning: fc.constantFrom(0, 0.03),
});
const hills =
  ([one, other]) =>
  (x) =>
    0.6 * Math.sin(2 * Math.PI * x + one) + 0.3 * Math.sin(10 * Math.PI * x + other);

describe.each(DRYING)('on random hills, %s', (solver) => {
  it('keeps its water and its tracer, and no depth is negative', () =>
    forAll(
      [reach],
      ({ phases, stretch, ends, manning, ...choice }) => {
        const bed = hills(phases);
        const initial = onBed(
          bed,
          (x) => (x > 0.1 && x < 0.3 ? 1.2 : -0.3),
          (x) => (x < 0.2 ? 2 : 1),
        );
        const { last, profiles, account } = solved(
          water({ cells: 40, times: [0.8], bed, initial, stretch, ends, manning }),
          { solver, ...choice },
        );
        expect(imbalance(account)).toBeLessThan(1e-9);
        expect(Math.min(...last.values[0])).toBeGreaterThanOrEqual(0);
        expect(Math.abs(integral(last, 3) / integral(profiles[0], 3) - 1)).toBeLessThan(1e-6);
      },
      RUNS,
    ));

  it('closes its account with rain, an inflow and a tide', () =>
    forAll(
      [reach],
      ({ phases, stretch, manning, levels, order, limiter }) => {
        const [bed, ends] = [
          hills(phases),
          [
            {
              discharge: [
                [0, 0],
                [0.5, 0.2],
              ],
            },
            {
              level: [
                [0, 0],
                [1, 0.5],
              ],
            },
          ],
        ];
        const problem = water({
          cells: 40,
          times: [1],
          bed,
          initial: onBed(bed, () => 0),
          stretch,
          ends,
          manning,
          rain: [[0, 0.02]],
        });
        expect(imbalance(solved(problem, { solver, levels, order, limiter }).account)).toBeLessThan(1e-9);
      },
      RUNS / 2,
    ));
});

it.each(BALANCED_SOLVERS)('%s leaves still water still, through refinement and at shores if it can dry', (solver) =>
  forAll(
    [reach],
    ({ phases, stretch, ends, manning, ...choice }) => {
      const [bed, level] = [hills(phases), DRYING.includes(solver) ? 0.1 : 1];
      const { last } = solved(water({ cells: 40, bed, initial: onBed(bed, () => level), stretch, ends, manning }), {
        solver,
        ...choice,
      });
      expect(largest(last.values[1])).toBeLessThan(1e-13);
    },
    RUNS,
  ),
);

it('refinement gives the fine answer for less, and loses water only without refluxing', () => {
  const dam = (cells) => water({ cells, times: [0.5], initial: atMiddle((x) => [x < 0.3 ? 2 : 1]) });
  const [fine, refined] = [solved(dam(800), {}), solved(dam(100), { levels: 4 })];
  const exact = (x) => fine.last.values[0][Math.floor(800 * x)];
  expect(integral(refined.last, 0, exact)).toBeLessThan(0.3 * integral(solved(dam(100), {}).last, 0, exact));
  expect(refined.cellSteps).toBeLessThan(0.5 * fine.cellSteps);
  expect(imbalance(refined.account)).toBeLessThan(1e-14);
  expect(imbalance(solved(dam(100), { levels: 4, reflux: false }).account)).toBeGreaterThan(1e-8);
});

it.each([{}, { solver: 'george' }, { solver: 'hllc', treatment: 'strang' }, { solver: 'exact', treatment: 'godunov' }])(
  "a dry channel fills to Manning's normal depth, %j",
  (choice) => {
    const ends = [{ discharge: [[0, 2]], concentration: 3 }, 'normal'];
    const river = water({
      gravity: 9.81,
      to: 2000,
      times: [5000],
      bed: (x) => -x / 500,
      manning: 0.03,
      ends,
      initial: () => [0],
    });
    const { last, outflow } = solved(river, choice);
    expect(outflow.at(-1)[1]).toBeCloseTo(2, 3);
    expect(mean(last.values[0].subarray(20, 80)) / ((2 * 0.03) / Math.sqrt(0.002)) ** 0.6).toBeCloseTo(1, 1.5);
    expect(last.values[3][90] / last.values[0][90]).toBeCloseTo(3, 6);
  },
);

describe('TR-BDF2', () => {
  const errorWith = (steps) => {
    let flow = [1, 0];
    for (let step = 0; step < steps; step++)
      flow = trBdf2(flow, 1 / steps, { pushAlong: 0, pushAcross: 0, coriolis: 2, drag: 1 });
    return Math.hypot(flow[0] - Math.cos(2) / 2, flow[1] + Math.sin(2) / 2);
  };
  it('is second order for a current that turns and slows', () =>
    expect(Math.log2(errorWith(20) / errorWith(40))).toBeCloseTo(2, 1));

  it('never reverses a flow, however stiff its friction', () =>
    forAll([magnitude(-3, 9)], (drag) => {
      const [along] = trBdf2([1, 0], 1, { pushAlong: 0, pushAcross: 0, coriolis: 0, drag });
      expect(along > 0 && along < 1).toBe(true);
    }));
});

it('viscosity damps a faint periodic sine as the heat equation does', () => {
  const sine = {
    law: 'burgers',
    viscosity: 0.01,
    from: 0,
    to: 1,
    cells: 100,
    ends: ['periodic', 'periodic'],
    times: [1],
  };
  const { last } = solved(
    { ...sine, initial: atMiddle((x) => [1e-6 * Math.sin(2 * Math.PI * x)]) },
    { timeStep: 0.02 },
  );
  const exact = (x) => 1e-6 * Math.sin(2 * Math.PI * x) * Math.exp(-0.04 * Math.PI ** 2);
  expect(integral(last, 0, exact)).toBeLessThan(1e-9);
});

it.each([
  [{ solver: 'hlle', treatment: 'waves' }, 'HLLE cannot take the bed'],
  [{ solver: 'hlle', treatment: 'jin' }, 'needs the depth on each border'],
  [{ treatment: 'buttner-still' }, "built on Roe's matrix"],
  [{ solver: 'roe', treatment: 'quasi-steady', levels: 2 }, 'not made for refinement'],
  [{ solver: 'roe' }, "Roe's solver cannot take dry ground, at x = 0.505, t = 0."],
  [{ timeStep: 0.1 }, 'more than a cell in the fixed step'],
])('%j says why it cannot go on', (choice, words) => {
  const dam = water({ initial: atMiddle((x) => [x < 0.5 ? 1 : 0]) });
  expect(solveChannel(dam, scheme.parse(choice)).failure).toContain(words);
});

it('a normal end lets no water in where the bed rises towards it', () => {
  const bed = (x) => 0.3 * x;
  const { account } = solved(water({ bed, initial: onBed(bed, () => 1), ends: ['wall', 'normal'], times: [2] }), {});
  expect(Math.abs(account.inflow)).toBeLessThan(1e-12);
});

it('a run far beyond the limit of work is refused early', () => {
  const { failure, steps } = solveChannel(water({ cells: 8, initial: () => [1], times: [1e9] }), scheme.parse({}));
  expect(failure).toContain('too many steps');
  expect(steps).toBeLessThan(3000);
});
