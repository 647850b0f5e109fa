import type { Point } from '../../../src-common/geometry.ts';
import type { Grid } from '../../../src-common/model.ts';
import { STEPS, traceRings } from '../../export/vector/trace-cells.ts';
import type { View } from './view.ts';

/** Points of paper. Smaller cells are merged, which bounds the size of a page. */
const SMALLEST_CELL = 0.7;

/** The part of a map that a view shows. Where cells are merged, each takes the greatest value, so no flood is lost. */
export class CellShapes {
  private readonly grid: Grid;
  private readonly values: Float32Array;

  constructor(
    whole: Grid,
    all: Float32Array,
    private readonly view: View,
  ) {
    const { extent } = view;
    const merge = Math.ceil((SMALLEST_CELL * view.steps[1]) / whole.cellSize);
    const span = (low: number, high: number, count: number): number[] => [
      Math.max(0, Math.floor(low / whole.cellSize) - 2 * merge),
      Math.min(count, Math.ceil(high / whole.cellSize) + 2 * merge),
    ];
    const [left, right] = span(extent.west - whole.west, extent.east - whole.west, whole.columns);
    const [bottom, top] = span(extent.south - whole.south, extent.north - whole.south, whole.rows);
    const [columns, rows] = [right - left, top - bottom].map((count) => Math.max(0, Math.ceil(count / merge)));
    const [west, south] = [whole.west + left * whole.cellSize, whole.south + bottom * whole.cellSize];
    this.grid = { west, south, cellSize: merge * whole.cellSize, columns, rows };
    this.values = new Float32Array(columns * rows).fill(NaN);
    for (let row = bottom; row < top; row++) {
      for (let column = left; column < right; column++) {
        const value = all[row * whole.columns + column];
        const cell = Math.floor((row - bottom) / merge) * columns + Math.floor((column - left) / merge);
        if (!Number.isNaN(value) && !(this.values[cell] >= value)) this.values[cell] = value;
      }
    }
  }

  /** Rings on the page round the cells of at least this value. They join the middles of the cells' sides. */
  atLeast(least: number): Point[][] {
    const { west, south, cellSize } = this.grid;
    const limit = Math.fround(least);
    return Array.from(
      traceRings(this.grid, (cell) => this.values[cell] >= limit),
      ({ sides }) =>
        sides
          .filter(
            (_, index) =>
              sides.at(index - 1)!.heading !== sides[(index + 1) % sides.length].heading || sides.length === 4,
          )
          .map(({ x, y, heading }) => {
            const [east, north] = STEPS[heading];
            return this.view.toPage([west + (x + east / 2) * cellSize, south + (y + north / 2) * cellSize]);
          }),
    );
  }
}
