import { cellsAlongLine, forEachCellInPolygon } from '../../src-common/geometry-grid.ts';
import { between, closed, type Point } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Inflow } from '../../src-common/model.ts';
import { outsideTerrain, type Ground } from './ground.ts';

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

function openCells(ground: Ground, touched: readonly number[], field: string): number[] {
  if (touched.length === 0) throw fieldError(field, `is ${outsideTerrain(ground)}`);
  const cells = touched.filter((cell) => !Number.isNaN(ground.bed[cell]));
  if (cells.length === 0) throw fieldError(field, 'lies on nodata, which is solid wall. Move it onto the terrain.');
  return cells;
}

/** Equal shares for the cells whose centre is inside; if there are none, for the cells that the polygon touches. */
export function spreadOverPolygon(ground: Ground, polygon: readonly Point[]): Spread {
  let touched: number[] = [];
  forEachCellInPolygon(ground.grid, polygon, (cell) => touched.push(cell));
  if (touched.every((cell) => Number.isNaN(ground.bed[cell]))) {
    // Shrunk a little, so that a side on a cell's boundary does not claim the cell beyond it.
    const middle = polygon.reduce((mean, corner, index) => between(mean, corner, 1 / (index + 1)));
    const outline = closed(polygon).map((corner) => between(corner, middle, 1e-4));
    touched = [...touched, ...cellsAlongLine(ground.grid, outline).keys()];
  }
  const cells = openCells(ground, touched, 'polygon');
  return spreadOf(
    cells,
    cells.map(() => 1),
  );
}

/** Shares as in critical flow of the peak discharge over the line, q = √g·h^1.5, which leaves high banks dry. */
export function spreadAlongLine(ground: Ground, line: readonly Point[], peak: number, gravity: number): Spread {
  const lengths = cellsAlongLine(ground.grid, line);
  const cells = openCells(ground, [...lengths.keys()], 'line');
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
