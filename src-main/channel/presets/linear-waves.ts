/** Advection and acoustics, from Ancey 2024. */
import { LIMITERS } from '../../../src-common/model.ts';
import type { Advection, Field } from '../../../src-solver/channel/problem.ts';
import { meansOver } from './cell-means.ts';
import { startOf } from './preset.ts';
import type { Exact, Preset } from './preset.ts';

const source = 'Ancey 2024';
const BOX = [0.1, 0.4];
const box: Field = (x) => (x > BOX[0] && x < BOX[1] ? 1 : 0);
const bell: Field = (x) => Math.exp(-100 * (x - 0.75) ** 2);
const wrapped: Field = (x) => x - Math.floor(x);
const BOTH_ORDERS: Preset['schemes'] = [{ order: 2 }, { order: 1 }];

const SPEED = 0.5;
const carried: Exact = (from, to, time) => {
  const valuesAt = (x: number): number[] => {
    const start = wrapped(x - SPEED * time);
    return [box(start) + Math.exp(-200 * (start - 0.6) ** 2)];
  };
  return meansOver(
    from,
    to,
    valuesAt,
    BOX.map((x) => wrapped(x + SPEED * time)),
  );
};
const ring: Advection = {
  law: 'advection',
  speed: () => SPEED,
  from: 0,
  to: 1,
  cells: 100,
  ends: ['periodic', 'periodic'],
  initial: startOf(carried),
  times: [4],
};

/** With u = 2√x, the square root of a particle's place grows at a rate of 1. */
function quickening(name: string, title: string, conservative: boolean): Preset {
  const exact: Exact = (from, to, time) => {
    const valuesAt = (x: number): number[] => {
      const root = Math.sqrt(x) - time;
      return [root > 0 ? (box(root ** 2) + bell(root ** 2)) * (conservative ? root / Math.sqrt(x) : 1) : 0];
    };
    return meansOver(
      from,
      to,
      valuesAt,
      BOX.map((x) => (Math.sqrt(x) + time) ** 2),
    );
  };
  const speed: Field = (x) => 2 * Math.sqrt(Math.max(0, x));
  return {
    name,
    title,
    source,
    problem: {
      law: 'advection',
      speed,
      conservative,
      from: 0,
      to: 2,
      cells: 200,
      ends: ['open', 'open'],
      initial: startOf(exact),
      times: [0.3],
    },
    schemes: BOTH_ORDERS,
    exact,
  };
}

const sound: Exact = (from, to, time) => {
  const valuesAt = (x: number): number[] => {
    const [rightward, leftward] = [bell(wrapped(x - time)) / 2, bell(wrapped(x + time)) / 2];
    return [rightward + leftward, rightward - leftward];
  };
  return meansOver(from, to, valuesAt, [wrapped(time), wrapped(-time)]);
};

export const LINEAR_PRESETS: Preset[] = [
  {
    name: 'advection',
    title: 'A box and a bell carried twice round: the limiters',
    source,
    problem: ring,
    schemes: [...LIMITERS.map((limiter) => ({ limiter })), { order: 1 }],
    exact: carried,
  },
  {
    name: 'advection-refined',
    title: 'A box and a bell on refined cells',
    source,
    problem: { ...ring, cells: 50 },
    schemes: [{ levels: 5 }, { levels: 3 }, { levels: 1 }],
    exact: carried,
  },
  quickening('variable-speed', 'Advection at a speed that rises', false),
  quickening('variable-speed-conservative', 'Conservative advection at a speed that rises', true),
  {
    name: 'acoustics',
    title: 'A pulse of sound splits and meets again',
    source,
    problem: {
      law: 'acoustics',
      density: 1,
      modulus: 1,
      from: 0,
      to: 1,
      cells: 100,
      ends: ['periodic', 'periodic'],
      initial: startOf(sound),
      times: [1],
    },
    schemes: BOTH_ORDERS,
    exact: sound,
  },
];
