import { describe, expect, it } from 'vitest';
import { volumeError } from '../../../src-common/results.ts';
import { humpOnSphere, measureHump } from '../../../src-main/verify/cases/sphere.ts';
import { structuresInLake } from '../../../src-main/verify/cases/structures.ts';
import { PERIODIC } from '../../../src-main/verify/cases/tracer.ts';
import { slantedChannel, withWalls } from '../../../src-main/verify/cases/walls.ts';
import { formulaModel, gaugeAt, square } from '../../../src-main/verify/formula-model.ts';
import { differences, largest, mean } from '../../../src-main/verify/measures.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { flood, forRandomRecipes } from '../random-model.ts';
import { byPrecision, expectNear, run, SWEPT_BACKENDS } from '../support.ts';
import { turnModel, turnValues } from '../symmetry.ts';

const unsplit = (model) => ({ ...model, numerics: { ...model.numerics, update: 'unsplit' } });

describe.each(SWEPT_BACKENDS)('%s', (backend) => {
  const rounding = byPrecision(backend, 1e-9, 1e-3);

  it('between periodic edges, a flood is the same wherever the grid is cut', () =>
    forRandomRecipes(
      backend,
      async (recipe) => {
        const model = { ...flood(recipe), edges: PERIODIC };
        const { columns, rows } = recipe;
        const shifted = (values) =>
          values.map(
            (_, cell) => values[((Math.floor(cell / columns) + 5) % rows) * columns + ((cell + 11) % columns)],
          );
        const initial = Object.fromEntries(
          Object.entries(model.initial).map(([name, values]) => [name, shifted(values)]),
        );
        const moved = await run({ ...model, bed: shifted(model.bed), initial }, backend);
        expect(largest(differences(moved.depth, shifted((await run(model, backend)).depth)))).toBeLessThan(rounding);
      },
      backend === 'gpu' ? 1 : 6,
    ));

  it('the unsplit update favours neither axis', () =>
    forRandomRecipes(
      backend,
      async (recipe) => {
        const model = unsplit({ ...flood(recipe), duration: recipe.cellSize, frameInterval: recipe.cellSize });
        const turned = await run(turnModel('x to y', model), backend);
        const { depth } = await run(model, backend);
        expect(largest(differences(turned.depth, turnValues('x to y', model.grid, depth)))).toBeLessThan(rounding);
      },
      backend === 'gpu' ? 1 : 6,
    ));

  it('a paddle at rest is a wall', async () => {
    const hump = {
      grid: square(0, 40, 20),
      duration: 20,
      level: (x, y) => 1 + 0.2 * Math.exp(-((x - 12) ** 2 + (y - 25) ** 2) / 30),
    };
    const still = { paddle: [[0, 0.3]] };
    const edges = { west: still, east: still, south: still, north: still };
    const { outcome, depth } = await run(formulaModel({ ...hump, edges, coriolis: 0.05 }), backend);
    expect(outcome.volume.inflow + outcome.volume.outflow).toBeLessThan(
      byPrecision(backend, 1e-12, 1e-6) * outcome.volume.initial,
    );
    const walled = await run(formulaModel({ ...hump, coriolis: 0.05 }), backend);
    expect(largest(differences(depth, walled.depth))).toBeLessThan(0.005);
  });
});

it('the unsplit update is stable for a diagonal wave at a Courant number of 1, which needs transverse waves', async () => {
  const level = (x, y) => 1 + 1e-3 * Math.sin(2 * Math.PI * (x + y)) + 1e-5 * Math.sin(97 * x) * Math.sin(101 * y);
  const wave = formulaModel({ grid: square(0, 1, 32), duration: 5, level, edges: PERIODIC, numerics: { courant: 1 } });
  const { outcome } = await run(unsplit(wave), 'cpu');
  expect(outcome.steps).toBeGreaterThan(490);
  expect(largest(outcome.maps.maxDepth)).toBeLessThan(1.00105);
});

it('structures pass the same water unsplit', async () => {
  const model = { ...structuresInLake((x) => (x < 24 ? 509 : x < 66 ? 502.5 : 0)), duration: 8 };
  const [first, second] = [(await run(model, 'cpu')).outcome, (await run(unsplit(model), 'cpu')).outcome];
  expect(Math.abs(volumeError(second.volume))).toBeLessThan(1e-6);
  first.structures.barriers.forEach(({ volume }, index) =>
    expectNear(second.structures.barriers[index].volume, volume, 0.02),
  );
});

it.each([5, 33, 45])('walls at %d° hold the flow back less than a hundredth as much as stairs do', async (degrees) => {
  const { model, speed, inMiddle } = slantedChannel(degrees);
  const lossOf = async (each) => {
    const { depth, velocityX, velocityY } = await run(each, 'cpu');
    const speeds = velocityX.map((east, cell) => Math.hypot(east, velocityY[cell]));
    return Math.abs(1 - mean(speeds.filter((_, cell) => inMiddle(cell) && depth[cell] > 0)) / speed);
  };
  const stairs = await lossOf({ ...model, cutCells: undefined });
  expect(await lossOf(model)).toBeLessThan(0.01 * stairs);
  expect(await lossOf(unsplit(model))).toBeLessThan(0.01 * stairs);
});

/** The highest level at one end in the fourth and in the thirtieth period of a seiche, over that at the start. */
async function seiche(degrees, width, stairs = false) {
  const [east, north] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [grid, period] = [square(-20, 20, 40), (2 * 26) / Math.sqrt(9.81)];
  const turned = (x, y) => [x * east - y * north, x * north + y * east];
  const box = (long, wide) =>
    [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
      [1, 1],
    ].map(([x, y]) => turned((long * x) / 2, (wide * y) / 2));
  const level = (x, y) => 1 + 0.002 * Math.sin((Math.PI * (x * east + y * north)) / 26);
  const timing = { duration: 30 * period, gaugeInterval: period / 200, numerics: stairs ? {} : { courant: 1 } };
  const formulas = { grid, level, gauges: [gaugeAt(grid, ...turned(10, 0))], ...timing };
  const walled = withWalls(formulaModel(formulas), [[...box(120, 120), ...box(26, width).reverse()]]);
  const isOut = (x, y) => Math.max(Math.abs(x * east + y * north) / 26, Math.abs(y * east - x * north) / width) > 0.5;
  const stepped = formulaModel({ ...formulas, bed: (x, y) => (isOut(x, y) ? NaN : 0) });
  const [readings] = (await run(stairs ? stepped : walled, 'cpu')).gauges;
  const crestOf = (some) => {
    const { time, depth } = some.reduce((best, each) => (each.depth > best.depth ? each : best));
    return { periods: time / period, height: (depth - 1) / (readings[0].depth - 1) };
  };
  return [crestOf(readings.slice(700, 900)), crestOf(readings.slice(-200))];
}

it.each([21, 45])("a square basin turned by %d° rings with Merian's period", async (degrees) => {
  const [fourth] = await seiche(degrees, 26);
  expectNear(fourth.periods, 4, 0.015);
  const [stepped] = await seiche(degrees, 26, true);
  expect(1 - fourth.height).toBeLessThan(0.5 * (1 - stepped.height));
});

it.each([2.6, 8.4, 26])('slanted walls %d cells apart never feed a seiche', async (width) => {
  for (const degrees of [12, 17, 21, 26.6, 45]) {
    const [fourth, last] = await seiche(degrees, width);
    expect(last.height).toBeLessThan(fourth.height);
    expect(fourth.height).toBeLessThan(1);
  }
});

it('a supercritical stream makes the exact oblique jump at a wedge', async () => {
  // Alcrudo and García-Navarro (1993): a wedge of 8.95° turns 1 m at 8.57 m/s into 1.5 m, behind a jump at 30°.
  const grid = { west: 0, south: 0, cellSize: 0.5, columns: 80, rows: 60 };
  const gauges = [
    [30, 3.5],
    [30, 9],
    [30, 13.5],
  ].map(([x, y]) => gaugeAt(grid, x, y));
  const stream = formulaModel({
    grid,
    gauges,
    duration: 6,
    level: () => 1,
    velocityX: () => 8.57,
    edges: { west: 'open', east: 'open' },
  });
  const wedge = [
    [10, 0],
    [50, 40 * Math.tan((8.95 * Math.PI) / 180)],
    [50, -5],
    [10, -5],
  ];
  const readings = (await run(refined(withWalls(stream, [wedge]), { levels: 2 }), 'cpu')).gauges;
  [1.5, 1.5, 1].forEach((depth, gauge) => expectNear(readings[gauge].at(-1).depth, depth, 0.01));
});

it('refinement on the sphere gives the wave of the fine grid', async () => {
  const model = humpOnSphere(3);
  const fine = measureHump(model, (await run(model, 'cpu')).gauges);
  const adaptive = measureHump(model, (await run(refined(model, { levels: 3, accuracy: 'fine' }), 'cpu')).gauges);
  expect(Math.abs(adaptive[''] - fine[''])).toBeLessThan(0.003);
  expect(Math.abs(adaptive.height - fine.height)).toBeLessThan(0.02);
});

it.each([
  [{ edges: { west: 'periodic' } }, 'needs a periodic edge opposite'],
  [{ edges: PERIODIC, grid: square(0, 1, 21) }, 'a multiple of 4 cells'],
  [{ edges: PERIODIC, grid: { ...square(0, 1, 20), radius: 1e6 } }, 'cannot be periodic on the sphere'],
])('%j is refused', (formulas, message) => {
  const model = refined(formulaModel({ grid: square(0, 1, 20), duration: 1, ...formulas }), { levels: 3 });
  return expect(run(model, 'reference')).rejects.toThrow(message);
});
