import { describe, expect, it } from 'vitest';
import { LIMITERS } from '../../src-common/model.ts';
import { volumeError } from '../../src-common/results.ts';
import { differences, largest, mean, product } from '../../src-main/verify/measures.ts';
import { OPEN_AND_LEVEL, flood, forRandomRecipes, stillLake } from './random-model.ts';
import { byPrecision, expectNear, expectSameBitsOnThreads, run, volumeOf, SWEPT_BACKENDS } from './support.ts';
import { turnModel, turnWater } from './symmetry.ts';

function largestDifference(first, second) {
  const conserved = ({ depth, velocityX, velocityY }) => [depth, product(depth, velocityX), product(depth, velocityY)];
  const others = conserved(second);
  return largest(conserved(first).map((values, index) => largest(differences(values, others[index]))));
}

it('the random beds have water, islands, cliffs and nodata, and the floods move', async () => {
  await forRandomRecipes('cpu', async (recipe) => {
    const { bed, initial } = stillLake(recipe);
    expect(bed.some(Number.isNaN)).toBe(true);
    expect(bed.some((height) => height > recipe.altitude)).toBe(true);
    expect(bed.some((height, cell) => Math.abs(height - bed[cell + 1]) > 5)).toBe(true);
    expect(largest(initial.depth)).toBeGreaterThan(1);
    const model = flood(recipe);
    expect(largest(differences((await run(model, 'cpu')).depth, model.initial.depth))).toBeGreaterThan(1);
  });
});

describe.each(SWEPT_BACKENDS)('on random beds, %s', (backend) => {
  /** Two runs that differ only in rounding, which a hundred steps of wetting and drying magnify. */
  const sameAnswer = byPrecision(backend, 1e-8, 1e-3);

  it.each([0, 4000])('still water at %d m stays still, beside every kind of edge', (altitude) =>
    forRandomRecipes(backend, async (recipe) => {
      const model = { ...stillLake({ ...recipe, altitude }), edges: OPEN_AND_LEVEL(altitude) };
      const { depth, outcome } = await run(model, backend);
      expect(outcome.steps).toBeGreaterThan(30);
      expect(largest(differences(depth, model.initial.depth))).toBeLessThan(byPrecision(backend, 1e-12, 1e-4));
      expect(largest(outcome.maps.maxSpeed.filter((speed) => speed >= 0))).toBeLessThan(
        byPrecision(backend, 1e-10, 1e-3),
      );
    }),
  );

  it.runIf(backend === 'cpu')('rounding errors in still water do not grow in thousands of steps', () =>
    forRandomRecipes(backend, async (recipe) => {
      const lake = stillLake({ ...recipe, manning: 0 });
      const model = { ...lake, edges: OPEN_AND_LEVEL(recipe.altitude), duration: 40 * lake.duration };
      expect(largest(differences((await run(model, backend)).depth, model.initial.depth))).toBeLessThan(1e-4);
    }),
  );

  it.each(LIMITERS)('with %s, depth is never negative, no water enters nodata, and the volume holds', (limiter) =>
    forRandomRecipes(backend, async (recipe) => {
      const model = flood({ ...recipe, limiter });
      const onFrame = (frame) => expect(frame.depth.every((depth) => depth >= 0)).toBe(true);
      const { depth, outcome } = await run(model, backend, { onFrame });
      expect(depth.every((value, cell) => (Number.isNaN(model.bed[cell]) ? value === 0 : value >= 0))).toBe(true);
      const drift = byPrecision(backend, 1e-12, 1e-5);
      expectNear(volumeOf(model, depth), volumeOf(model, model.initial.depth), drift);
      expectNear(outcome.volume.final, volumeOf(model, depth), drift);
      expect(outcome.volume).toMatchObject({ inflow: 0, outflow: 0 });
    }),
  );

  it('no water moves much faster than its fall allows', () =>
    forRandomRecipes(backend, async (recipe) => {
      const model = flood(recipe);
      const fall = largest(model.bed.filter(Number.isFinite).map((bed) => Math.max(0, recipe.altitude + 5 - bed)));
      const { maxSpeed } = (await run(model, backend)).outcome.maps;
      // The tip of a dam break as deep as the whole fall, carried along at the fastest initial velocity.
      expect(largest(maxSpeed.filter((speed) => speed >= 0))).toBeLessThan(
        2 * Math.sqrt(9.81 * fall) + Math.hypot(3, 3),
      );
    }));

  it('the account closes with rain and with water crossing the edges', () =>
    forRandomRecipes(backend, async (recipe) => {
      const model = { ...flood(recipe), edges: OPEN_AND_LEVEL(recipe.altitude), rain: [[0, 1e-4]] };
      const { depth, outcome } = await run(model, backend);
      const error = volumeError({ ...outcome.volume, final: volumeOf(model, depth) });
      expect(Math.abs(error)).toBeLessThan(byPrecision(backend, 1e-12, 1e-5));
    }));

  it.each(['east to west', 'north to south'])('mirroring a flood %s mirrors its answer', (turn) =>
    forRandomRecipes(backend, async (recipe) => {
      const model = { ...flood(recipe), edges: OPEN_AND_LEVEL(recipe.altitude) };
      const expected = turnWater(turn, model.grid, await run(model, backend));
      expect(largestDifference(await run(turnModel(turn, model), backend), expected)).toBeLessThan(sameAnswer);
    }),
  );

  it('a channel gives the same answer along y as along x', () =>
    forRandomRecipes(backend, async (recipe) => {
      const model = flood({ ...recipe, rows: 1 });
      model.edges = { ...OPEN_AND_LEVEL(recipe.altitude), north: 'wall' };
      model.initial.velocityY.fill(0);
      const expected = turnWater('x to y', model.grid, await run(model, backend));
      expect(largestDifference(await run(turnModel('x to y', model), backend), expected)).toBeLessThan(sameAnswer);
    }));

  it('swapping x and y, which changes the order of the sweeps, moves under 5% of the water', () =>
    forRandomRecipes(backend, async (recipe) => {
      const model = flood(recipe);
      const expected = turnWater('x to y', model.grid, await run(model, backend)).depth;
      const { depth } = await run(turnModel('x to y', model), backend);
      expect(mean(differences(depth, expected)) / 2).toBeLessThan(0.05 * mean(depth));
    }));

  it('a flood is the same at 4000 m as at sea level', () =>
    forRandomRecipes(backend, async (recipe) => {
      const at = (altitude) => run({ ...flood({ ...recipe, altitude }), edges: OPEN_AND_LEVEL(altitude) }, backend);
      expect(largestDifference(await at(4000), await at(0))).toBeLessThan(sameAnswer);
    }));
});

it('one, two and three threads give the same bits', () =>
  forRandomRecipes(
    'cpu',
    async (recipe) => {
      const large = { ...recipe, columns: 4 * recipe.columns + 1, rows: 4 * recipe.rows + 1 };
      const model = { ...flood(large), edges: OPEN_AND_LEVEL(recipe.altitude), rain: [[0, 1e-4]] };
      await expectSameBitsOnThreads(model);
    },
    4,
  ));
