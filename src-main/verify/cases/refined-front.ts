/** Ritter's dam break on four levels. Its front is the fastest that there is, and must not outrun the finest tiles. */
import type { Grid } from '../../../src-common/model.ts';
import { tileKey, tileOver } from '../mesh-measures.ts';
import { refined } from '../refined-model.ts';
import type { Solution } from '../solve.ts';
import { defineCase, errorBelow } from '../verify-case.ts';
import { RITTER_GRID, ritter, ritterFigures, ritterModel } from './ritter.ts';

const grid = { ...RITTER_GRID, rows: 16 };

/** The number of cells that the flood reached while no finest tile lay on them. */
export function floodedWhileCoarse({ columns }: Grid, { outcome, meshes }: Solution): number {
  // The map's times are in single precision.
  const history = meshes.map(({ time, tiles }) => ({ time: Math.fround(time), keys: new Set(tiles.map(tileKey)) }));
  history.reverse();
  return outcome.maps.arrivalTime.filter((arrival, cell) => {
    if (!(arrival > 0)) return false;
    const key = tileKey(tileOver(cell % columns, Math.floor(cell / columns)));
    return !history.find(({ time }) => time < arrival)?.keys.has(key);
  }).length;
}

export const refinedFront = defineCase({
  name: 'refined-front',
  title: 'Dam break onto a dry bed, on four levels',
  checks: {
    ...ritter.checks,
    escaped: errorBelow(0, 'cells', 'Ground that the front reached outside the finest tiles'),
  },
  async measure({ solve }) {
    const solution = await solve(refined(ritterModel(grid), { levels: 4 }));
    return { ...ritterFigures(solution), escaped: floodedWhileCoarse(grid, solution) };
  },
});
