import { RADIANS } from '../../../src-common/sphere.ts';
import { okadaUplift, planeStrainUplift } from '../../../src-solver/earthquake/okada.ts';
import { seafloorHistory } from '../../../src-solver/earthquake/seafloor-history.ts';
import { largest } from '../measures.ts';
import { defineCase, errorBelow } from '../verify-case.ts';

/** Case 2 of Okada's table 2. He measures from one end of the lower edge, with y up the dip. */
export const okada = defineCase({
  name: 'okada',
  title: 'Okada’s check case for a rectangular fault',
  backend: 'reference',
  checks: {
    '': { description: 'Rise of the surface under a unit dip slip', unit: '', expected: -0.03564, tolerance: 5e-6 },
    'strike-slip': { description: 'The same under a unit strike slip', unit: '', expected: -0.002747, tolerance: 5e-7 },
  },
  async measure() {
    const [x, y, lowerDepth, dip, length, width] = [2, 3, 4, 70, 3, 2];
    const depth = lowerDepth - width * Math.sin(dip * RADIANS);
    const rise = (rake: number): number =>
      okadaUplift({ depth, length, width, dip, rake, slip: 1 }, 0.25)(
        x - length / 2,
        width * Math.cos(dip * RADIANS) - y,
      );
    return { '': rise(90), 'strike-slip': rise(0) };
  },
});

/** The first test of Vogl and LeVeque, with their finest cells on the fault. */
export const elasticFault = defineCase({
  name: 'elastic-fault',
  title: 'The seismic waves of a thrust leave Okada’s uplift behind',
  backend: 'reference',
  checks: { '': errorBelow(0.02, '', 'Largest difference from Okada after 90 s, over its peak') },
  async measure() {
    const event = { depth: 20e3, width: 50e3, dip: 0.2 / RADIANS, slip: 1, riseTime: 1 };
    const rock = { density: 2500, rigidity: 30e9, poisson: 1 / 3 };
    const reach = 100e3;
    const { places, uplifts } = seafloorHistory(event, rock, { cells: 256, reach, times: [1, 90] });
    const exact = planeStrainUplift({ ...event, rake: 90 });
    const columns = [...places.keys()].filter(
      (column) => places[column] > -reach && places[column] < event.width + reach,
    );
    const difference = largest(columns.map((column) => uplifts[1][column] - exact(places[column])));
    return { '': difference / largest(columns.map((column) => exact(places[column]))) };
  },
});
