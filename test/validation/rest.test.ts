import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formulaModel, square } from '../../src-main/verify/formula-model.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { run, SWEPT_BACKENDS } from './support.ts';

const ripples = (x, y) => 3 * Math.sin(x / 37) * Math.cos(y / 23);
const answerOf = ({ depth, velocityX, velocityY, outcome }) => ({
  arrays: [depth, velocityX, velocityY, ...Object.values(outcome.maps)].map((values) => values.map((v) => v + 0)),
  volume: outcome.volume,
  steps: outcome.steps,
});

describe.each(SWEPT_BACKENDS)('on %s', (backend) => {
  it('a lake with islands stays exactly still, costs two steps, and is wet all the time', async () => {
    const lake = formulaModel({ grid: square(0, 480, 48), duration: 60, manning: 0.03, bed: ripples, level: () => 2 });
    const { outcome, velocityX, velocityY } = await run(lake, backend);
    expect([...velocityX, ...velocityY].every((velocity) => velocity === 0)).toBe(true);
    expect(outcome.steps).toBeGreaterThan(30);
    expect(outcome.cellSteps).toBe(2 * 48 * 48);
    const durations = outcome.maps.floodDuration.filter(Number.isFinite);
    expect(durations.length).toBeGreaterThan(1000);
    for (const duration of durations) expect(duration).toBeCloseTo(60, 3);
  });
});

it('a slope of a micrometre in a cell still moves a metre of water', async () => {
  const tilted = formulaModel({ grid: square(0, 32, 32), duration: 2, level: (x) => 1 + 1e-6 * x });
  const { velocityX } = await run(tilted, 'cpu');
  expect(velocityX[16 * 32 + 16] / (-9.81 * 1e-6 * 2)).toBeCloseTo(1, 1);
});

it('passing over water at rest changes no bit of any result, whatever wakes it', async () => {
  const late = [
    [0, 0],
    [8, 0],
    [12, 1],
  ];
  const causes = {
    hump: { level: (x, y) => 2 + (Math.hypot(x - 100, y - 150) < 40 ? 1 : 0) },
    tide: { edges: { west: { level: late.map(([time, rise]) => [time, 2 + rise]) } } },
    rain: { rain: late.map(([time, share]) => [time, 1e-4 * share]) },
    river: {
      inflows: [{ name: 'River', cells: Int32Array.of(110 * 50 + 47), shares: Float64Array.of(1), discharge: late }],
    },
  };
  const studies = fc.record({
    cause: fc.constantFrom(...Object.keys(causes)),
    levels: fc.integer({ min: 1, max: 3 }),
    relief: fc.constantFrom(0, 0.3, 1),
    coriolis: fc.constantFrom(0, 1e-4),
  });
  let spared = 0;
  await fc.assert(
    fc.asyncProperty(studies, async ({ cause, levels, relief, coriolis }) => {
      const formulas = { grid: square(0, 1100, 110), duration: 40, manning: 0.03, coriolis, level: () => 2 };
      const model = refined(formulaModel({ ...formulas, bed: (x, y) => relief * ripples(x, y), ...causes[cause] }), {
        levels,
      });
      const [resting, stepping] = [await run(model, 'cpu'), await run({ ...model, stepsStillWater: true }, 'cpu')];
      expect(resting.depth.some((depth, cell) => Math.abs(depth - model.initial.depth[cell]) > 1e-3)).toBe(true);
      expect(answerOf(resting)).toEqual(answerOf(stepping));
      if (resting.outcome.cellSteps < stepping.outcome.cellSteps) spared++;
    }),
    { seed: 1959, numRuns: 30, endOnFailure: true },
  );
  expect(spared).toBeGreaterThan(15);
});
