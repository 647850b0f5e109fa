import { describe, expect, test } from 'vitest';
import { planeStrainUplift } from '../../../src-solver/earthquake/okada.ts';
import { seafloorHistory } from '../../../src-solver/earthquake/seafloor-history.ts';

const rock = { density: 2500, rigidity: 30e9, poisson: 1 / 3 };

describe('the elastic fault model', () => {
  test('lifts nothing before the first wave arrives, and nothing above the middle of a level fault', () => {
    const event = { depth: 10e3, width: 200e3, dip: 0, slip: 1, riseTime: 1 };
    const { places, uplifts } = seafloorHistory(event, rock, { cells: 128, reach: 20e3, times: [0.7, 4] });
    const middle = places.findIndex((place) => place > 100e3);
    expect(Math.abs(uplifts[1][middle])).toBeLessThan(1e-9);
    // The first pressure wave reaches the surface after 1.44 s.
    expect(Math.max(...uplifts[0].map(Math.abs))).toBeLessThan(1e-3);
    expect(Math.max(...uplifts[1])).toBeGreaterThan(0.1);
    expect(Math.max(...uplifts[1])).toBeCloseTo(-Math.min(...uplifts[1]), 9);
  });

  test("carries a Rayleigh wave at 0.9325 of the shear speed, and leaves Okada's uplift", () => {
    const event = { depth: 6e3, width: 12e3, dip: 23, slip: -2, riseTime: 1 };
    const times = [15, 25];
    const { places, uplifts } = seafloorHistory(event, rock, { cells: 24, reach: 90e3, times });
    const [first, second] = uplifts.map((uplift) => {
      const far = [...places.keys()].filter((column) => places[column] < -30e3);
      return places[far.reduce((best, column) => (uplift[column] < uplift[best] ? column : best))];
    });
    expect((first - second) / 10 / Math.sqrt(rock.rigidity / rock.density)).toBeCloseTo(0.9325, 1);
    const exact = planeStrainUplift({ ...event, rake: 90 });
    const near = [...places.keys()].filter((column) => Math.abs(places[column]) < 30e3);
    const error = Math.max(...near.map((column) => Math.abs(uplifts[1][column] - exact(places[column]))));
    expect(error / -exact(1000)).toBeLessThan(0.1);
  });
});
