import { describe, expect, it } from 'vitest';
import { SIDES } from '../../src-common/model.ts';
import { BACKENDS, volumeError } from '../../src-common/results.ts';
import { centreOf, formulaModel, gaugeAt, GRAVITY, square } from '../../src-main/verify/formula-model.ts';
import { differences, largest } from '../../src-main/verify/measures.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { flood, stillLake } from './random-model.ts';
import { forRandomMeshes, onRandomMesh } from './refinement/random-mesh.ts';
import { byPrecision, expectNear, run } from './support.ts';

const OPEN = { west: 'open', east: 'open', south: 'open', north: 'open' };

describe.each(BACKENDS)('rotation on %s', (backend) => {
  it.each([1e-4, -1e-4])('keeps a slanting geostrophic current, through open edges, with f = %d', async (coriolis) => {
    const [east, north] = [0.3, -0.5];
    const level = (x, y) => (coriolis / GRAVITY) * (north * x - east * y);
    const formulas = { grid: square(0, 2e4, 20), duration: 3000, coriolis, edges: OPEN, level };
    const model = formulaModel({
      ...formulas,
      bed: (x, y) => level(x, y) - 10,
      velocityX: () => east,
      velocityY: () => north,
    });
    const { depth, velocityX, velocityY } = await run(model, backend);
    expect(largest(differences(depth, model.initial.depth))).toBeLessThan(byPrecision(backend, 1e-11, 1e-5));
    expect(largest([...velocityX.map((u) => u - east), ...velocityY.map((v) => v - north)])).toBeLessThan(
      byPrecision(backend, 1e-11, 1e-5),
    );
  });
});

it('a Kelvin wave keeps the coast on its right, and refinement makes it truer', async () => {
  const [depth, height, coriolis, duration] = [10, 0.01, 1e-3, 5000];
  const celerity = Math.sqrt(GRAVITY * depth);
  const exact = (x, y, time) =>
    height * Math.exp((-y * coriolis) / celerity - ((x - 3e4 - celerity * time) / 1e4) ** 2);
  async function errorOn(cellSize, levels) {
    const grid = { west: 0, south: 0, cellSize, columns: 12e4 / cellSize, rows: 48e3 / cellSize };
    const formulas = { grid, duration, coriolis, bed: () => -depth, level: (x, y) => exact(x, y, 0) };
    const model = formulaModel({ ...formulas, velocityX: (x, y) => (exact(x, y, 0) * celerity) / depth });
    const solved = await run(refined(model, { levels, accuracy: 'fine' }), 'cpu');
    const errors = solved.depth.map((water, cell) => water - depth - exact(...centreOf(grid, cell), duration));
    return largest(errors) / height;
  }
  const [coarse, adaptive, fine] = [await errorOn(2000, 1), await errorOn(500, 3), await errorOn(500, 1)];
  expect(fine).toBeLessThan(0.03);
  expect(adaptive).toBeLessThan(coarse);
});

it('with rotation and wave edges, random lakes stay still and random floods keep their water', () =>
  forRandomMeshes(
    'cpu',
    async (recipe) => {
      const coriolis = (recipe.seed % 2 ? 0.05 : -0.05) / recipe.cellSize;
      const sea = { level: [[0, recipe.altitude]], stillLevel: recipe.altitude };
      const edges = { west: sea, east: 'wall', south: 'open', north: sea };
      const still = await run(onRandomMesh({ ...stillLake(recipe), coriolis, edges }, recipe), 'cpu');
      expect(largest(still.outcome.maps.maxSpeed.filter((speed) => speed >= 0))).toBeLessThan(1e-3);
      const { outcome, depth } = await run(onRandomMesh({ ...flood(recipe), coriolis, edges }, recipe), 'cpu');
      expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(1e-5);
      expect(depth.every((water) => water >= 0)).toBe(true);
    },
    12,
  ));

it.each(SIDES)('a wave from the %s has its height and speed, on a current and on two levels', async (side) => {
  const [depth, current] = [10, 1];
  const inward = side === 'west' || side === 'south' ? 1 : -1;
  const alongX = side === 'west' || side === 'east';
  const grid = { west: 0, south: 0, cellSize: 5, columns: alongX ? 200 : 4, rows: alongX ? 4 : 200 };
  const level = Array.from({ length: 41 }, (_, time) => [time, 0.02 * Math.sin((Math.PI * time) / 40) ** 2]);
  const across = { west: 'east', east: 'west', south: 'north', north: 'south' }[side];
  const distance = inward > 0 ? 502.5 : 497.5;
  const model = formulaModel({
    ...{ grid, duration: 90, gaugeInterval: 0.25, bed: () => -depth, level: () => 0 },
    [alongX ? 'velocityX' : 'velocityY']: () => inward * current,
    edges: { [side]: { level, stillLevel: 0 }, [across]: 'open' },
    gauges: [alongX ? gaugeAt(grid, 502.5, 7) : gaugeAt(grid, 7, 502.5)],
  });
  const [readings] = (await run(refined(model, { levels: 2, accuracy: 'fine' }), 'cpu')).gauges;
  const peak = readings.reduce((most, reading) => (reading.level > most.level ? reading : most));
  expectNear(peak.level, 0.02, 0.02);
  expect(Math.abs(peak.time - 20 - distance / (Math.sqrt(GRAVITY * depth) + current))).toBeLessThan(1);
});
