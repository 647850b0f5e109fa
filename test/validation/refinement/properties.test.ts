import { describe, expect, it } from 'vitest';
import { volumeError } from '../../../src-common/results.ts';
import { differences, largest } from '../../../src-main/verify/measures.ts';
import { passingTiles, volumeOfLeaves } from '../../../src-main/verify/mesh-measures.ts';
import { OPEN_AND_LEVEL, flood, stillLake } from '../random-model.ts';
import { byPrecision, expectNear, expectSameBitsOnThreads, run, volumeOf, SWEPT_BACKENDS } from '../support.ts';
import { forRandomMeshes, onRandomMesh } from './random-mesh.ts';
import { expectNested, orZero } from './support.ts';

const RAIN = 1e-4;

/** A flood with rain, an inflow spread over cells all about the grid, and water crossing three edges. */
function drivenFlood(recipe) {
  const model = flood(recipe);
  const ground = Int32Array.from(model.bed.keys()).filter((cell) => !Number.isNaN(model.bed[cell]));
  const cells = ground.filter((_, index) => index % 997 === recipe.seed % 97);
  const discharge = 0.05 * recipe.cellSize ** 2;
  const shares = new Float64Array(cells.length).fill(1 / cells.length);
  const inflows = [{ name: 'Springs', cells, shares, discharge: [[0, discharge]] }];
  return {
    model: onRandomMesh({ ...model, edges: OPEN_AND_LEVEL(recipe.altitude), rain: [[0, RAIN]], inflows }, recipe),
    rain: RAIN * ground.length * recipe.cellSize ** 2 * model.duration,
    inflows: discharge * model.duration,
  };
}

describe.each(SWEPT_BACKENDS)('through random regrids on random beds, %s', (backend) => {
  const drift = byPrecision(backend, 1e-12, 1e-5);

  /** Also checks the nesting of every mesh, and that tiles came and went in most of the runs. */
  async function forRegriddedRuns(property) {
    const regridded = [];
    const solve = async (model, options) => {
      const solution = await run(model, backend, options);
      expectNested(model, solution);
      regridded.push(passingTiles(solution.meshes).length > 0);
      return solution;
    };
    await forRandomMeshes(backend, (recipe) => property(recipe, solve));
    expect(regridded.filter(Boolean).length).toBeGreaterThanOrEqual(regridded.length / 3);
  }

  it.each([0, 4000])('still water at %d m stays still, beside every kind of edge', (altitude) =>
    forRegriddedRuns(async (recipe, solve) => {
      const model = onRandomMesh({ ...stillLake({ ...recipe, altitude }), edges: OPEN_AND_LEVEL(altitude) }, recipe);
      const { water, outcome } = await solve(model);
      const levels = water.level.filter((_, cell) => water.depth[cell] > 1e-4);
      expect(levels.length).toBeGreaterThan(0);
      // A level of 4000 m is itself rounded to 5e-13 m.
      expect(largest(levels.map((level) => level - altitude))).toBeLessThan(byPrecision(backend, 1e-11, 1e-4));
      expect(largest(orZero(outcome.maps.maxSpeed))).toBeLessThan(byPrecision(backend, 1e-10, 1e-3));
      expectNear(volumeOfLeaves(model.grid, water), volumeOf(model, model.initial.depth), drift);
    }),
  );

  it('between walls the volume holds, depth is never negative, and no water enters nodata', () =>
    forRegriddedRuns(async (recipe, solve) => {
      const model = onRandomMesh(flood(recipe), recipe);
      const onFrame = ({ depth, level }) =>
        expect(depth.every((value, cell) => (Number.isNaN(level[cell]) ? value === 0 : value >= 0))).toBe(true);
      const { water, outcome } = await solve(model, { onFrame });
      const volume = volumeOf(model, model.initial.depth);
      expectNear(outcome.volume.initial, volume, drift);
      expectNear(outcome.volume.final, volume, drift);
      expectNear(volumeOfLeaves(model.grid, water), volume, drift);
      expect(outcome.volume).toMatchObject({ inflow: 0, outflow: 0 });
      expect(outcome.maps.maxDepth.some((depth, cell) => depth > 0 && Number.isNaN(model.bed[cell]))).toBe(false);
      const fall = largest(model.bed.filter(Number.isFinite).map((bed) => Math.max(0, recipe.altitude + 5 - bed)));
      expect(largest(orZero(outcome.maps.maxSpeed))).toBeLessThan(2 * Math.sqrt(9.81 * fall) + Math.hypot(3, 3));
    }));

  it('the account closes with rain, inflows and water crossing the edges', () =>
    forRegriddedRuns(async (recipe, solve) => {
      const { model, rain, inflows } = drivenFlood(recipe);
      const { water, outcome } = await solve(model);
      expectNear(outcome.volume.terms.rain, rain, byPrecision(backend, 1e-10, 1e-5));
      expectNear(outcome.volume.terms.inflows, inflows, byPrecision(backend, 1e-10, 1e-5));
      expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(drift);
      expectNear(volumeOfLeaves(model.grid, water), outcome.volume.final, drift);
    }));

  it('the maps and the last frame show still water as it lies on the finest terrain', () =>
    forRegriddedRuns(async (recipe, solve) => {
      const model = onRandomMesh(stillLake(recipe), recipe);
      const { depth, outcome } = await solve(model);
      const flooded = model.initial.depth.map((value) => (value > model.numerics.wetDepth ? value : 0));
      expect(largest(differences(depth, model.initial.depth))).toBeLessThan(1e-4);
      expect(largest(differences(orZero(outcome.maps.maxDepth), flooded))).toBeLessThan(1e-4 + model.numerics.wetDepth);
    }));
});

it('one, two and three threads give the same bits and the same meshes', () =>
  forRandomMeshes('cpu', (recipe) => expectSameBitsOnThreads(drivenFlood(recipe).model), 4));
