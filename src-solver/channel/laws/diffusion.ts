import type { Cells } from '../cells.ts';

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

/** A step of Crank and Nicolson's method over the whole reach. `spread` is ν Δt. Nothing diffuses through an end. */
export function diffuse(cells: Cells, spread: number): void {
  const { from, to, count } = cells;
  const [values, width] = [cells.values[0].subarray(from, to), cells.width.subarray(from, to)];
  // Each is between a cell and the one before it.
  const links = width.map((_, cell) => (cell > 0 ? (0.5 * spread) / cells.spacingAt(from + cell) : 0));
  const diagonal = width.map((own, cell) => own + links[cell] + (links[cell + 1] ?? 0));
  const passed = (cell: number): number =>
    cell > 0 && cell < count ? links[cell] * (values[cell - 1] - values[cell]) : 0;
  const known = width.map((own, cell) => own * values[cell] + passed(cell) - passed(cell + 1));
  const solved = solveChain(diagonal, links, known);
  if (cells.problem.ends[0] === 'periodic') {
    // What passes from the last cell to the first is one more unknown (Sherman and Morrison).
    const unit = solveChain(
      diagonal,
      links,
      width.map((_, cell) => Number(cell === 0) - Number(cell === count - 1)),
    );
    const fall = (each: Float64Array): number => ((0.5 * spread) / cells.spacingAt(from)) * (each[count - 1] - each[0]);
    const round = (fall(values) + fall(solved)) / (1 - fall(unit));
    unit.forEach((share, cell) => (solved[cell] += round * share));
  }
  values.set(solved);
}
