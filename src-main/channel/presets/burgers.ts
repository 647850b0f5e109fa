/** Burgers' equation, from Ancey 2024. */
import type { Burgers, End } from '../../../src-solver/channel/problem.ts';
import { meansOver, shareWithin } from './cell-means.ts';
import { startOf } from './preset.ts';
import type { Exact, Preset } from './preset.ts';

const VISCOSITY = 0.5;

function burgers(
  name: string,
  title: string,
  exact: Exact,
  parts: Pick<Burgers, 'from' | 'to' | 'cells' | 'times'> & Partial<Burgers>,
): Preset {
  return {
    name: `burgers-${name}`,
    title: `Burgers’ equation: ${title}`,
    source: 'Ancey 2024',
    problem: { law: 'burgers', ends: ['open', 'open'], initial: startOf(exact), ...parts },
    schemes: [{ order: 2 }, ...(parts.viscosity ? [{ treatment: 'strang' as const }] : []), { order: 1 }],
    exact,
  };
}

function jump(name: string, title: string, left: number, right: number): Preset {
  const exact: Exact = (from, to, time) => {
    const shock = ((left + right) / 2) * time;
    const valuesAt = (x: number): number[] => [
      left > right || time === 0 ? (x < shock ? left : right) : Math.max(left, Math.min(x / time, right)),
    ];
    return meansOver(from, to, valuesAt, [left * time, shock, right * time]);
  };
  return burgers(name, title, exact, { from: -1, to: 1, cells: 200, times: [0.3] });
}

const ramp: Exact = (from, to, time) => {
  const front = Math.sqrt(1 + time) / 2;
  return meansOver(from, to, (x) => [x > 0 && x < front ? x / (1 + time) : 0], [0, front]);
};

const travelling = (x: number, time: number): number => 1 - Math.tanh((x - time) / (2 * VISCOSITY));

/** The front's tails reach both ends. */
const tailAt = (x: number): End => ({
  value: Array.from({ length: 101 }, (_, index) => [index / 100, travelling(x, index / 100)]),
});

/** Cole and Hopf: the mean of the first values, weighted by the heat kernel times exp(−∫u / 2ν). */
const spreadBox: Exact = (from, to, time) => {
  if (time === 0) return [shareWithin(from, to, -0.5, 0.5)];
  const spread = Math.sqrt(4 * VISCOSITY * time);
  const valuesAt = (x: number): number[] => {
    const weighted = (y: number): number[] => {
      const weight = Math.exp(-(((x - y) / spread) ** 2) - Math.max(0, Math.min(y + 0.5, 1)) / (2 * VISCOSITY));
      return [Math.abs(y) < 0.5 ? weight : 0, weight];
    };
    const pieces = Array.from({ length: 39 }, (_, index) => x + (spread * (index - 19)) / 4);
    const [inside, all] = meansOver(x - 5 * spread, x + 5 * spread, weighted, [...pieces, -0.5, 0.5]);
    return [inside / all];
  };
  return meansOver(from, to, valuesAt);
};

export const BURGERS_PRESETS: Preset[] = [
  jump('shock', 'a shock', 2, 0),
  jump('fan', 'a fan', 0, 2),
  jump('transonic', 'a transonic fan', -1, 1),
  burgers('ramp', 'a ramp', ramp, { from: -0.1, to: 1.5, cells: 320, times: [1] }),
  burgers('viscous', 'a viscous front', (from, to, time) => meansOver(from, to, (x) => [travelling(x, time)]), {
    viscosity: VISCOSITY,
    from: -3,
    to: 3,
    cells: 600,
    ends: [tailAt(-3), tailAt(3)],
    times: [0.1, 0.5, 1],
  }),
  burgers('box', 'a viscous box', spreadBox, { viscosity: VISCOSITY, from: -4, to: 4, cells: 400, times: [0.1, 0.5] }),
];
