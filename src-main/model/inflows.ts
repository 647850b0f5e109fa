import { cellsAlongLine } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import type { Inflow } from '../../src-common/model.ts';
import { leastThat } from './bisect.ts';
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

/** A cell that is named twice has one share. */
export function spreadEqually(cells: Iterable<number>): Spread {
  const distinct = [...new Set(cells)];
  return spreadOf(
    distinct,
    distinct.map(() => 1),
  );
}

/** Equal shares for the cells under the polygons. */
export function spreadOverPolygons(ground: Ground, polygons: readonly (readonly Point[])[], field: string): Spread {
  const cells: number[] = [];
  forEachGroundCellUnder(ground, polygons, field, (cell) => cells.push(cell));
  return spreadEqually(cells);
}

/** Shares as in critical flow of the peak discharge over the lines, q = √g·h^1.5, which leaves high banks dry. */
export function spreadAlongLines(
  ground: Ground,
  lines: readonly (readonly Point[])[],
  peak: number,
  gravity: number,
): Spread {
  const lengths = new Map<number, number>();
  for (const line of lines) {
    for (const [cell, length] of cellsAlongLine(ground.grid, line))
      lengths.set(cell, (lengths.get(cell) ?? 0) + length);
  }
  const cells = [...lengths.keys()].filter((cell) => !Number.isNaN(ground.bed[cell]));
  if (cells.length === 0) throw missesGround(ground, 'line', lengths.size > 0);
  const lowest = cells.reduce((least, cell) => Math.min(least, ground.bed[cell]), Infinity);
  const flowsAt = (depth: number): number[] =>
    cells.map(
      (cell) => (lengths.get(cell) ?? 0) * Math.sqrt(gravity) * Math.max(0, depth - (ground.bed[cell] - lowest)) ** 1.5,
    );
  const carries = (depth: number): boolean => flowsAt(depth).reduce((sum, flow) => sum + flow, 0) >= peak;

  let high = 1;
  while (!carries(high)) high *= 2;
  return spreadOf(cells, flowsAt(leastThat(carries, 0, high)));
}
