import { describe, expect, it } from 'vitest';
import { FLAGGINGS } from '../../../src-common/adjoint.ts';
import { decode, encode } from '../../../src-common/api/wire.ts';
import { volumeError } from '../../../src-common/results.ts';
import { aimedAt, hump } from '../../../src-main/verify/cases/adjoint.ts';
import { formulaModel, gaugeAt, inflowAtHead, square, strip } from '../../../src-main/verify/formula-model.ts';
import { largest } from '../../../src-main/verify/measures.ts';
import { refined, regionIn } from '../../../src-main/verify/refined-model.ts';
import { simulate } from '../../../src-solver/simulate.ts';
import { coarseningOver, expectNested, orZero, tilesAt } from '../refinement/support.ts';
import { expectNear, platform, run, SWEPT_BACKENDS } from '../support.ts';

const CELERITY = Math.sqrt(9.81 * 10);
const grid = { ...strip(0, 10_240, 1024), rows: 4 };
const finestAt = (solution, time, x) => coarseningOver(tilesAt(solution, time), Math.floor(x / 10), 0) === 0;
const crestOf = ({ gauges: [readings] }, from = 0) =>
  Math.max(...readings.map(({ time, level }) => (time < from ? 0 : level)));

/** A hump in the middle of a channel parts in two, and the eastern half passes the target after 300 s. */
function channel(formulas = {}) {
  const level = (x) => 0.02 * Math.exp(-(((x - 5000) / 100) ** 2));
  const gauges = [gaugeAt(grid, 5000 + 300 * CELERITY)];
  return formulaModel({ grid, duration: 400, gaugeInterval: 1, bed: () => -10, level, gauges, ...formulas });
}
const guided = (model, settings = {}, refinement = {}) =>
  aimedAt(refined(model, { levels: 3, refineFeatures: false, ...refinement }), [5000 + 300 * CELERITY, 0, 50], {
    ...{ start: 270, end: 330 },
    ...settings,
  });

describe.each(SWEPT_BACKENDS)('flagging by the adjoint on %s', (backend) => {
  it.each(FLAGGINGS)('refines by %s only the wave that will come, and only until it has', async (flagging) => {
    const model = guided(channel(), { flagging });
    const solution = await run(model, backend);
    expectNested(model, solution);
    for (const time of [100, 200]) {
      expect(finestAt(solution, time, 5000 + time * CELERITY)).toBe(true);
      expect(finestAt(solution, time, 5000 - time * CELERITY)).toBe(false);
    }
    expect(tilesAt(solution, 400).every(({ coarsening }) => coarsening === 2)).toBe(true);
    expectNear(crestOf(solution), crestOf(await run(channel(), 'cpu')), 0.005);
    expect(Math.abs(volumeError(solution.outcome.volume))).toBeLessThan(1e-6);
  });
});

describe('flagging by the adjoint', () => {
  it('follows the wave that leaves, if its echo is the one in the window', async () => {
    const [echo, duration] = [(10_000 + 300 * CELERITY) / CELERITY, 1400];
    const solution = await run(guided(channel({ duration }), { start: echo - 30, end: echo + 30 }), 'cpu');
    expect(finestAt(solution, 200, 5000 - 200 * CELERITY)).toBe(true);
    expect(finestAt(solution, 200, 5000 + 200 * CELERITY)).toBe(false);
    expectNear(crestOf(solution, echo - 30), crestOf(await run(channel({ duration }), 'cpu'), echo - 30), 0.005);
  });

  it('follows a wave across periodic edges', async () => {
    const [round, duration] = [(10_240 - 300 * CELERITY) / CELERITY, 780];
    const ring = channel({ duration, edges: { west: 'periodic', east: 'periodic' } });
    const solution = await run(guided(ring, { start: round - 30, end: round + 30 }), 'cpu');
    expect(finestAt(solution, 200, 5000 + 200 * CELERITY)).toBe(false);
    expectNear(crestOf(solution, round - 30), crestOf(await run(ring, 'cpu'), round - 30), 0.005);
  });

  it('refines nothing but the target on still water, however high or deep', async () => {
    for (const [bed, level] of [
      [1490, 1500.3],
      [-4000, 0.1],
    ]) {
      const still = channel({ duration: 40, bed: (x) => bed + Math.sin(x / 70), level: () => level });
      for (const flagging of FLAGGINGS) {
        const solution = await run(guided(still, { start: 0, end: 300, flagging }), 'cpu');
        const fine = solution.meshes.flatMap(({ tiles }) => tiles.filter(({ coarsening }) => coarsening === 0));
        expect(new Set(fine.map(({ x }) => x))).toEqual(new Set([49, 50]));
      }
    }
  });

  it("obeys a region's least and greatest levels", async () => {
    const regions = [
      regionIn(grid, [0.1, 0, 0.15, 1], { minLevel: 3 }),
      regionIn(grid, [0.6, 0, 1, 1], { maxLevel: 2 }),
    ];
    const solution = await run(guided(channel(), {}, { regions }), 'cpu');
    expect(finestAt(solution, 390, 1200)).toBe(true);
    expect(finestAt(solution, 50, 5000 + 50 * CELERITY)).toBe(true);
    for (const time of [200, 300]) expect(finestAt(solution, time, 5000 + time * CELERITY)).toBe(false);
  });

  it('keeps a thin ridge from leaking, far from the target', async () => {
    const bed = (x) => (x > 1010 && x < 1020 ? 1 : x < 1020 ? -3 : -10);
    const { depth } = await run(guided(channel({ bed, level: (x) => (x < 1020 ? -9 : 0) })), 'cpu');
    expect(largest(depth.subarray(0, 101))).toBe(0);
  });

  it('refines a flood that runs over land to the water, where the adjoint is 0', async () => {
    const bed = (x) => Math.max(-10, 0.005 * (4000 - x));
    const model = channel({ bed, level: () => 0, manning: 0.03, inflows: [inflowAtHead(grid, 2, 20)] });
    const [uniform, adaptive] = [await run(model, 'cpu'), await run(guided(model, { end: 400 }), 'cpu')];
    const front = 10 * uniform.depth.findIndex((depth) => depth < 0.01);
    expect(front).toBeGreaterThan(500);
    expect(finestAt(adaptive, 400, front)).toBe(true);
  });

  it('floods the shore in the target as the finest grid does', async () => {
    const bay = formulaModel({
      grid: square(0, 2560, 256),
      duration: 330,
      manning: 0.02,
      bed: (x, y) => Math.max(-10, 0.02 * (x - 2200) + 0.3 * Math.sin(y / 40)),
      level: (x, y) => (x < 2000 ? hump(900, 900, 150, 3)(x, y) : 0),
    });
    bay.stepsStillWater = true;
    const model = aimedAt(refined(bay, { levels: 3 }), [2200, 900, 100], { start: 100, end: 330 });
    const [uniform, adaptive] = [await run(bay, 'cpu'), await run(model, 'cpu')];
    const land = [...model.adjoint.cells].filter((cell) => bay.bed[cell] > 0);
    const [truth, found] = [uniform, adaptive].map(({ outcome }) => orZero(outcome.maps.maxDepth));
    const deepest = largest(land.map((cell) => truth[cell]));
    expect(deepest).toBeGreaterThan(0.3);
    expect(largest(land.map((cell) => found[cell] - truth[cell]))).toBeLessThan(0.05 * deepest);
    expect(adaptive.outcome.cellSteps).toBeLessThan(0.5 * uniform.outcome.cellSteps);
  });

  it('goes on from a checkpoint with the same bits', async () => {
    const [model, checkpoints] = [guided(channel()), []];
    const options = { platform, backend: 'cpu', threads: 1 };
    let pool = [];
    const whole = await simulate(model, {
      ...options,
      checkpointEvery: 0,
      onPoolPart: (part) => void pool.push(part.slice()),
      onCheckpoint(state) {
        checkpoints.push({ state: decode(Buffer.from(encode(state))), pool });
        pool = [];
      },
    });
    const resumed = await simulate(model, { ...options, resume: checkpoints[checkpoints.length >> 2] });
    expect([resumed.levels, resumed.maps]).toEqual([whole.levels, whole.maps]);
  });
});
