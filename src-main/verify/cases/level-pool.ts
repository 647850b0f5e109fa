/** A reservoir as a level pool: against the closed form for a weir, and against the same water solved in 2D. */
import type { Model } from '../../../src-common/model.ts';
import { volumeError } from '../../../src-common/results.ts';
import { formulaModel } from '../formula-model.ts';
import { largest, sum } from '../measures.ts';
import { barrierAlong, breachOf, cellsInBox, structuresOf } from '../structure-parts.ts';
import { defineCase, errorBelow, withinPercent } from '../verify-case.ts';

const POOL = { area: 4000, sill: 1004, head: 6, width: 13, coefficient: 1.44 };

/** A pool high above a closed valley, which has room for it all below the breach. */
export function drainingPool(): Model {
  const { area, sill, head, width, coefficient } = POOL;
  const grid = { west: 0, south: 0, cellSize: 10, columns: 48, rows: 9 };
  const dam = barrierAlong(
    [
      [40, 0],
      [40, 90],
    ],
    1012,
    {
      kind: 'dam',
      breach: breachOf({ station: 43, bottomLevel: sill, bottomWidth: width, weirCoefficient: coefficient }),
      pool: {
        level: sill + head,
        storage: [
          [1000, 0],
          [1012, 12 * area],
        ],
        cells: cellsInBox(grid, 0, 0, 40, 90),
      },
    },
  );
  const bed = (x: number): number => 1000 - 0.01 * x;
  return formulaModel({
    grid,
    duration: 400,
    gaugeInterval: 5,
    manning: 0.03,
    bed,
    structures: structuresOf({ barriers: [dam] }),
  });
}

/** The solution of A dH/dt = −C W H^1.5. */
export function drainedLevel(time: number): number {
  const { area, sill, head, width, coefficient } = POOL;
  return sill + (head ** -0.5 + (coefficient * width * time) / (2 * area)) ** -2;
}

export const poolDrain = defineCase({
  name: 'pool-drain',
  title: 'A level pool drains through a fixed breach',
  checks: {
    level: errorBelow(0.02, 'm', "Greatest error of the pool's level"),
    drift: errorBelow(1e-5, '', 'Water made or lost by pool, breach and valley'),
    delivered: errorBelow(1e-5, '', "The valley's water against the breach's volume, as a share"),
  },
  async measure({ solve }) {
    const model = drainingPool();
    const { structures, outcome, depth } = await solve(model);
    return {
      level: largest(structures.barriers[0].map(({ time, level }) => Math.abs(level - drainedLevel(time)))),
      drift: volumeError(outcome.volume),
      delivered: (sum(depth) * model.grid.cellSize ** 2) / outcome.structures.barriers[0].volume - 1,
    };
  },
});

/** A box 160 m square and 20 m deep, whose breach forms in 200 s. */
export function shortReservoir(asPool: boolean): Model {
  const grid = { west: 0, south: 0, cellSize: 10, columns: 32, rows: 16 };
  const storage = [
    [0, 0],
    [20, 20 * 160 * 160],
  ] as const;
  const dam = barrierAlong(
    [
      [160, 0],
      [160, 160],
    ],
    20,
    {
      kind: 'dam',
      breach: breachOf({ station: 80, bottomLevel: 0, bottomWidth: 30, sideSlope: 1, formationTime: 200 }),
      ...(asPool && { pool: { level: 20, storage, cells: cellsInBox(grid, 0, 0, 160, 160) } }),
    },
  );
  return formulaModel({
    grid,
    duration: 220,
    gaugeInterval: 2,
    manning: 0.03,
    bed: (x) => Math.min(-0.02 * (x - 160), 0),
    level: (x) => (x < 160 && !asPool ? 20 : -Infinity),
    edges: { east: 'open' },
    structures: structuresOf({ barriers: [dam] }),
  });
}

export const poolAgainst2d = defineCase({
  name: 'pool-against-2d',
  title: 'A short, deep reservoir fails alike as a level pool and in 2D',
  checks: { peak: withinPercent(15, 1, '', "The peak outflow in 2D, as a share of the pool's") },
  async measure({ solve }) {
    const peakOf = async (asPool: boolean): Promise<number> =>
      (await solve(shortReservoir(asPool))).outcome.structures.barriers[0].peak;
    return { peak: (await peakOf(false)) / (await peakOf(true)) };
  },
});
