import { describe, expect, it } from 'vitest';
import { SIDES } from '../../src-common/model.ts';
import { volumeError } from '../../src-common/results.ts';
import { formulaModel, gaugeAt } from '../../src-main/verify/formula-model.ts';
import { differences, largest, mean } from '../../src-main/verify/measures.ts';
import { byPrecision, expectNear, run, volumeOf, SWEPT_BACKENDS } from './support.ts';

const grid = { west: 0, south: 0, cellSize: 5, columns: 40, rows: 20 };
const AREA = 200 * 100;
const spring = (discharge) => ({
  name: 'Spring',
  cells: Int32Array.of(10 * 40 + 15, 10 * 40 + 16),
  shares: Float64Array.of(0.25, 0.75),
  discharge,
});
/** `[time, value]` points from a flat list. */
const series = (...numbers) => numbers.flatMap((time, index) => (index % 2 ? [] : [[time, numbers[index + 1]]]));

describe.each(SWEPT_BACKENDS)('forcing on %s', (backend) => {
  const roundOff = byPrecision(backend, 1e-10, 1e-5);

  /** Frequent frames force short steps. The answer must not need them. They are too slow on a software GPU. */
  async function expectSameWithShortSteps(model) {
    const free = await run(model, backend);
    const forced = await run({ ...model, frameInterval: model.duration / 300 }, backend === 'gpu' ? 'cpu' : backend);
    expect(mean(differences(free.depth, forced.depth))).toBeLessThan(0.05 * mean(forced.depth));
    const peak = ({ outcome }) => largest(outcome.maps.maxDepth.filter((depth) => depth > 0));
    expectNear(peak(free), peak(forced), 0.15);
    return free;
  }

  it.each([0, 100])('an inflow that starts on dry ground at %d s spreads as it arrives', async (start) => {
    const inflows = [spring(series(start, 0, start + 10, 5))];
    const model = formulaModel({ grid, duration: start + 60, manning: 0.03, bed: (x) => -0.01 * x, inflows });
    const { depth, outcome } = await expectSameWithShortSteps(model);
    expectNear(volumeOf(model, depth), 5 * 55, roundOff);
    const arrival = outcome.maps.arrivalTime[inflows[0].cells[1]];
    // The cell is 0.01 m deep after 1.2 s.
    expect(arrival).toBeGreaterThan(start + 1);
    expect(arrival).toBeLessThan(start + 5);
  });

  it.each([0, 600])('rain that starts on dry ground at %d s runs off as it falls', async (start) => {
    const rain = series(start, 0, start + 20, 5e-5);
    const model = formulaModel({ grid, duration: start + 400, manning: 0.03, bed: (x) => -0.02 * x, rain });
    const { depth } = await expectSameWithShortSteps(model);
    expectNear(volumeOf(model, depth), 5e-5 * 390 * AREA, roundOff);
    expect(depth[39]).toBeGreaterThan(10 * depth[0]);
  });

  it('a short burst between two quiet spells is not stepped over', async () => {
    const model = formulaModel({
      grid,
      duration: 1000,
      manning: 0.1,
      inflows: [spring(series(900, 0, 901, 4, 902, 0))],
    });
    expectNear(volumeOf(model, (await run(model, backend)).depth), 4, roundOff);
  });

  it('light rain adds up on deep water, though a step of it is below single precision', async () => {
    // 1 mm/h on 100 m: 4e-7 m a step, where a float resolves 8e-6 m.
    const lake = { ...grid, cellSize: 50, columns: 8, rows: 8 };
    const model = formulaModel({ grid: lake, duration: 1800, level: () => 100, rain: [[0, 0.001 / 3600]] });
    expectNear(mean((await run(model, backend)).depth) - 100, 0.0005, 0.02);
  });

  it.each(SIDES)('a tide on the %s edge floods a dry beach and leaves it again', async (side) => {
    const beach = { ...grid, columns: 18, rows: 18 };
    const inland = { west: (x) => x, east: (x) => 90 - x, south: (_, y) => y, north: (_, y) => 90 - y }[side];
    const model = formulaModel({
      grid: beach,
      duration: 1000,
      manning: 0.03,
      bed: (x, y) => 100 + 0.02 * inland(x, y),
      edges: { [side]: { level: series(0, 99.5, 50, 99.5, 400, 101.2, 550, 101.2, 850, 99.5) } },
      gauges: [gaugeAt(beach, 45, 45)],
      gaugeInterval: 50,
    });
    const { depth, gauges, outcome } = await run(model, backend);
    const highWater = 90 * 0.5 * 60 * 1.2;
    expect(gauges[0][2].depth).toBe(0);
    expect(Math.abs(gauges[0][11].level - 101.2)).toBeLessThan(0.05);
    // The pool sloshes, so more comes in than it holds at any one time.
    expect(outcome.volume.terms.edgesIn).toBeGreaterThan(highWater);
    expectNear(volumeOf(model, (await run({ ...model, duration: 550 }, backend)).depth), highWater, 0.1);
    expect(volumeOf(model, depth)).toBeLessThan(0.02 * highWater);
    expect(Math.abs(volumeError(outcome.volume))).toBeLessThan(roundOff);
  });

  it('each term of the account is the integral of its series', async () => {
    const model = formulaModel({
      grid,
      duration: 100,
      manning: 0.03,
      bed: (x, y) => (x < 50 && y < 20 ? NaN : -0.02 * x),
      edges: { east: 'open' },
      rain: series(10, 1e-4, 33.3, 3e-4, 70, 0),
      inflows: [spring(series(-10, 0, 10, 8, 50.5, 2, 149.5, 0)), spring([[0, 1.5]])],
    });
    const { depth, outcome } = await run(model, backend);
    const { terms, inflow, outflow, initial } = outcome.volume;
    expectNear(terms.rain, (10 * 1e-4 + 23.3 * 2e-4 + 36.7 * 1.5e-4) * (AREA - 50 * 20), roundOff);
    expectNear(terms.inflows, 10 * 6 + 40.5 * 5 + 49.5 * 1.5 + 150, roundOff);
    expect([initial, terms.edgesIn]).toEqual([0, 0]);
    expect(outflow).toBeGreaterThan(10);
    expect(outflow).toBe(terms.edgesOut);
    expectNear(inflow, terms.rain + terms.inflows, 1e-12);
    expectNear(volumeOf(model, depth) + outflow, inflow, roundOff);
  });

  it('a uniform stream passes through open edges unchanged, and is counted in and out', async () => {
    const edges = Object.fromEntries(SIDES.map((side) => [side, 'open']));
    const model = formulaModel({
      grid,
      duration: 50,
      level: () => 2,
      velocityX: () => 1,
      velocityY: () => -0.5,
      edges,
    });
    const { depth, velocityY, outcome } = await run(model, backend);
    expect(largest(depth.map((value) => value - 2))).toBeLessThan(roundOff);
    expect(largest(velocityY.map((value) => value + 0.5))).toBeLessThan(roundOff);
    expectNear(outcome.volume.terms.edgesIn, 2 * (1 * 100 + 0.5 * 200) * 50, roundOff);
    expectNear(outcome.volume.terms.edgesOut, 2 * (1 * 100 + 0.5 * 200) * 50, roundOff);
  });
});
