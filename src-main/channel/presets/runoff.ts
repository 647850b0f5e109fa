/** Rain on slopes, and a river in flood. */
import { DEFAULT_NUMERICS } from '../../../src-common/model.ts';
import type { Series } from '../../../src-common/series.ts';
import type { End, Field } from '../../../src-solver/channel/problem.ts';
import { normalDepth } from '../../verify/cases/manning.ts';
import { rootBetween } from '../../verify/measures.ts';
import { meansOver } from './cell-means.ts';
import type { Exact, Preset } from './preset.ts';

const { gravity } = DEFAULT_NUMERICS;
const NO_INFLOW: End = { value: [[0, 0]] };

/** The kinematic wave on a plane that starts dry, with x from the divide (Henderson and Wooding 1964). */
function rainOnPlane(conveyance: number, exponent: number, rain: number, stopsAt = Infinity): Exact {
  return (from, to, time) => {
    const [plateau, since] = [rain * Math.min(time, stopsAt), Math.max(0, time - stopsAt)];
    // Each depth stands where it carries off the rain from above. When the rain stops, it moves on at its wave's speed.
    const placeOf = (depth: number): number => conveyance * depth ** (exponent - 1) * (depth / rain + exponent * since);
    const depthAt = (x: number): number =>
      x >= placeOf(plateau) ? plateau : rootBetween(0, plateau, (depth) => placeOf(depth) - x);
    return meansOver(from, to, (x) => [depthAt(x)], [placeOf(plateau)]);
  };
}

const HILL = { length: 200, slope: 0.05, manning: 0.05 };
/** 50 mm/h, in m/s, for half an hour. */
const STORM = { rain: 0.05 / 3600, stopsAt: 1800 };
const storm: Series = [
  [0, STORM.rain],
  [STORM.stopsAt - 0.5, STORM.rain],
  [STORM.stopsAt + 0.5, 0],
];
const hill = {
  from: 0,
  to: HILL.length,
  cells: 200,
  bed: (x: number) => HILL.slope * (HILL.length - x),
  rain: storm,
  initial: () => [0],
  times: [300, 1200, 2100, 3600],
};
const hillConveyance = Math.sqrt(HILL.slope) / HILL.manning;

const RIVER = { length: 20_000, slope: 0.001, manning: 0.035 };
/** m²/s. */
const BASE_FLOW = 1;
const riverBed: Field = (x) => RIVER.slope * (RIVER.length - x);

export const RUNOFF_PRESETS: Preset[] = [
  {
    name: 'river-flood',
    title: 'A flood wave runs down 20 km of river',
    source: 'An example: slope 0.001, n = 0.035, and 1 m²/s that rises to 8 in half an hour',
    problem: {
      law: 'shallow-water',
      gravity,
      from: 0,
      to: RIVER.length,
      cells: 200,
      bed: riverBed,
      manning: RIVER.manning,
      ends: [
        {
          discharge: [
            [0, BASE_FLOW],
            [1800, 8],
            [5400, BASE_FLOW],
          ],
        },
        'normal',
      ],
      initial: () => [normalDepth(RIVER, BASE_FLOW), BASE_FLOW],
      times: [1800, 3600, 7200, 14_400],
    },
    schemes: [{ solver: 'freshet' }, { solver: 'f-wave' }, { solver: 'hlle' }],
  },
  {
    name: 'hillside',
    title: 'A storm on a hillside, as a kinematic wave',
    source: 'An example: slope 0.05, n = 0.05, and 50 mm/h for half an hour',
    problem: {
      ...hill,
      law: 'kinematic',
      conveyance: () => hillConveyance,
      exponent: 5 / 3,
      ends: [NO_INFLOW, 'open'],
    },
    schemes: [{ order: 2 }, { order: 1 }],
    exact: rainOnPlane(hillConveyance, 5 / 3, STORM.rain, STORM.stopsAt),
  },
  {
    name: 'hillside-full',
    title: 'The storm on the hillside, by the full equations',
    source: 'An example: slope 0.05, n = 0.05, and 50 mm/h for half an hour',
    problem: { ...hill, law: 'shallow-water', gravity, manning: HILL.manning, ends: ['wall', 'normal'] },
    schemes: [{ solver: 'freshet' }],
  },
  {
    name: 'rain',
    title: 'Steady rain on a dry slope',
    source: 'Ancey 2024',
    problem: {
      law: 'kinematic',
      conveyance: () => 0.5,
      exponent: 2,
      rain: [[0, 1]],
      from: 0,
      to: 10,
      cells: 1000,
      ends: [NO_INFLOW, 'open'],
      initial: () => [0],
      times: [2.5, 10],
    },
    schemes: [{ limiter: 'van-leer' }, { order: 1 }],
    exact: rainOnPlane(0.5, 2, 1),
  },
];
