import { describe, expect, it } from 'vitest';
import { drainingPool } from '../../../src-main/verify/cases/level-pool.ts';
import { structuresInLake } from '../../../src-main/verify/cases/structures.ts';
import { concentrationsOf, withTracer } from '../../../src-main/verify/cases/tracer.ts';
import { formulaModel, gaugeAt, inflowAtHead, sample, square, strip } from '../../../src-main/verify/formula-model.ts';
import { differences, largest, lastFall } from '../../../src-main/verify/measures.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { barrierAlong, structuresOf } from '../../../src-main/verify/structure-parts.ts';
import { orZero } from '../refinement/support.ts';
import { byPrecision, expectNear, run, SWEPT_BACKENDS } from '../support.ts';
import { tracerError } from './random-extras.ts';

describe.each(SWEPT_BACKENDS)('a tracer on %s', (backend) => {
  const drift = byPrecision(backend, 1e-12, 1e-5);

  it('spreads and decays in a pond as the heat kernel does', async () => {
    const [grid, diffusion, decay, duration] = [square(-20, 20, 40), 0.5, 0.1, 8];
    const cloud = (time) => (x, y) => {
      const spread = 16 + 4 * diffusion * time;
      return (16 / spread) * Math.exp(-(x * x + y * y) / spread - decay * time);
    };
    const model = withTracer(formulaModel({ grid, duration, level: () => 0.1 }), cloud(0), { diffusion, decay });
    const solution = await run(model, backend);
    const exact = sample(grid, cloud(duration));
    expect(largest(differences(concentrationsOf(model, solution), exact))).toBeLessThan(0.01 * largest(exact));
    const { initial, decayed } = solution.outcome.tracer.account;
    expectNear(decayed, initial * (1 - Math.exp(-decay * duration)), 1e-5);
  });

  it('decays by less than a rounding in each step', async () => {
    const pond = formulaModel({ grid: strip(0, 4, 4), duration: 30, level: () => 1 });
    const { initial, final } = (
      await run(
        withTracer(pond, () => 1, { decay: 1e-8 }),
        backend,
      )
    ).outcome.tracer.account;
    expectNear(initial - final, initial * 30e-8, 1e-3);
  });

  it("moves with the contact of Stoker's dam break", async () => {
    const grid = strip(-4, 4, 400);
    const dam = formulaModel({ grid, duration: 1.5, level: (x) => (x < 0 ? 3 : 1), numerics: { gravity: 1 } });
    const model = withTracer(dam, (x) => Number(x < 0));
    const front = lastFall(grid, concentrationsOf(model, await run(model, backend)), 0.5);
    expect(Math.abs(front - 1.5 * 0.744854)).toBeLessThan(grid.cellSize);
  });

  it('from an inflow and a spill mixes to their load over the discharge', async () => {
    const grid = strip(0, 100, 20);
    const formulas = { grid, duration: 900, manning: 0.03, gauges: [gaugeAt(grid, 25), gaugeAt(grid, 90)] };
    const river = formulaModel({
      ...formulas,
      bed: (x) => -x / 200,
      inflows: [inflowAtHead(grid, 1, 0.4)],
      edges: { east: { slope: 0.005 } },
    });
    const spills = [{ name: 'Lorry', cell: 10, rate: [[0, 3]] }];
    const { gauges, outcome } = await run(
      withTracer(river, () => 0, { inflows: [0.5], spills }),
      backend,
    );
    expectNear(gauges[0].at(-1).concentration, 0.5, 1e-4);
    expectNear(gauges[1].at(-1).concentration, 0.5 + 3 / 2, 1e-3);
    expect(tracerError(outcome.tracer.account)).toBeLessThan(drift);
    expect(outcome.warnings).toEqual([
      expect.stringMatching(/^Only 2\.\d\de\+3 kg of the 2.70e\+3 kg that were spilled/),
    ]);
  });

  it("leaves a level pool at the pool's concentration", async () => {
    const model = withTracer({ ...drainingPool(), duration: 40 }, () => 0, {
      pools: [7],
      edges: { west: 9, east: 0, south: 0, north: 0 },
    });
    const { outcome } = await run(refined(model, { levels: 2 }), backend);
    expectNear(outcome.tracer.account.added, 7 * outcome.structures.barriers[0].volume, 1e-5);
    expect(tracerError(outcome.tracer.account)).toBeLessThan(drift);
    expectNear(largest(orZero(outcome.tracer.maxConcentration)), 7, 1e-3);
  });

  it.each(['split', 'unsplit'])('passes weirs, bridges and culverts whole, %s', async (update) => {
    const lake = structuresInLake((x) => (x < 24 ? 509 : x < 66 ? 502.5 : 0));
    const model = withTracer({ ...lake, duration: 8, numerics: { ...lake.numerics, update } }, (x) => (x < 24 ? 2 : 1));
    const { outcome, water } = await run(model, backend);
    expect(outcome.structures.culverts[0].volume).toBeGreaterThan(1);
    expect(tracerError(outcome.tracer.account)).toBeLessThan(drift);
    expect(Math.min(...water.concentration.filter((_, cell) => water.depth[cell] > 0.01))).toBeGreaterThan(0.999);
  });

  it('does not diffuse through a barrier', async () => {
    const structures = structuresOf({
      barriers: [
        barrierAlong(
          [
            [10, -1],
            [10, 2],
          ],
          5,
        ),
      ],
    });
    const pond = formulaModel({ grid: strip(0, 20, 20), duration: 10, level: () => 1, structures });
    const model = withTracer(pond, (x) => Number(x < 10), { diffusion: 1 });
    expect(concentrationsOf(model, await run(model, backend))).toEqual(Float64Array.from(model.tracer.initial));
  });
});
