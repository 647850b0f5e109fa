/**
 * Steady rain on a dry plane, against the kinematic wave (Henderson and Wooding 1964). The kinematic flow number is
 * near 400, and above 20 that solution stands for the full equations (Woolhiser and Liggett 1967).
 */
import { centreOf, formulaModel, gaugeAt, strip } from '../formula-model.ts';
import { mean } from '../measures.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';
import { normalDepth } from './manning.ts';

const PLANE = { length: 200, slope: 0.02, manning: 0.03 };
/** 100 mm/h, in m/s. */
const RAIN = 0.1 / 3600;
/** Twice the time of concentration. */
const DURATION = 1260;
const grid = strip(0, PLANE.length, 64);

/** The depth rises with the rain until the flow carries off all that falls above x. */
export function kinematicDepth(x: number, time: number): number {
  return Math.min(RAIN * time, normalDepth(PLANE, RAIN * x));
}

const footDepth = kinematicDepth(PLANE.length, DURATION);
/** The depth goes as x^(3/5), so its mean is 5/8 of that at the foot. In mm of rain. */
const runoff = 1000 * (RAIN * DURATION - (5 / 8) * footDepth);

export const rainOnPlane = defineCase({
  name: 'rain-on-plane',
  title: 'Runoff from rain on a dry slope',
  // A sheet thinner than the bed's steps is solved to first order: one cell in 64, doubled.
  checks: {
    hydrograph: errorBelow(3, '%', 'Mean error of the depth near the foot, as a share of its final value'),
    runoff: withinPercent(3, runoff, 'mm', 'Rain that has left the plane'),
  },
  async measure({ solve }) {
    const gauge = gaugeAt(grid, 0.9 * PLANE.length);
    const { gauges, outcome } = await solve(
      formulaModel({
        grid,
        duration: DURATION,
        manning: PLANE.manning,
        bed: (x) => PLANE.slope * (PLANE.length - x),
        rain: [[0, RAIN]],
        edges: { east: 'open' },
        gauges: [gauge],
        gaugeInterval: 60,
      }),
    );
    const [x] = centreOf(grid, gauge.column);
    const errors = gauges[0].map(({ time, depth }) => Math.abs(depth - kinematicDepth(x, time)));
    return {
      hydrograph: (100 * mean(errors)) / kinematicDepth(x, DURATION),
      runoff: (1000 * outcome.volume.outflow) / (PLANE.length * grid.cellSize),
    };
  },
});
