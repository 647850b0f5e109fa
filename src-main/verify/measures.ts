import type { Grid } from '../../src-common/model.ts';
import { centreOf } from './formula-model.ts';

type Values = Float64Array | readonly number[];

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: Values): number {
  return sum(values) / values.length;
}

/** The largest size among the values; NaN if any of them is. */
export function largest(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

export function differences(first: Values, second: Values): Float64Array {
  return Float64Array.from(first, (value, index) => Math.abs(value - second[index]));
}

export function product(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, index) => value * second[index]);
}

/** The values of the cells whose centres lie between two values of x. */
export function between(grid: Grid, values: Float64Array, west: number, east: number): Float64Array {
  return values.filter((_, cell) => {
    const [x] = centreOf(grid, cell);
    return x > west && x < east;
  });
}

/**
 * The error of a profile, as the number of cells by which the true one must be shifted to be as wrong: the summed
 * error over the total variation. It does not depend on the height or the number of the waves. A limited second-order
 * scheme holds a bore within about a cell, where a first-order one smears it over several.
 */
export function misplacement(computed: Values, exact: Values): number {
  return sum(differences(computed, exact)) / sum(differences(exact.slice(1), exact));
}

/** Where a strip's profile last falls through `threshold`, between cell centres; NaN if it never does. */
export function lastFall(grid: Grid, values: Float64Array, threshold: number): number {
  for (let cell = values.length - 2; cell >= 0; cell--) {
    if (values[cell] >= threshold && values[cell + 1] < threshold) {
      const part = (values[cell] - threshold) / (values[cell] - values[cell + 1]);
      return centreOf(grid, cell)[0] + part * grid.cellSize;
    }
  }
  return NaN;
}

/** The means of a finer grid's values over the cells of a coarser grid that covers the same ground. */
export function averageOnto(coarse: Grid, fine: Grid, values: Float64Array): Float64Array {
  const across = fine.columns / coarse.columns;
  const up = fine.rows / coarse.rows;
  const means = new Float64Array(coarse.columns * coarse.rows);
  values.forEach((value, cell) => {
    const column = Math.floor((cell % fine.columns) / across);
    const row = Math.floor(Math.floor(cell / fine.columns) / up);
    means[row * coarse.columns + column] += value / (across * up);
  });
  return means;
}

/** The root of a function that changes sign once between `low` and `high`, by bisection to round-off. */
export function rootBetween(low: number, high: number, residual: (value: number) => number): number {
  const negativeAtLow = residual(low) < 0;
  for (let halving = 0; halving < 56; halving++) {
    const middle = (low + high) / 2;
    if (residual(middle) < 0 === negativeAtLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** An exact solution's water at one place and time. */
export interface Flow {
  depth: number;
  velocity: number;
}
