import { describe, expect, it } from 'vitest';
import { TILE } from '../../../src-common/results.ts';
import { floodedWhileCoarse } from '../../../src-main/verify/cases/refined-front.ts';
import { humpErrorMeasure, humpModel } from '../../../src-main/verify/cases/refined-hump.ts';
import { formulaModel, gaugeAt, square } from '../../../src-main/verify/formula-model.ts';
import { between, differences, mean } from '../../../src-main/verify/measures.ts';
import { tileKey } from '../../../src-main/verify/mesh-measures.ts';
import { WHOLE_GRID, refined, regionIn } from '../../../src-main/verify/refined-model.ts';
import { expectNear, run, SWEPT_BACKENDS } from '../support.ts';
import { coarseningOver, expectNested, tilesAt } from './support.ts';

const channel = { west: 0, south: 0, cellSize: 1, columns: 512, rows: 16 };
const finest = (tiles) => tiles.filter(({ coarsening }) => coarsening === 0);

/** A bore that runs east from x = 0 into water 1 m deep, by the Rankine–Hugoniot conditions. */
const BORE = { depth: 2, speed: Math.sqrt(3 * 9.81), from: 40 };
function bore(duration, settings) {
  const model = formulaModel({
    grid: channel,
    duration,
    level: (x) => (x < BORE.from ? BORE.depth : 1),
    velocityX: (x) => (x < BORE.from ? BORE.speed / 2 : 0),
    edges: { west: 'open' },
  });
  return refined(model, { levels: 3, ...settings });
}
const boreAt = (time) => Math.floor(BORE.from + BORE.speed * time);

describe.each(SWEPT_BACKENDS)('where the fine tiles go, on %s', (backend) => {
  it('they cover a bore at all times, and are given up behind it', async () => {
    const model = bore(60);
    const solution = await run(model, backend);
    expectNested(model, solution);
    for (let time = 0; time < 60; time += 0.25) {
      expect(coarseningOver(tilesAt(solution, time), boreAt(time), 8), `at ${time} s`).toBe(0);
    }
    const last = finest(tilesAt(solution, 60));
    const useful = last.filter(({ x }) => Math.abs((x + 0.5) * TILE - boreAt(60)) < 4 * TILE);
    expect(useful.length / last.length).toBeGreaterThanOrEqual(0.85);
  });

  it('a front that spreads in two dimensions never leaves them', async () => {
    const grid = square(0, 144, 144);
    const level = (x, y) => (Math.hypot(x, y) < 14 ? 4 : -99);
    const model = formulaModel({ grid, duration: 18, manning: 0.01, bed: (x, y) => -0.02 * x - 0.01 * y, level });
    const solution = await run(refined(model, { levels: 3 }), backend);
    expect(solution.outcome.maps.arrivalTime[10 * 144 + 100]).toBeGreaterThan(0);
    expect(coarseningOver(tilesAt(solution, 0), 100, 10)).toBeGreaterThan(0);
    expect(floodedWhileCoarse(grid, solution)).toBe(0);
  });

  it('a least level holds in its region from its start to its end, and nowhere else', async () => {
    const grid = square(0, 256, 256);
    const regions = [
      regionIn(grid, [0.07, 0.07, 0.18, 0.12], { minLevel: 4, start: 3.3, end: 7.7 }),
      regionIn(grid, [0.8, 0.8, 0.85, 0.85], { minLevel: 3, start: 5 }),
    ];
    const model = refined(formulaModel({ grid, duration: 12, level: () => 1 }), { levels: 4, regions });
    const solution = await run(model, backend);
    const [first, second] = [30, 210].map((cell) =>
      [0, 3.29, 3.3, 4.99, 5, 7.69, 7.7, 12].map((time) => coarseningOver(tilesAt(solution, time), cell, cell)),
    );
    expect(first).toEqual([3, 3, 0, 0, 0, 0, 3, 3]);
    expect(second).toEqual([3, 3, 3, 3, 1, 1, 1, 1]);
    expect(finest(tilesAt(solution, 4)).map(tileKey).sort()).toEqual(['0/1/1', '0/2/1']);
  });

  it('a greatest level holds in its region and its time, and a least level wins over it', async () => {
    const regions = [
      regionIn(channel, [0.25, -9, 1, 9], { maxLevel: 2, end: 50 }),
      regionIn(channel, [0.51, 0, 0.52, 1], { minLevel: 3 }),
    ];
    const solution = await run(bore(60, { regions }), backend);
    const overBore = (time) => coarseningOver(tilesAt(solution, time), boreAt(time), 8);
    // It passes the least level's tile at 41 s.
    expect([10, 25, 35, 41, 49, 55].map(overBore)).toEqual([0, 1, 1, 0, 1, 0]);
  });

  it.each([true, false])('with refineFeatures %s, at gauges, inflows, dams and level edges', async (refineFeatures) => {
    const inflow = { name: 'Dry', cells: Int32Array.of(200), shares: Float64Array.of(1), discharge: [[0, 0]] };
    const lake = formulaModel({
      grid: channel,
      duration: 10,
      level: () => 1,
      gauges: [gaugeAt(channel, 70)],
      inflows: [inflow],
      edges: { east: { level: [[0, 1]] } },
    });
    const solution = await run(refined(lake, { levels: 3, refineFeatures, damCells: [330] }), backend);
    for (const { tiles } of solution.meshes) {
      for (const column of [70, 200, 330, 511]) expect(coarseningOver(tiles, column, 0)).toBe(refineFeatures ? 0 : 2);
      expect(coarseningOver(tiles, 420, 0)).toBeGreaterThan(0);
    }
  });

  it("Richardson's estimate refines nothing in still water, and obeys a greatest level", async () => {
    const lake = formulaModel({ grid: channel, duration: 20, bed: (x) => Math.sin(x / 40), level: () => 3 });
    const regions = [regionIn(channel, [0.5, 0, 0.51, 1], { minLevel: 2 })];
    const still = await run(refined(lake, { levels: 3, richardson: true, regions }), backend);
    expect(still.meshes).toHaveLength(1);
    const capped = bore(20, { richardson: true, regions: [regionIn(channel, WHOLE_GRID, { maxLevel: 2 })] });
    expect((await run(capped, backend)).outcome.levels[2].cellSteps).toBe(0);
  });
});

it('swells beside a dam break, which is walled off and sets the tolerance, are truer at fine than at draft', async () => {
  const grid = { ...channel, columns: 768, rows: 4 };
  const ratios = [];
  for (const height of [0.05, 0.2, 0.4]) {
    const model = formulaModel({
      grid,
      duration: 25,
      bed: (x) => (x > 120 && x < 136 ? NaN : 0),
      level: (x) => (x < 60 ? 4 : 2 + height * Math.exp(-(((x - 512) / 12) ** 2))),
    });
    const uniform = await run(model, 'cpu');
    const errorAt = async (accuracy) => {
      const { depth } = await run(refined(model, { levels: 3, accuracy }), 'cpu');
      return mean(between(grid, differences(depth, uniform.depth), 256, 768));
    };
    ratios.push((await errorAt('fine')) / (await errorAt('draft')));
  }
  expect(Math.min(...ratios)).toBeLessThan(0.5);
  expect(Math.max(...ratios)).toBeLessThan(1.2);
});

it("Richardson's estimate adds fine cells about a spreading hump, and keeps the uniform grid's accuracy", async () => {
  const errorOf = humpErrorMeasure();
  const solve = (richardson) => run(refined(humpModel(), { levels: 3, accuracy: 'fine', richardson }), 'cpu');
  const [uniform, without, estimated] = [await run(humpModel(), 'cpu'), await solve(false), await solve(true)];
  expect(estimated.outcome.levels[2].cellSteps).toBeGreaterThan(without.outcome.levels[2].cellSteps);
  expect(estimated.outcome.cellSteps).toBeLessThan(uniform.outcome.cellSteps);
  expectNear(errorOf(estimated), errorOf(uniform), 0.15);
});
