import { cellsAlongLine } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Inflow } from '../../src-common/model.ts';
import { forEachGroundCellUnder, missesGround, type Ground } from './ground.ts';

export type Spread = Pick<Inflow, 'cells' | 'shares'>;

function spreadOf(cells: readonly number[], weights: readonly number[]): Spread {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return {
    cells: Int32Array.from(cells.filter((_, index) => weights[index] > 0)),
    shares: Float64Array.from(
      weights.filter((weight) => weight > 0),
      (weight) => weight / total,
    ),
  };
}

/** Equal shares for the cells under the polygon. */
export function spreadOverPolygon(ground: Ground, polygon: readonly Point[]): Spread {
  const cells: number[] = [];
  forEachGroundCellUnder(ground, polygon, (cell) => cells.push(cell));
  return spreadOf(
    cells,
    cells.map(() => 1),
  );
}

/** Shares as in critical flow of the peak discharge over the line, q = √g·h^1.5, which leaves high banks dry. */
export function spreadAlongLine(ground: Ground, line: readonly Point[], peak: number, gravity: number): Spread {
  const lengths = cellsAlongLine(ground.grid, line);
  const cells = [...lengths.keys()].filter((cell) => !Number.isNaN(ground.bed[cell]));
  if (cells.length === 0) throw missesGround(ground, 'line', lengths.size > 0);
  const lowest = cells.reduce((least, cell) => Math.min(least, ground.bed[cell]), Infinity);
  const flowsAt = (depth: number): number[] =>
    cells.map(
      (cell) => (lengths.get(cell) ?? 0) * Math.sqrt(gravity) * Math.max(0, depth - (ground.bed[cell] - lowest)) ** 1.5,
    );
  const carries = (depth: number): boolean => flowsAt(depth).reduce((sum, flow) => sum + flow, 0) >= peak;

  let [low, high] = [0, 1];
  while (!carries(high)) high *= 2;
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (carries(middle)) high = middle;
    else low = middle;
  }
  return spreadOf(cells, flowsAt(high));
}
