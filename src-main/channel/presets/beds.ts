/** The tests of LeVeque 1998 and Jin 2001: still and steady water over uneven beds, with g = 1. */
import type { Field, ShallowWater } from '../../../src-solver/channel/problem.ts';
import { evenCurrent, shareWithin, stillWater } from './cell-means.ts';
import type { Preset } from './preset.ts';
import { riemannPreset } from './riemann.ts';

const UNIT_REACH = {
  law: 'shallow-water',
  gravity: 1,
  from: 0,
  to: 1,
  cells: 100,
  ends: ['open', 'open'],
} satisfies Partial<ShallowWater>;

/** A border that falls on a step must be on the same side of it however it was rounded. */
const MARGIN = 1e-9;

/** The cosine of period 0.2 with a crest at 0.5, cut off outside an open interval. */
function cosineBed(height: number, low = 0.4, high = 0.6): Field {
  return (x) =>
    x > low + MARGIN && x < high - MARGIN ? (height / 2) * (Math.cos((Math.PI * (x - 0.5)) / 0.1) + 1) : 0;
}

const hump = cosineBed(0.5);
const QUASI_STEADY = { solver: 'roe', treatment: 'quasi-steady' } as const;
const SPLIT = { solver: 'roe', treatment: 'strang' } as const;

function pulse(name: string, title: string, height: number): Preset {
  const still = stillWater(hump, 1);
  const initial = (from: number, to: number): number[] => [
    still(from, to)[0] + height * shareWithin(from, to, 0.1, 0.2),
  ];
  return {
    name,
    title,
    source: 'LeVeque 1998, who does not state the cells',
    problem: { ...UNIT_REACH, cells: 200, bed: hump, initial, times: [0.7] },
    schemes: [QUASI_STEADY, SPLIT, { solver: 'f-wave' }, { solver: 'freshet' }],
    ...(height === 0 && { exact: still }),
  };
}

const jin = (order: 1 | 2, timeStep?: number): Preset['schemes'][number] => ({
  solver: 'exact',
  treatment: 'jin',
  order,
  ...(order === 2 && { limiter: 'minmod' }),
  ...(timeStep && { timeStep }),
});
const CELL_SOURCE = { solver: 'exact', treatment: 'godunov', order: 1 } as const;

const parabola: Field = (x) => Math.max(0, 0.6 - 0.15 * (x - 10) ** 2);
const ramp: Field = (x) => 1.398 - 0.347 * Math.tanh(8 * x - 4);
const [twoSteps, oneStep, lowHump] = [cosineBed(0.7, 0.3, 0.5), cosineBed(0.7, 0.4, 0.5), cosineBed(0.4)];

export const BED_PRESETS: Preset[] = [
  pulse('hump-rest', 'Still water over a hump', 0),
  pulse('hump-small-pulse', 'A pulse of 0.001 over a hump', 0.001),
  pulse('hump-large-pulse', 'A pulse of 0.2 over a hump', 0.2),
  {
    name: 'ridge-transcritical',
    title: 'Transcritical flow over a hump, with a standing jump',
    source: 'LeVeque 1998, who does not restate the bed',
    problem: { ...UNIT_REACH, cells: 200, bed: hump, initial: evenCurrent(hump, 1, 0.3), times: [5] },
    schemes: [{ solver: 'roe-harten-hyman', treatment: 'strang' }, QUASI_STEADY, { solver: 'freshet' }],
  },
  {
    name: 'parabola-rest',
    title: 'Still water over a parabola',
    source: 'Jin 2001',
    problem: { ...UNIT_REACH, to: 25, bed: parabola, initial: stillWater(parabola, 1.5), times: [20] },
    schemes: [jin(1, 0.01), CELL_SOURCE, { solver: 'freshet' }],
    exact: stillWater(parabola, 1.5),
  },
  {
    name: 'slope-dam-break',
    title: 'Dam break on a slope',
    source: 'Jin 2001, with the dam in the middle',
    problem: {
      ...UNIT_REACH,
      bed: ramp,
      initial: (from, to) => [0.2 + 0.8 * shareWithin(from, to, 0, 0.5)],
      times: [0.25],
    },
    schemes: [jin(2), SPLIT, { solver: 'freshet' }],
  },
  riemannPreset({ depth: 1, velocity: 0 }, { depth: 0.2, velocity: 0 }, 1, {
    name: 'level-dam-break',
    title: 'Dam break, depths 1 and 0.2',
    source: 'Jin 2001, without the slope',
    from: 0,
    cells: 100,
    time: 0.25,
    schemes: [jin(2), { solver: 'freshet' }],
  }),
  {
    name: 'step-rest',
    title: 'Still water over a bed with two steps',
    source: 'Jin 2001',
    problem: { ...UNIT_REACH, bed: twoSteps, initial: stillWater(twoSteps, 1), times: [10] },
    schemes: [jin(1, 0.005), jin(2, 0.005), CELL_SOURCE, { solver: 'freshet' }],
    exact: stillWater(twoSteps, 1),
  },
  {
    name: 'step-flow',
    title: 'Slow flow over a step',
    source: 'Jin 2001',
    problem: { ...UNIT_REACH, bed: oneStep, initial: evenCurrent(oneStep, 1, 0.1), times: [10] },
    schemes: [jin(1, 0.005), CELL_SOURCE, { solver: 'freshet' }],
  },
  {
    name: 'low-ridge-transcritical',
    title: 'Transcritical flow over a lower hump',
    source: 'Jin 2001',
    problem: { ...UNIT_REACH, bed: lowHump, initial: evenCurrent(lowHump, 1, 0.3), times: [5] },
    schemes: [jin(2, 0.005), { solver: 'freshet' }],
  },
];
