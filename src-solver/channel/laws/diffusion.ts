import { valueAt } from '../../../src-common/series.ts';
import type { Cells } from '../cells.ts';
import type { Stride } from '../law.ts';

/** Solves a tridiagonal system, whose off-diagonal entries are −`links`, in place (Thomas's algorithm). */
function solveChain(diagonal: Float64Array, links: Float64Array, values: Float64Array): Float64Array {
  const pivots = diagonal.slice();
  for (let row = 1; row < values.length; row++) {
    pivots[row] -= links[row] ** 2 / pivots[row - 1];
    values[row] += (links[row] * values[row - 1]) / pivots[row - 1];
  }
  for (let row = values.length - 1; row >= 0; row--) {
    values[row] = (values[row] + (row + 1 < values.length ? links[row + 1] * values[row + 1] : 0)) / pivots[row];
  }
  return values;
}

/** Solves q − spread q″ = `known` for q. An end with a value is held at it, and nothing diffuses through the others. */
function backwardStep(cells: Cells, known: Float64Array, spread: number, time: number): Float64Array {
  const { from, to, count, problem } = cells;
  const width = cells.width.subarray(from, to);
  // Each is between a cell and the one before it.
  const links = width.map((_, cell) => (cell > 0 ? spread / cells.spacingAt(from + cell) : 0));
  const diagonal = width.map((own, cell) => own + links[cell] + (links[cell + 1] ?? 0));
  const amounts = width.map((own, cell) => own * known[cell]);
  problem.ends.forEach((end, side) => {
    if (typeof end !== 'object' || !('value' in end)) return;
    const cell = side * (count - 1);
    const link = (2 * spread) / width[cell];
    diagonal[cell] += link;
    amounts[cell] += link * valueAt(end.value, time);
  });
  const solved = solveChain(diagonal, links, amounts);
  if (problem.ends[0] !== 'periodic') return solved;
  // What passes from the last cell to the first is one more unknown (Sherman and Morrison).
  const unit = solveChain(
    diagonal,
    links,
    width.map((_, cell) => Number(cell === 0) - Number(cell === count - 1)),
  );
  const fall = (each: Float64Array): number => (spread / cells.spacingAt(from)) * (each[count - 1] - each[0]);
  const round = fall(solved) / (1 - fall(unit));
  return solved.map((value, cell) => value + round * unit[cell]);
}

/**
 * A step of TR-BDF2 over the whole reach: Crank and Nicolson's method for half of it, which alone would ring at a jump.
 * It returns what has come in through the ends.
 */
export function diffuse(cells: Cells, viscosity: number, { time, length }: Stride): number {
  const values = cells.values[0].subarray(cells.from, cells.to);
  const spread = viscosity * length;
  const half = backwardStep(cells, values, spread / 4, time + length / 4).map((mean, cell) => 2 * mean - values[cell]);
  const known = half.map((value, cell) => (4 * value - values[cell]) / 3);
  const solved = backwardStep(cells, known, spread / 3, time + length);
  const gained = solved.reduce((sum, value, cell) => sum + (value - values[cell]) * cells.width[cells.from + cell], 0);
  values.set(solved);
  return cells.problem.ends.some((end) => typeof end === 'object') ? gained : 0;
}
