import { describe, expect, it } from 'vitest';
import { volumeError } from '../../../src-common/results.ts';
import { withTracer } from '../../../src-main/verify/cases/tracer.ts';
import { largest, product } from '../../../src-main/verify/measures.ts';
import { inflowOver } from '../../../src-main/verify/structure-parts.ts';
import { flood, OPEN_AND_LEVEL, stillLake } from '../random-model.ts';
import { orZero } from '../refinement/support.ts';
import { byPrecision, expectNear, expectSameBitsOnThreads, run, SWEPT_BACKENDS } from '../support.ts';
import { forRandomExtras, heaving, integralOf, striped, tracerError, withExtras } from './random-extras.ts';

/** Every source and sink, of water and of tracer. */
function driven(recipe) {
  const { altitude, cellSize } = recipe;
  const sway = [
    [0, 0],
    [3 * cellSize, 0.3 * cellSize],
    [7 * cellSize, 0],
  ];
  const edges = { ...OPEN_AND_LEVEL(altitude), south: { paddle: sway } };
  const model = withExtras({ ...flood(recipe), edges }, recipe);
  const ground = Int32Array.from(model.bed.keys()).filter((cell) => !Number.isNaN(model.bed[cell]));
  const some = (offset) => ground.filter((_, index) => index % 197 === offset);
  const flows = {
    inflows: [inflowOver(some(3), [[0, 0.05 * cellSize ** 2]])],
    outflows: [inflowOver(some(11), [[0, 0.03 * cellSize ** 2]])],
    rain: [[0, 1e-3 / cellSize]],
    losses: { initial: 0.002, continuing: 1e-3 / cellSize },
    motions: [heaving(model, 0.5)],
  };
  return striped({ ...model, ...flows }, 0, 2, {
    inflows: [3],
    edges: { west: 1, east: 4, south: 0, north: 2 },
    spills: [{ name: 'Spill', cell: ground[5], rate: [[0, cellSize]] }],
    decay: 0.05 / cellSize,
    diffusion: 0.2 * cellSize,
  });
}

describe.each(SWEPT_BACKENDS)('on the sphere, at slanted walls, across periodic edges and unsplit, %s', (backend) => {
  const drift = byPrecision(backend, 1e-12, 1e-5);

  it('still water stays still, and its tracer stays where it is', () =>
    forRandomExtras(backend, async (recipe) => {
      const edges = { ...OPEN_AND_LEVEL(recipe.altitude), south: { paddle: [[0, 1]] } };
      const model = striped(withExtras({ ...stillLake(recipe), edges }, recipe), 1, 2);
      const { water, outcome } = await run(model, backend);
      const levels = water.level.filter((_, cell) => water.depth[cell] > 1e-4);
      expect(largest(levels.map((level) => level - recipe.altitude))).toBeLessThan(byPrecision(backend, 1e-11, 1e-4));
      expect(largest(orZero(outcome.maps.maxSpeed))).toBeLessThan(byPrecision(backend, 1e-10, 1e-3));
      const mass = integralOf(model, product(model.initial.depth, model.tracer.initial));
      expectNear(outcome.tracer.account.final, mass, byPrecision(backend, 1e-10, 1e-4));
    }));

  it('a closed flood on heaving ground keeps its water and its tracer, and no depth is negative', () =>
    forRandomExtras(backend, async (recipe) => {
      const plain = withExtras(flood(recipe), recipe);
      const model = striped({ ...plain, motions: [heaving(plain, 1)] }, 0, 1, { diffusion: recipe.cellSize });
      const onFrame = ({ depth, level }) =>
        expect(depth.every((value, cell) => (Number.isNaN(level[cell]) ? value === 0 : value >= 0))).toBe(true);
      const { outcome } = await run(model, backend, { onFrame });
      const { depth } = model.initial;
      expectNear(outcome.volume.final, integralOf(model, depth), drift);
      expectNear(outcome.tracer.account.final, integralOf(model, product(depth, model.tracer.initial)), drift);
      expect(outcome.volume).toMatchObject({ inflow: 0, outflow: 0 });
      expect(largest(orZero(outcome.maps.maxSpeed))).toBeLessThan(30);
    }));

  // A far greater concentration waits in an edge that is a wall, so that the solver's own bounds hide nothing.
  const edges = { west: 0, east: 0, south: 100, north: 0 };
  const wetRange = ({ depth, concentration }) => {
    const values = concentration.filter((_, cell) => depth[cell] > 0.01).sort();
    return [values[0], values.at(-1)];
  };

  it('water of one concentration keeps it', () =>
    forRandomExtras(backend, async (recipe) => {
      const model = withTracer(withExtras(flood(recipe), recipe), () => 2, { edges, diffusion: recipe.cellSize });
      const { water } = await run(model, backend);
      expect(largest(wetRange(water).map((value) => value - 2))).toBeLessThan(byPrecision(backend, 1e-9, 1e-3));
    }));

  it('mixing makes no new extreme', () =>
    forRandomExtras(backend, async (recipe) => {
      const diffusion = (recipe.seed % 2) * recipe.cellSize;
      const { water, outcome } = await run(
        striped(withExtras(flood(recipe), recipe), 1, 2, { edges, diffusion }),
        backend,
      );
      const slack = byPrecision(backend, 1e-9, 1e-3);
      expect(wetRange(water)[0]).toBeGreaterThan(1 - slack);
      expect(largest(orZero(outcome.tracer.maxConcentration))).toBeLessThan(2 + slack);
    }));

  it('both accounts close with every source and sink', () =>
    forRandomExtras(backend, async (recipe) => {
      const { outcome } = await run(driven(recipe), backend);
      expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(drift);
      expect(tracerError(outcome.tracer.account)).toBeLessThan(drift);
      expect(Math.min(...Object.values(outcome.tracer.account))).toBeGreaterThan(0);
    }));
});

it('the extras give the same bits on any number of threads', () =>
  forRandomExtras('cpu', (recipe) => expectSameBitsOnThreads(driven(recipe)), 4));
