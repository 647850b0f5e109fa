/** A low pulse passes an elliptical hump, with g = 1 (LeVeque 1998). Ray theory gives the times of its front. */
import type { Grid } from '../../../src-common/model.ts';
import type { GaugeReading } from '../../../src-common/results.ts';
import { formulaModel, gaugeAt, sample, strip } from '../formula-model.ts';
import { largest, mean } from '../measures.ts';
import { ROUND_OFF, defineCase, errorBelow } from '../verify-case.ts';
import type { Check } from '../verify-case.ts';

const PULSE = { west: 0.05, east: 0.15, height: 0.01 };
const grid: Grid = { west: 0, south: 0, cellSize: 0.01, columns: 200, rows: 100 };
/** Short of the crest, behind which the rays cross. */
const GAUGE_X = 0.705;
const AXIS_Y = 0.505;
const FLANK_Y = 0.055;

const bed = (x: number, y: number): number => 0.8 * Math.exp(-5 * (x - 0.9) ** 2 - 50 * (y - 0.5) ** 2);

/** The rays along the axis and along the flat flank are straight, and the front moves on them as a weak bore. */
function arrivalCheck(y: number, description: string): Check {
  // Half of the pulse goes east, and grows by Green's law.
  const speedIn = (depth: number): number => Math.sqrt(depth) * (1 + (0.75 * (PULSE.height / 2)) / depth ** 1.25);
  const slowness = mean(sample(strip(PULSE.east, GAUGE_X, 1000), (x) => 1 / speedIn(1 - bed(x, y))));
  // The time to cross a cell and a half. The hump delays the front by eight times as much.
  return { description, unit: 's', expected: (GAUGE_X - PULSE.east) * slowness, tolerance: 0.015 };
}

/** When the level rises fastest. A fixed height would be passed early on the axis, where the hump focuses the pulse. */
function arrival(readings: GaugeReading[]): number {
  const rises = readings.slice(1).map(({ level }, index) => level - readings[index].level);
  const steepest = rises.indexOf(Math.max(...rises));
  return (readings[steepest].time + readings[steepest + 1].time) / 2;
}

export const ellipticalHump = defineCase({
  name: 'elliptical-hump',
  title: 'A pulse bends round an elliptical hump',
  checks: {
    axis: arrivalCheck(AXIS_Y, 'Arrival over the hump'),
    flank: arrivalCheck(FLANK_Y, 'Arrival beside the hump'),
    echo: errorBelow(1, '%', "Echo from the open edge, as a share of the pulse's height"),
    symmetry: errorBelow(ROUND_OFF, 'm', 'Largest difference between the two halves'),
  },
  async measure({ solve }) {
    const { depth, gauges } = await solve(
      formulaModel({
        grid,
        duration: 0.8,
        bed,
        level: (x) => 1 + (x > PULSE.west && x < PULSE.east ? PULSE.height : 0),
        edges: { west: 'open', east: 'open', south: 'open', north: 'open' },
        gauges: [gaugeAt(grid, GAUGE_X, AXIS_Y), gaugeAt(grid, GAUGE_X, FLANK_Y), gaugeAt(grid, 0.035, FLANK_Y)],
        gaugeInterval: 0.008,
        numerics: { gravity: 1 },
      }),
    );
    // The westward half has passed the third gauge by 0.12 s; an echo of it would be there until 0.19 s.
    const afterPulse = gauges[2].filter(({ time }) => time > 0.16 && time < 0.3);
    const mirrored = (cell: number): number =>
      (grid.rows - 1 - Math.floor(cell / grid.columns)) * grid.columns + (cell % grid.columns);
    return {
      axis: arrival(gauges[0]),
      flank: arrival(gauges[1]),
      echo: (100 * largest(afterPulse.map(({ level }) => level - 1))) / PULSE.height,
      symmetry: largest(depth.map((value, cell) => value - depth[mirrored(cell)])),
    };
  },
});
