import fc from 'fast-check';
import { fieldFrom } from '../../../src-renderer/derived/field.ts';

export const SEEDED = { seed: 4, numRuns: 12 };

export const gridOf = (columns, rows, more = {}) => ({ west: 0, south: 0, cellSize: 1, columns, rows, ...more });

/** A field from a function of x and y at the centres of cells. */
export function tabulate(grid, value) {
  const values = Float32Array.from({ length: grid.columns * grid.rows }, (_, cell) =>
    value(
      grid.west + ((cell % grid.columns) + 0.5) * grid.cellSize,
      grid.south + (Math.floor(cell / grid.columns) + 0.5) * grid.cellSize,
    ),
  );
  return fieldFrom(values, grid);
}

/** Two sets of values on a grid of several blocks. Each is dry in scattered cells and beyond some column. */
export const twoRasters = fc
  .tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 140 }))
  .chain(([columns, rows]) => {
    const cell = fc.oneof(fc.constantFrom(NaN, 0, 1), fc.float({ min: -100, max: 100, noNaN: true }));
    const raster = fc
      .tuple(fc.array(cell, { minLength: 23, maxLength: 41 }), fc.nat(300))
      .map(([pattern, shore]) =>
        Float32Array.from({ length: columns * rows }, (_, at) =>
          at % columns > shore ? NaN : pattern[at % pattern.length],
        ),
      );
    return fc.record({ grid: fc.constant(gridOf(columns, rows)), a: raster, b: raster });
  });

/** The first place where two arrays differ, or −1. NaN equals NaN, and 0 equals −0. */
export const firstDifference = (found, expected) =>
  found.length === expected.length
    ? expected.findIndex((value, at) => value !== found[at] && !Object.is(value, found[at]))
    : 0;
