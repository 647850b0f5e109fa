import { describe, expect, it } from 'vitest';
import { BACKENDS, volumeError } from '../../../src-common/results.ts';
import { barrierModel, depthsBeside } from '../../../src-main/verify/cases/refined-barriers.ts';
import { basinModel } from '../../../src-main/verify/cases/refined-basin.ts';
import { formulaModel, sample, square } from '../../../src-main/verify/formula-model.ts';
import { differences, largest, mean, product, sum } from '../../../src-main/verify/measures.ts';
import { volumeOfLeaves } from '../../../src-main/verify/mesh-measures.ts';
import { WHOLE_GRID, refined, regionIn } from '../../../src-main/verify/refined-model.ts';
import { byPrecision, expectNear, run, volumeOf } from '../support.ts';
import { expectNested, orZero } from './support.ts';

describe.each(BACKENDS)('on %s', (backend) => {
  const drift = byPrecision(backend, 1e-12, 1e-5);

  it('the basin that `refined-basin` keeps to round-off makes or loses water without refluxing', async () => {
    const model = refined(basinModel(), { reflux: false });
    const { water, outcome } = await run(model, backend);
    const error = volumeOfLeaves(model.grid, water) / volumeOf(model, model.initial.depth) - 1;
    expect(Math.abs(error)).toBeGreaterThan(1e-4);
    expect(volumeError(outcome.volume)).toBeCloseTo(error, 6);
  });

  it.each(['levee', 'wall'])('a %s under coarse cells leaks unless ridges are held', async (barrier) => {
    const trial = { barrier, degrees: 30, levels: 4, capped: true };
    const behind = async (holdRidges) =>
      depthsBeside(trial, await run(refined(barrierModel(trial), { holdRidges }), backend)).behind;
    expect(await behind(true)).toBe(0);
    expect(await behind(false)).toBeGreaterThan(0.5);
  });

  it("a fine level that speeds up within its parent's step takes more steps, and stays stable", async () => {
    // A mound is let go on a smooth slope. In the four seconds that its first waves would allow the coarsest step, they
    // become three times as fast. Its centre of mass falls as a particle does.
    const grid = { west: 0, south: 0, cellSize: 1, columns: 160, rows: 8 };
    const [slope, duration] = [0.2, 8];
    const level = (x) => -slope * x + 1 - ((x - 30) / 15) ** 2;
    const model = formulaModel({ grid, duration, bed: (x) => -slope * x, level });
    const regions = [regionIn(grid, WHOLE_GRID, { minLevel: 5 })];
    const uniform = await run(model, backend);
    const { depth, outcome } = await run(refined(model, { levels: 5, regions }), backend);
    const centre =
      sum(
        product(
          depth,
          sample(grid, (x) => x),
        ),
      ) / sum(depth);
    expectNear(centre - 30, 0.5 * 9.81 * slope * duration ** 2, 0.01);
    expect(outcome.levels[4].steps).toBeGreaterThan(0.9 * uniform.outcome.steps);
    const fastest = ({ maps }) => largest(orZero(maps.maxSpeed));
    expectNear(fastest(outcome), fastest(uniform.outcome), 0.05);
    expect(mean(differences(depth, uniform.depth))).toBeLessThan(0.05 * mean(uniform.depth));
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(drift);
  });

  it('at the memory limit it refines less, says so, stays nested and loses no water', async () => {
    const grid = square(0, 128, 128);
    const column = formulaModel({ grid, duration: 12, level: (x, y) => (Math.hypot(x, y) < 12 ? 3 : 0.5) });
    const model = refined(column, { levels: 3 });
    const free = (await run(model, backend)).outcome;
    expect([free.memoryBoundAt, free.warnings]).toEqual([undefined, []]);

    const memoryLimit = Math.floor(0.7 * free.memory.bytes);
    const solution = await run(model, backend, { memoryLimit });
    const { memoryBoundAt, warnings, memory, levels } = solution.outcome;
    expect(memoryBoundAt).toBeGreaterThan(0);
    expect(memoryBoundAt).toBeLessThan(model.duration);
    expect(warnings).toEqual([expect.stringContaining(`memory limit at ${Number(memoryBoundAt.toPrecision(4))} s`)]);
    expect(memory.bytes).toBeLessThanOrEqual(memoryLimit);
    expect(levels[2].cellSteps).toBeLessThan(free.levels[2].cellSteps);
    expectNested(model, solution);
    expectNear(volumeOfLeaves(grid, solution.water), volumeOf(model, model.initial.depth), drift);
  });
});
