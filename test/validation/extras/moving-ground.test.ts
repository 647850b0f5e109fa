import { describe, expect, it } from 'vitest';
import { formulaModel, gaugeAt, GRAVITY, sample, square, strip } from '../../../src-main/verify/formula-model.ts';
import { differences, largest, mean } from '../../../src-main/verify/measures.ts';
import { refined } from '../../../src-main/verify/refined-model.ts';
import { Lift, NEVER } from '../../../src-solver/motion/lift.ts';
import { orZero } from '../refinement/support.ts';
import { expectNear, run, SWEPT_BACKENDS } from '../support.ts';
import { heaving } from './random-extras.ts';

/** A lattice on the corners of the grid's cells. */
function motionOf(grid, times, liftAt) {
  const { west, south, cellSize } = grid;
  const nodes = {
    west: west - cellSize / 2,
    south: south - cellSize / 2,
    cellSize,
    columns: grid.columns + 1,
    rows: grid.rows + 1,
  };
  const lifts = times.map((time) => Float32Array.from(sample(nodes, (x, y) => liftAt(x, y, time))));
  return {
    west,
    south,
    spacingX: cellSize,
    spacingY: cellSize,
    columns: nodes.columns,
    rows: nodes.rows,
    times,
    lifts,
  };
}

const DEPTH = 100;
const CELERITY = Math.sqrt(GRAVITY * DEPTH);
const bulge = (x, y = 0) => 0.1 * Math.exp(-(x * x + y * y) / 1000 ** 2);
const sea = (grid, more) => formulaModel({ grid, bed: () => -DEPTH, level: () => 0, duration: 150, ...more });

describe.each(SWEPT_BACKENDS)('moving ground on %s', (backend) => {
  const grid = strip(-10_000, 10_000, 500);

  it.each([[0], [20], [0, 60], [20, 80]])(
    "a bulge that rises from %d s on gives d'Alembert's wave",
    async (start, end) => {
      const times = end ? [start, end] : [start];
      const motions = [motionOf(grid, times, (x, _, time) => (time === times.at(-1) ? bulge(x) : 0))];
      const { depth } = await run(sea(grid, { motions }), backend);
      const moments = Array.from({ length: 200 }, (_, i) => start + ((i + 0.5) / 200) * ((end ?? start) - start));
      const exact = sample(grid, (x) =>
        mean(moments.map((time) => (bulge(x - CELERITY * (150 - time)) + bulge(x + CELERITY * (150 - time))) / 2)),
      );
      expect(
        largest(
          differences(
            depth,
            sample(grid, (x) => DEPTH - bulge(x)).map((still, cell) => still + exact[cell]),
          ),
        ),
      ).toBeLessThan(0.01 * largest(exact));
    },
  );

  it('gauges, frames and the highest level stand on the ground as it has moved', async () => {
    const motions = [motionOf(grid, [0, 1], (x, _, time) => time * bulge(x))];
    const frames = [];
    const model = sea(grid, { motions, gauges: [gaugeAt(grid, 0)], gaugeInterval: 0.5 });
    const { gauges, outcome } = await run(model, backend, { onFrame: (frame) => frames.push(frame) });
    [0, 0.05, 0.1].forEach((level, reading) => expect(gauges[0][reading].level).toBeCloseTo(level, 3));
    expect(gauges[0].at(-1).level).toBeCloseTo(0, 3);
    expect(gauges[0].at(-1).depth).toBeCloseTo(DEPTH - 0.1, 3);
    expect(outcome.maps.maxLevel[250]).toBeCloseTo(0.1, 3);
    expect(outcome.maps.maxDepth[250]).toBeCloseTo(DEPTH, 3);
    expect(frames.map(({ lift }) => Math.round(1000 * largest(lift)))).toEqual([0, 100]);
  });
});

it('refinement gives the waves and the maps of the fine grid, from a jump in mid-run', async () => {
  const grid = square(-12_800, 12_800, 256);
  const motions = [motionOf(grid, [30], (x, y) => 10 * bulge(x, y))];
  const model = sea(grid, { motions, duration: 200, gauges: [gaugeAt(grid, 3000, 2000)], gaugeInterval: 2 });
  const [fine, adaptive] = [await run(model, 'cpu'), await run(refined(model, { levels: 4 }), 'cpu')];
  const [first, second] = [fine, adaptive].map(({ gauges }) => gauges[0].map(({ level }) => level));
  expect(largest(differences(first, second))).toBeLessThan(0.03 * largest(first));
  expect(largest(differences(fine.outcome.maps.maxLevel, adaptive.outcome.maps.maxLevel))).toBeLessThan(0.03);
  expect(adaptive.outcome.cellSteps).toBeLessThan(0.5 * fine.outcome.cellSteps);
});

it('a coast that sinks with its sea stays at rest through regrids, and is mapped where it lies', async () => {
  const grid = square(0, 960, 96);
  const coast = formulaModel({ grid, bed: (x, y) => (x - 500) / 50 + Math.sin(y / 70), level: () => 0, duration: 60 });
  const motions = [{ ...motionOf(square(0, 960, 2), [0, 10], (x, y, time) => -time / 5) }];
  const polygon = [
    [300, 0],
    [700, 0],
    [700, 500],
  ];
  const regions = [{ polygon, minLevel: 3, maxLevel: 3, start: 20, end: 40 }];
  const gauges = [gaugeAt(grid, 100, 800)];
  const model = refined({ ...coast, motions, gauges }, { levels: 3, regions, refineFeatures: false });
  const {
    outcome,
    depth,
    gauges: [readings],
  } = await run(model, 'reference');
  expect(largest(orZero(outcome.maps.maxSpeed))).toBeLessThan(1e-9);
  expect(largest(differences(depth, coast.initial.depth))).toBeLessThan(1e-6);
  expect(readings.map(({ level }) => Math.round(level * 1e6) / 1e6 + 0)).toEqual([0, -2]);
  expect(largest(differences(orZero(outcome.maps.maxDepth), coast.initial.depth))).toBeLessThan(0.011);
});

it("a coarse cell's lift is the mean of its children's", () => {
  const grid = square(0, 640, 64);
  const lift = new Lift(grid, [heaving({ grid, duration: 10 }, 1)]);
  const tiles = [0, 1, 2, 3].map((quadrant) =>
    lift.inTile({ coarsening: 1, x: quadrant & 1, y: quadrant >> 1 }, NEVER, 2),
  );
  const whole = mean(lift.inTile({ coarsening: 2, x: 0, y: 0 }, NEVER, 2));
  expectNear(mean(tiles.map(mean)), whole, 1e-10);
  expectNear(lift.inCell(6, 0, 0, 2), whole, 1e-10);
});
