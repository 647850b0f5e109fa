/** Water beside dry ground, after George 2004. */
import type { Series } from '../../../src-common/series.ts';
import { firstPointAfter } from '../../../src-common/series.ts';
import type { End, Field } from '../../../src-solver/channel/problem.ts';
import { beachFlow, placeOfDepth } from '../../verify/cases/carrier-greenspan.ts';
import { depthBetween, meansOver, stillWater } from './cell-means.ts';
import { startOf } from './preset.ts';
import type { Exact, Preset } from './preset.ts';

const SCHEMES: Preset['schemes'] = [{ solver: 'george' }, { solver: 'freshet' }];
const BEACH = { from: -1.5, to: 0.5, time: 0.25 };

/** The implicit solution at one time, at depths that crowd towards the shore. Solving it at every cell takes seconds. */
function beachAt(time: number): { time: number; shore: number; valuesAt: (x: number) => number[] } {
  const nodes = Array.from({ length: 201 }, (_, index) => {
    const depth = 2 * (1 - index / 200) ** 2;
    return { depth, ...placeOfDepth(depth, time) };
  });
  const depths: Series = nodes.map(({ x, depth }) => [x, depth]);
  const shore = nodes[nodes.length - 1].x;
  const valuesAt = (x: number): number[] => {
    if (x >= shore) return [0, 0];
    const first = Math.max(0, Math.min(firstPointAfter(depths, x) - 2, nodes.length - 4));
    const near = nodes.slice(first, first + 4);
    let [depth, velocity] = [0, 0];
    for (const node of near) {
      // Lagrange's cubic.
      const weight = near.reduce(
        (all, other) => (other === node ? all : (all * (x - other.x)) / (node.x - other.x)),
        1,
      );
      depth += weight * node.depth;
      velocity += weight * node.velocity;
    }
    return [depth, depth * velocity];
  };
  return { time, shore, valuesAt };
}

let latest: ReturnType<typeof beachAt> | undefined;
const beach: Exact = (from, to, time) => {
  if (latest?.time !== time) latest = beachAt(time);
  return meansOver(from, to, latest.valuesAt, [latest.shore]);
};

let seaLevel: Series | undefined;
/** The exact level at the seaward end, worked out when it is first wanted. */
const sea: End = {
  get level() {
    return (seaLevel ??= Array.from({ length: 26 }, (_, index) => {
      const time = (BEACH.time * index) / 25;
      return [time, BEACH.from + beachFlow(BEACH.from, time).depth] as const;
    }));
  },
};

/** The first dry cell has the mean of its borders, and so stands 0.5 above the pool's bed. */
const bank: Field = (x) => (x > 1e-9 ? 1 : 0);

/** A shelf, two dry mounds, a hollow for the pool, and a steep bank. */
const valley: Field = (x) => {
  const mound = (at: number, width: number): number => Math.exp(-(((x - at) / width) ** 2));
  return 1 + 0.4 * mound(35, 4) + 0.25 * mound(50, 3) - mound(75, 12) + 0.5 * Math.max(0, x - 88);
};

export const SHORE_PRESETS: Preset[] = [
  {
    name: 'run-up',
    title: 'Run-up on a plane beach',
    source: 'Carrier and Greenspan 1958, as in George 2004',
    problem: {
      law: 'shallow-water',
      gravity: 1,
      from: BEACH.from,
      to: BEACH.to,
      cells: 400,
      bed: (x) => x,
      ends: [sea, 'wall'],
      initial: startOf(beach),
      times: [BEACH.time],
    },
    schemes: SCHEMES,
    exact: beach,
  },
  {
    name: 'shoreline-rest',
    title: 'A still pool below a dry bank',
    source: 'After George 2004, whose formulas as printed set it moving',
    problem: {
      law: 'shallow-water',
      gravity: 1,
      from: -1,
      to: 1,
      cells: 100,
      bed: bank,
      ends: ['wall', 'wall'],
      initial: stillWater(bank, 0.1),
      times: [5],
    },
    schemes: SCHEMES,
    exact: stillWater(bank, 0.1),
  },
  {
    name: 'bore-into-pool',
    title: 'A bore crosses dry mounds into a pool',
    source: 'After George 2004, who gives no figures',
    problem: {
      law: 'shallow-water',
      gravity: 9.81,
      from: 0,
      to: 100,
      cells: 400,
      bed: valley,
      ends: ['wall', 'wall'],
      initial: (from, to) => [depthBetween(valley, () => (from + to < 40 ? 3 : 0.7), from, to)],
      times: [4, 10, 16, 24],
    },
    schemes: SCHEMES,
  },
];
