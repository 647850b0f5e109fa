import { describe, expect, it } from 'vitest';
import { BACKENDS } from '../../../src-common/results.ts';
import { basinModel } from '../../../src-main/verify/cases/refined-basin.ts';
import { centreOf, formulaModel, gaugeAt, square } from '../../../src-main/verify/formula-model.ts';
import { differences, largest, mean } from '../../../src-main/verify/measures.ts';
import { WHOLE_GRID, refined, regionIn } from '../../../src-main/verify/refined-model.ts';
import { simulate } from '../../../src-solver/simulate.ts';
import { expectNear, platform, run, volumeOf } from '../support.ts';
import { cellOf, gauge, thalweg, valley } from '../valley.ts';
import { orZero } from './support.ts';

const levelsOf = (readings) => readings.map(({ level }) => level);

/** Only the coarsest cells are used. */
function keptCoarse(model, levels) {
  const regions = [regionIn(model.grid, WHOLE_GRID, { maxLevel: 1 })];
  return refined(model, { levels, regions, refineFeatures: false, holdRidges: false });
}

describe.each(['cpu', 'gpu'])('%s agrees with reference', (backend) => {
  it('to working precision where a bore crosses three fixed levels', async () => {
    const basin = { ...basinModel(), duration: 12 };
    const regions = [regionIn(basin.grid, [0, 0, 0.29, 1], { minLevel: 3 }), ...basin.refinement.regions];
    const model = refined(basin, { regions: [...regions, regionIn(basin.grid, WHOLE_GRID, { maxLevel: 1 })] });
    const [expected, actual] = [await run(model, 'reference'), await run(model, backend)];
    expect(actual.outcome.levels).toEqual(expected.outcome.levels);
    expect(largest(differences(actual.depth, expected.depth))).toBeLessThan(1e-4);
  });

  it('to 0.01 m at gauges in a wetting valley, on a mesh that follows the flood', async () => {
    const model = refined(valley(), { levels: 3 });
    const [expected, actual] = [await run(model, 'reference'), await run(model, backend)];
    expected.gauges.forEach((readings, index) => {
      expect(largest(readings.map(({ depth }) => depth))).toBeGreaterThan(1);
      expect(mean(differences(levelsOf(actual.gauges[index]), levelsOf(readings)))).toBeLessThan(0.01);
    });
    expectNear(actual.outcome.volume.outflow, expected.outcome.volume.outflow, 0.001);
  });
});

describe.each(BACKENDS)('outputs from coarse cells on %s', (backend) => {
  const grid = { ...square(-250, 250, 125), rows: 119 };
  const bowl = (x, y) => 700 + 3 * ((x / 210) ** 2 + (y / 170) ** 2 - 1) + 0.1 * Math.sin(x / 9);

  it("a lake's maps and frames follow the shoreline of the finest terrain", async () => {
    const model = keptCoarse(formulaModel({ grid, duration: 30, bed: bowl, level: () => 700 }), 4);
    const { depth, outcome } = await run(model, backend);
    expect(outcome.levels.map(({ cellSteps }) => cellSteps > 0)).toEqual([true, false, false, false]);
    expect(largest(differences(depth, model.initial.depth))).toBeLessThan(1e-4);
    const flooded = model.initial.depth.map((value) => (value > 0.01 ? value : 0));
    expect(largest(differences(orZero(outcome.maps.maxDepth), flooded))).toBeLessThan(1e-4);
    expect(largest(outcome.maps.maxLevel.filter(Number.isFinite).map((level) => level - 700))).toBeLessThan(1e-4);
    expect(largest(orZero(outcome.maps.arrivalTime))).toBe(0);
  });

  it('a gauge reads the depth over its own ground, on both sides of a shoreline', async () => {
    const gauges = Array.from({ length: 12 }, (_, index) => gaugeAt(grid, 188 + 4 * index, 0));
    const lake = formulaModel({ grid, duration: 30, bed: bowl, level: () => 700, gauges, gaugeInterval: 7 });
    const solution = await run(keptCoarse(lake, 4), backend);
    const depths = gauges.map(({ column, row }) => lake.initial.depth[row * grid.columns + column]);
    expect([depths[0] > 0, depths[11]]).toEqual([true, 0]);
    solution.gauges.forEach((readings, index) => {
      expect(readings.map(({ time }) => time)).toEqual([0, 7, 14, 21, 28, 30]);
      for (const { depth } of readings) expect(depth).toBeCloseTo(depths[index], 4);
    });
  });

  it('a gauge follows a seiche', async () => {
    const basin = { west: 0, south: 0, cellSize: 1, columns: 256, rows: 4 };
    const period = 512 / Math.sqrt(9.81 * 4);
    const wave = (x, time) => 0.01 * Math.cos((Math.PI * x) / 256) * Math.cos((2 * Math.PI * time) / period);
    const gauges = [gaugeAt(basin, 10)];
    const model = formulaModel({
      grid: basin,
      duration: period,
      level: (x) => 4 + wave(x, 0),
      gauges,
      gaugeInterval: 1,
    });
    const [readings] = (await run(keptCoarse(model, 3), backend)).gauges;
    expect(largest(readings.map(({ time, level }) => level - 4 - wave(10.5, time)))).toBeLessThan(2e-4);
  });

  describe.each([
    ['plane', (x, y) => 0.1 * x + 0.05 * y],
    ['rolling', (x, y) => 0.1 * x + 2 * Math.sin(y / 40)],
    ['gullied', (x, y) => 0.1 * x + 2 * Math.sin(y / 7) * Math.sin(x / 11)],
  ])('2 mm of rain on a %s hillside, where a coarse cell spans 3 m of height,', (_, bed) => {
    const hillside = square(0, 512, 128);
    const gauges = Array.from({ length: 8 }, (_, index) => gaugeAt(hillside, 256 + 4 * index, 256));
    const model = formulaModel({ grid: hillside, duration: 20, manning: 0.1, bed, rain: [[0, 1e-4]], gauges });

    it('is not shown as deep water', async () => {
      const { depth, outcome } = await run(keptCoarse(model, 4), backend);
      expectNear(volumeOf(model, depth), 0.002 * 512 ** 2, 0.01);
      // No deeper than if all of a coarse cell's rain stood on one of its 64 finest cells.
      expect(largest(depth)).toBeLessThan(1.1 * 64 * 0.002);
      expect(largest(orZero(outcome.maps.maxDepth))).toBeLessThan(1.1 * 64 * 0.002);
    });

    it('reads the same at gauges as in the frame', async () => {
      const solution = await run(keptCoarse(model, 4), backend);
      const inFrame = gauges.map(({ column, row }) => solution.depth[row * hillside.columns + column]);
      expect(
        largest(
          differences(
            solution.gauges.map((readings) => readings.at(-1).depth),
            inFrame,
          ),
        ),
      ).toBeLessThan(0.01);
    });
  });

  it('a film on a plane is shown at its own depth, away from the walls', async () => {
    const plane = square(0, 512, 128);
    const model = formulaModel({
      grid: plane,
      duration: 20,
      manning: 0.1,
      bed: (x, y) => 0.1 * x + 0.05 * y,
      rain: [[0, 1e-4]],
    });
    const { depth, outcome } = await run(keptCoarse(model, 4), backend);
    const inner = (values) => values.filter((_, cell) => centreOf(plane, cell).every((at) => at > 96 && at < 416));
    expect(largest(inner(depth).map((value) => value - 0.002))).toBeLessThan(1e-4);
    expect(largest(inner(orZero(outcome.maps.maxDepth)))).toBe(0);
  });

  it.each([
    ['the finest cells', (model) => refined(model, { levels: 3 }), 4],
    ['cells four times as wide', (model) => keptCoarse(model, 3), 16],
  ])('a value that stops being finite on %s stops the run, and is placed', async (_, onMesh, cells) => {
    const spoilt = cellOf(gauge(500, thalweg(500)));
    const model = valley({ manning: new Float32Array(valley().bed.length).fill(0.035) });
    const sound = (await run(onMesh({ ...model, duration: 120 }), backend)).outcome.maps;
    model.manning[spoilt] = NaN;
    const readings = [];
    const onGauges = (batch) => void readings.push(...batch);
    const { status, breakdown, maps } = await simulate(onMesh(model), { platform, backend, onGauges });
    const [x, y] = centreOf(model.grid, spoilt);
    expect(status).toBe('failed');
    expect(Math.hypot(breakdown.x - x, breakdown.y - y)).toBeLessThan(cells * model.grid.cellSize);
    expect(breakdown.time).toBeLessThan(sound.arrivalTime[spoilt] + cells);
    expect(readings.every(({ depth, velocityX }) => Number.isFinite(depth + velocityX))).toBe(true);
    const reservoir = cellOf(gauge(100, thalweg(100)));
    expectNear(maps.maxDepth[reservoir], sound.maxDepth[reservoir], 0.01);
  });
});
