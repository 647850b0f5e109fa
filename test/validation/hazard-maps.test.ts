import { describe, expect, it } from 'vitest';
import { BACKENDS } from '../../src-common/results.ts';
import { formulaModel, GRAVITY, square, strip } from '../../src-main/verify/formula-model.ts';
import { refined } from '../../src-main/verify/refined-model.ts';
import { barrierAlong, breachOf, structuresOf } from '../../src-main/verify/structure-parts.ts';
import { expectNear, run } from './support.ts';

describe.each(BACKENDS)('hazard maps on %s', (backend) => {
  it("follow Ritter's solution", async () => {
    const [depth, duration] = [10, 20];
    const model = formulaModel({ grid: strip(-250, 450, 350), duration, level: (x) => (x < 0 ? depth : 0) });
    const { maps } = (await run(model, backend)).outcome;
    const celerity = Math.sqrt(GRAVITY * depth);
    const [cell, x] = [175, 101];
    const water = (2 * celerity - x / duration) ** 2 / (9 * GRAVITY);
    const product = (water * 2 * (celerity + x / duration)) / 3;
    expectNear(maps.maxDepthSpeed[cell], product, 0.01);
    // The front is fastest and the end deepest, so the product of the two maxima is far too large.
    expect(maps.maxDepth[cell] * maps.maxSpeed[cell]).toBeGreaterThan(1.4 * product);
    expectNear(maps.ukRating[cell], product + water / 2 + 1, 0.01);
    expectNear(maps.floodArrival[cell], x / (2 * celerity - 3 * Math.sqrt(GRAVITY * 0.3)), 0.03);
    expect(maps.timeToPeak[cell]).toBeCloseTo(duration, 4);
    expect(Math.abs(maps.floodDuration[cell] - (duration - maps.arrivalTime[cell]))).toBeLessThan(0.1);
    // The reservoir only falls.
    expect([maps.floodArrival[100], maps.timeToPeak[100]]).toEqual([NaN, 0]);
    expect(maps.floodDuration[100]).toBeCloseTo(duration, 3);
  });
});

describe('arrival', () => {
  const rising = { grid: square(0, 640, 64), duration: 1000, rain: [[0, 0.001]], level: () => 2 };

  it.each([1, 3])('is a rise above the water that stood at the first breach, on %d levels', async (levels) => {
    const breach = breachOf({ start: 400, station: 5, bottomLevel: 0, bottomWidth: 5 });
    const structures = structuresOf({
      barriers: [
        barrierAlong(
          [
            [20, 0],
            [20, 30],
          ],
          9,
          { breach },
        ),
      ],
    });
    const model = formulaModel({ ...rising, structures, hazard: { arrivalRise: 0.25, debris: 'by-depth' } });
    const { maps, timeZero } = (await run(refined(model, { levels }), 'cpu')).outcome;
    expect(timeZero).toBe(400);
    for (const cell of [0, 2000, 4095]) {
      // A coarse step brings 7 mm of this rain at once, which ripples the lake at the seams by some of that.
      expect(Math.abs(maps.floodArrival[cell] - 250)).toBeLessThan(levels === 1 ? 0.01 : 3.5);
      expect(maps.timeToPeak[cell]).toBeCloseTo(600, 0);
      expect(maps.floodDuration[cell]).toBeCloseTo(1000, 0);
    }
  });

  it('reaches each height of a bank in turn on coarse cells', async () => {
    const formulas = {
      ...rising,
      rain: undefined,
      bed: (x) => x / 200,
      edges: {
        west: {
          level: [
            [0, 2],
            [20_000, 3],
          ],
        },
      },
    };
    const model = formulaModel({ ...formulas, duration: 20_000, manning: 0.03 });
    const { maps } = (await run(refined(model, { levels: 3, accuracy: 'draft' }), 'cpu')).outcome;
    for (const column of [20, 42, 45, 50]) {
      const bed = model.bed[column];
      expect(Math.abs(maps.floodArrival[2048 + column] - 20_000 * (Math.max(bed - 2, 0) + 0.3))).toBeLessThan(600);
      expect(Math.abs(maps.floodDuration[2048 + column] - 20_000 * Math.min(2.99 - bed, 1))).toBeLessThan(600);
    }
  });
});

it.each([
  ['by-depth', [0.1, 0.75, 1.5]],
  ['constant', [1.1, 1.25, 1.5]],
])("FD2320's debris factor can be %s", async (debris, ratings) => {
  const formulas = { grid: strip(0, 3, 3), duration: 1, bed: (x) => -[0.2, 0.5, 1][Math.floor(x)], level: () => 0 };
  const { maps } = (await run(formulaModel({ ...formulas, hazard: { arrivalRise: 0.3, debris } }), 'cpu')).outcome;
  ratings.forEach((rating, cell) => expect(maps.ukRating[cell]).toBeCloseTo(rating, 5));
});
