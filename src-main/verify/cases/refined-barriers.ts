/** A levee or a wall of nodata, one finest cell thick, has dry land behind it. A mean over a coarse cell would hide it. */
import type { Model } from '../../../src-common/model.ts';
import { formulaModel, sample } from '../formula-model.ts';
import type { Field } from '../formula-model.ts';
import { largest } from '../measures.ts';
import { WHOLE_GRID, refined, regionIn } from '../refined-model.ts';
import type { Solution } from '../solve.ts';
import { defineCase, errorBelow, happens } from '../verify-case.ts';

const grid = { west: 0, south: 0, cellSize: 2, columns: 157, rows: 37 };
const CRESTS = { levee: 6, wall: NaN };

export interface BarrierTrial {
  barrier: keyof typeof CRESTS;
  /** From north. At 45 its cells touch only at their corners. */
  degrees: number;
  levels: number;
  /** The flood starts some eighty cells away, rather than against the barrier. */
  fromAfar?: boolean;
  /** A region asks for the coarsest cells everywhere. */
  capped?: boolean;
}

/** Whole cells behind the barrier: 0 on it, and negative on the side of the flood. */
function cellsBehind(degrees: number): Field {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const thickness = grid.cellSize * Math.max(Math.abs(cos), Math.abs(sin));
  return (x, y) => Math.floor(((x - 234.3) * cos - (y - 37) * sin) / thickness);
}

export function barrierModel({ barrier, degrees, levels, fromAfar, capped }: BarrierTrial): Model {
  const behind = cellsBehind(degrees);
  const standing: Field = (x, y) => (behind(x, y) >= 0 ? 0 : behind(x, y) < -12 ? 2.5 : 2);
  const model = formulaModel({
    grid,
    duration: fromAfar ? 55 : 12,
    manning: 0.015,
    bed: (x, y) => (behind(x, y) === 0 ? CRESTS[barrier] : 0),
    level: fromAfar ? (x): number => (x < 64 ? 3 : 0) : standing,
  });
  return refined(model, { levels, regions: capped ? [regionIn(grid, WHOLE_GRID, { maxLevel: 1 })] : [] });
}

/** The greatest depths, m, just in front of the barrier and anywhere behind it. */
export function depthsBeside(trial: BarrierTrial, { depth, outcome }: Solution): { front: number; behind: number } {
  const places = sample(grid, cellsBehind(trial.degrees));
  const deepest = depth.map((last, cell) => Math.max(last, outcome.maps.maxDepth[cell] || 0));
  return {
    front: largest(deepest.filter((_, cell) => places[cell] === -1)),
    behind: largest(deepest.filter((_, cell) => places[cell] > 0)),
  };
}

const TRIALS: BarrierTrial[] = [
  { barrier: 'levee', degrees: 0, levels: 2 },
  { barrier: 'levee', degrees: 45, levels: 8, capped: true },
  { barrier: 'levee', degrees: -20, levels: 4, fromAfar: true },
  { barrier: 'wall', degrees: 60, levels: 6 },
  { barrier: 'wall', degrees: -45, levels: 3, fromAfar: true, capped: true },
];

export const refinedBarriers = defineCase({
  name: 'refined-barriers',
  title: 'A levee and a wall, one cell thick, hold water on two to eight levels',
  checks: {
    levee: errorBelow(0, 'm', 'Greatest depth behind a levee'),
    wall: errorBelow(0, 'm', 'Greatest depth behind a wall of nodata'),
    loaded: happens('Half a metre of water stands against every barrier'),
  },
  async measure({ solve }) {
    const figures = { levee: 0, wall: 0, loaded: 1 };
    for (const trial of TRIALS) {
      const { front, behind } = depthsBeside(trial, await solve(barrierModel(trial)));
      figures[trial.barrier] = Math.max(figures[trial.barrier], behind);
      if (!(front > 0.5)) figures.loaded = 0;
    }
    return figures;
  },
});
