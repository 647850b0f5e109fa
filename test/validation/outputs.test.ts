import { describe, expect, it } from 'vitest';
import { BACKENDS, TILE_CELLS } from '../../src-common/results.ts';
import { centreOf, formulaModel } from '../../src-main/verify/formula-model.ts';
import { differences, largest, mean } from '../../src-main/verify/measures.ts';
import { simulate } from '../../src-solver/simulate.ts';
import { byPrecision, expectNear, platform, run } from './support.ts';
import { cellOf, gauge, grid, thalweg, valley } from './valley.ts';

it.each(['cpu', 'gpu'])('%s agrees with reference to 0.01 m at gauges in a wetting valley', async (backend) => {
  const [expected, actual] = [await run(valley(), 'reference'), await run(valley(), backend)];
  expected.gauges.forEach((readings, index) => {
    expect(largest(readings.map(({ depth }) => depth))).toBeGreaterThan(1);
    const levels = (list) => list.map(({ level }) => level);
    expect(mean(differences(levels(actual.gauges[index]), levels(readings)))).toBeLessThan(0.01);
  });
  expectNear(actual.outcome.volume.outflow, expected.outcome.volume.outflow, 0.001);
});

describe.each(BACKENDS)('outputs on %s', (backend) => {
  it('gauges are read at the start, at every interval and at the end, on the boundary and on dry land too', async () => {
    const gauges = [gauge(0, 185), gauge(0, 0), gauge(899, 369), gauge(250, thalweg(250))];
    const model = valley({ duration: 20, gaugeInterval: 0.7, frameInterval: 3, gauges });
    const solution = await run(model, backend);
    const times = [...Array.from({ length: 29 }, (_, index) => 0.7 * index), 20];
    solution.gauges.forEach((readings, index) => {
      const cell = cellOf(gauges[index]);
      expect(readings.map(({ time }) => time)).toEqual(times.map((time) => expect.closeTo(time, 9)));
      expect(readings[0].depth).toBeCloseTo(model.initial.depth[cell], 5);
      expect(readings.at(-1).depth).toBeCloseTo(solution.depth[cell], 5);
      expect(readings.at(-1).velocityX).toBeCloseTo(solution.velocityX[cell], 5);
      expect(readings.at(-1).velocityY).toBeCloseTo(solution.velocityY[cell], 5);
      for (const { depth, level } of readings) expect(level - depth).toBeCloseTo(model.bed[cell], 5);
    });
    expect(solution.gauges.map((readings) => readings.at(-1).depth > 0)).toEqual([true, false, false, true]);
  });

  it('maxima and arrival come from every step, with neither frames nor gauges between start and end', async () => {
    const model = valley({ duration: 120, gaugeInterval: 0.25 });
    const watched = await run(model, backend);
    const { outcome, depth } = await run({ ...model, gauges: [], gaugeInterval: 120 }, backend);
    for (const index of [1, 2]) {
      const [readings, cell] = [watched.gauges[index], cellOf(model.gauges[index])];
      const peak = largest(readings.map((reading) => reading.depth));
      const speeds = readings
        .filter((reading) => reading.depth > 0.01)
        .map((at) => Math.hypot(at.velocityX, at.velocityY));
      expectNear(outcome.maps.maxDepth[cell], peak, 0.03);
      expectNear(outcome.maps.maxSpeed[cell], largest(speeds), 0.1);
      expect(outcome.maps.maxLevel[cell]).toBeCloseTo(model.bed[cell] + outcome.maps.maxDepth[cell], 3);
      expect(Math.abs(outcome.maps.arrivalTime[cell] - readings.find((at) => at.depth > 0.01).time)).toBeLessThan(2);
    }
    expect(outcome.maps.maxDepth[cellOf(model.gauges[1])]).toBeGreaterThan(1.2 * depth[cellOf(model.gauges[1])]);
    expect(outcome.maps.arrivalTime[cellOf(model.gauges[0])]).toBe(0);
    for (const map of Object.values(outcome.maps)) expect(map[cellOf(gauge(899, 0))]).toBeNaN();
  });

  it('dry land far from the water costs no cell-steps and changes nothing', async () => {
    const pond = (cells) =>
      formulaModel({
        grid: { west: 0, south: 0, cellSize: 1, columns: cells, rows: cells },
        duration: 10,
        bed: (x, y) => 0.2 * Math.hypot(x - 24, y - 24),
        level: (x, y) => (Math.hypot(x - 24, y - 24) < 6 ? 3 : 0),
      });
    const [small, large] = [(await run(pond(96), backend)).outcome, (await run(pond(480), backend)).outcome];
    expect([large.steps, large.cellSteps]).toEqual([small.steps, small.cellSteps]);
    expect(large.cellSteps / large.steps).toBeLessThanOrEqual(16 * TILE_CELLS);
    expectNear(large.volume.final, small.volume.final, 1e-12);
  });

  it('a value that is not finite at the start stops the run and is placed', async () => {
    const model = valley({ velocityX: () => 0 });
    const cell = cellOf(model.gauges[0]);
    model.initial.velocityX[cell] = NaN;
    const { status, breakdown } = await simulate(model, { platform, backend });
    const [x, y] = centreOf(grid, cell);
    expect(status).toBe('failed');
    expect(breakdown.time).toBeLessThan(2);
    expect(Math.hypot(breakdown.x - x, breakdown.y - y)).toBeLessThan(4 * grid.cellSize);
  });

  it('a value that stops being finite later stops the run there and then, and what was sound is kept', async () => {
    const place = gauge(500, thalweg(500));
    const manning = new Float32Array(grid.columns * grid.rows).fill(0.035);
    manning[cellOf(place)] = NaN;
    const sound = (await run(valley({ duration: 90 }), backend)).outcome.maps;
    const readings = [];
    const onGauges = (batch) => void readings.push(...batch);
    const { status, breakdown, maps } = await simulate(valley({ manning }), { platform, backend, onGauges });
    const [x, y] = centreOf(grid, cellOf(place));
    expect(status).toBe('failed');
    expect(Math.hypot(breakdown.x - x, breakdown.y - y)).toBeLessThan(4 * grid.cellSize);
    expect(breakdown.time).toBeLessThan(sound.arrivalTime[cellOf(place)] + 3);
    expect(readings.every(({ depth, velocityX }) => Number.isFinite(depth + velocityX))).toBe(true);
    const reservoir = cellOf(gauge(100, thalweg(100)));
    expectNear(maps.maxDepth[reservoir], sound.maxDepth[reservoir], byPrecision(backend, 1e-6, 1e-5));
  });
});
