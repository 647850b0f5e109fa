import { describe, expect, it } from 'vitest';
import { volumeError } from '../../src-common/results.ts';
import { formulaModel, inflowAtHead, sample, square, strip } from '../../src-main/verify/formula-model.ts';
import { largest } from '../../src-main/verify/measures.ts';
import { refined, regionIn } from '../../src-main/verify/refined-model.ts';
import { byPrecision, expectNear, run, SWEPT_BACKENDS } from './support.ts';

const MM_PER_HOUR = 1 / 3.6e6;
const everyCell = ({ columns, rows }, discharge) => ({
  name: 'Drain',
  cells: new Int32Array(columns * rows).map((_, cell) => cell),
  shares: new Float64Array(columns * rows).fill(1 / (columns * rows)),
  discharge: [[0, discharge]],
});

describe.each(SWEPT_BACKENDS)('%s', (backend) => {
  const expectClosed = ({ volume }) =>
    expect(Math.abs(volumeError(volume))).toBeLessThan(byPrecision(backend, 1e-11, 1e-5));

  it.each([1, 3])('rain ponds by what initial and continuing loss leave, on %i levels', async (levels) => {
    const grid = square(0, 4000, 40);
    const losses = { initial: 0.01, continuing: 5 * MM_PER_HOUR };
    const model = formulaModel({ grid, duration: 3600, rain: [[0, 40 * MM_PER_HOUR]], losses });
    const regions = [300, 800, 2000].map((start) =>
      regionIn(grid, [0, 0, 0.2, 0.2], { minLevel: levels, start, end: start + 200 }),
    );
    const { depth, outcome } = await run(refined(model, { levels, regions }), backend);
    // The first quarter of an hour fills the soil, and 35 mm/h are left for the rest. Cells past the grid's edge are solid.
    expectNear(depth[5 * 40 + 5], 0.75 * 0.035, 1e-3);
    expectNear(outcome.volume.terms.losses, (0.04 - 0.75 * 0.035) * 4000 ** 2, 1e-3);
    expectClosed(outcome);
  });

  it('a flood soaks away, and each cell takes its own initial loss once', async () => {
    const grid = { ...strip(0, 96, 96), rows: 8 };
    const initial = Float32Array.from(sample(grid, (x) => (x < 48 ? 0.02 : 0.05)));
    const level = (x) => (x < 16 ? 1 : 0);
    const model = formulaModel({ grid, duration: 60, manning: 0.02, level, losses: { initial, continuing: 0 } });
    const { outcome } = await run(refined(model, { levels: 3 }), backend);
    expectNear(outcome.volume.terms.losses, 8 * (32 * 0.02 + 48 * 0.05), 1e-4);
    expectClosed(outcome);
  });

  it('an outflow takes momentum with its water, so a stream keeps its speed', async () => {
    const grid = strip(0, 400, 200);
    const model = formulaModel({
      grid,
      duration: 10,
      level: () => 2,
      velocityX: () => 1,
      outflows: [everyCell(grid, 80)],
    });
    const { depth, velocityX, outcome } = await run(model, backend);
    expectNear(depth[100], 1, 1e-5);
    expectNear(velocityX[100], 1, 1e-5);
    expect(outcome.warnings).toEqual([]);
    expectClosed(outcome);
  });

  it('an outflow takes no more than there is, and says so', async () => {
    const grid = square(0, 20, 20);
    const model = formulaModel({ grid, duration: 30, level: () => 0.5, outflows: [everyCell(grid, 10)] });
    const { depth, outcome } = await run(model, backend);
    expect(largest(depth)).toBeLessThan(1e-6);
    expectNear(outcome.volume.terms.outflows, 200, 1e-5);
    expect(outcome.warnings).toEqual([expect.stringContaining('took 200 m³ of the 300 m³')]);
  });

  it.each([0.002, 0.0005])("a river leaves at Manning's depth for an edge's slope of %f", async (slope) => {
    const grid = strip(0, 1200, 60);
    const [manning, discharge] = [0.03, 2];
    const inflows = [inflowAtHead(grid, 2, discharge)];
    const model = formulaModel({
      grid,
      duration: 4000,
      manning,
      inflows,
      bed: (x) => -0.002 * x,
      edges: { east: { slope } },
    });
    const { depth, outcome } = await run(model, backend);
    expectNear(depth.at(-1), ((manning * discharge) / Math.sqrt(slope)) ** 0.6, 0.02);
    expect(outcome.volume.terms.edgesIn).toBe(0);
    expectClosed(outcome);
  });
});
